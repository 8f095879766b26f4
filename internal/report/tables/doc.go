// Package tables lays out results as tables, and writes tables as CSV.
package tables
