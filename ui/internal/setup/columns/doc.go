// Package columns reads a source, and lets the user check how it is read and modelled.
//
// The main page lists each layer and attribute. Behind it lie the pages for the
// files and their columns' roles, the proximity, the respondents and the notes. A file that cannot
// be read gets a page with the question or the problem.
package columns
