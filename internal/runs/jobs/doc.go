// Package jobs does work on a run folder in the background. A [Manager] starts
// and resumes the jobs of one folder and holds its lock meanwhile. A [Job] can be
// watched, stopped and cancelled, also from another process, through small files
// in the folder. What a job does is a [Script], which hands one stage after
// another to its [Runner]; that skips what is saved, and gives the rest to the
// local pool or to the cluster.
package jobs
