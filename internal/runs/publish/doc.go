// Package publish writes what a run folder shows to its readers: the CSV tables and run.json.
package publish
