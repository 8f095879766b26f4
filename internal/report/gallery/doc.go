// Package gallery holds the figures of a fit. Each is one file, and one entry in [Figures].
package gallery
