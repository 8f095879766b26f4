package loaders

import "piham/loaders/internal/formats"

// A Format names a kind of file. Empty means guess. A file that declares its
// own format is read in that one, whatever Input.Format says, except that it
// may choose between Pajek's and Infomap's.
type Format string

// formatTable is reported for a table of nodes, features or layer names.
const formatTable Format = "table"

// Formats lists the values of Input.Format.
func Formats() []Format {
	var all []Format
	for _, name := range formats.Names() {
		all = append(all, Format(name))
	}
	return all
}

// Extensions lists the endings, in lower case, that network files usually have.
func Extensions() []string { return formats.Endings() }
