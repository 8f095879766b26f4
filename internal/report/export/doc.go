// Package export writes a fit as files for other tools (GraphML, GEXF, CSV,
// xlsx, npz) and as figures for a manuscript (SVG, PNG, PDF).
package export
