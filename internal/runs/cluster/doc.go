// Package cluster has Slurm do the tasks of a stage. It packs them into a job
// array, follows that by the files that its elements save, and is what each
// element runs. An array is recorded in the run folder before it is submitted,
// so whichever process comes next can take it up or cancel it.
package cluster
