// Package store is the run folder on disk: what its files are called, what
// they hold, and which run they belong to. It computes nothing and schedules
// nothing. docs/run-folder.md describes the format.
//
// A [Folder] is an open run. Its [Plan] says which run that is, its [Files] are
// the records in the state directory, and a [Fit] is what it holds at one K.
package store
