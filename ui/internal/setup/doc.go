// Package setup holds what the screens on the way to the results share. Each
// screen is a package below this one, and knows nothing of the next:
//
//	open      samples, recent runs and files; gives a Source
//	columns   how the files are read and modelled; gives a Checked
//	settings  K and the way to fit; gives a plan
//	running   the fit as it goes
package setup
