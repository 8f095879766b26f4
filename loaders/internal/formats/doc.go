// Package formats parses the kinds of file that hold networks.
//
// A format is one file here and one entry in the table of formats.go. It
// recognises its bytes, and yields Content: rows, graphs or matrices. It does
// not guess what columns mean, and knows nothing of the other files being read.
package formats
