// Package export writes a fit as one file, in the format that its extension
// names: for other tools (CSV, xlsx, GraphML, GEXF, npz), as a report (HTML) or
// as a figure (SVG, PNG, PDF). A format is one file here, and one entry in [Formats].
package export
