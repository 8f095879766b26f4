// Package doctest holds the test that keeps the README and the docs true.
//
// Each line of a ```sh block that starts with "piham " is run by a shell, in
// order, in a fresh folder for each page. The folder holds sample_data, and the
// institute's first 39 people as edges.csv and nodes.csv. Commands that cannot run
// there (the app, long jobs, other files) go in ```console blocks after "$ ", and
// only their flags are checked. Links between the pages must lead somewhere.
package doctest
