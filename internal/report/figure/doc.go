// Package figure lays out charts, heatmaps and networks on a page of a
// journal's width, and writes it as SVG, PNG or PDF through gonum/plot. It knows
// nothing of the model: callers give it numbers and words.
package figure
