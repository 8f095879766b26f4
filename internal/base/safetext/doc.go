// Package safetext keeps users' text as text: it stops names from steering a
// terminal, and from running as formulas when a CSV file is opened in a
// spreadsheet.
package safetext
