// Package fitted gathers what figures, reports and exports are made from: a
// result with its data, its names and colours, and the work done around it.
package fitted
