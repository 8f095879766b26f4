// Package runs keeps fits in run folders and does the work that fills them.
// The app and the commands both go through it.
//
// A [Run] is one data set with one set of settings, at any number of values of
// K. Its Jobs do a piece of [store.Work] in the background. A job is a series of
// stages of independent tasks that each write one file, here or on a Slurm
// cluster, so to resume is to skip the tasks whose files are whole.
//
// Each of the packages below imports only those that follow it:
//
//	scripts   what a fit, a selection, a sample and a check consist of
//	publish   the tables and run.json
//	jobs      starting, stopping, following and resuming
//	cluster   a stage as a Slurm array
//	pool      a stage on this machine's cores, with checkpoints
//	tasks     the kinds of task, one to a file
//	store     the folder on disk, and its lock
//	progress  how far a job has come
//	record    the bytes of a stored value
package runs
