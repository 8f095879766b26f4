// Package tasks holds the kinds of task that jobs are made of, one to a file.
//
// A [Task] is a piece of work that any process can do. It writes one file, with
// the same bytes whoever does it, so to resume is to skip the tasks whose files
// are whole. A [Stage] is the tasks that can be done side by side.
//
// A kind's file says what its record is, what it costs, how it is done and how
// it is read back. With its line in the table in task.go, the local pool,
// checkpoints, resuming and Slurm all handle it.
package tasks
