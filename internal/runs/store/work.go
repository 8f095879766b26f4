package store

import (
	"fmt"
	"hash/crc32"
	"slices"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/cli/cmdline"
)

// A Kind names a sort of work, as its command is spelled.
type Kind string

// The kinds of work.
const (
	FitWork    Kind = "fit"
	SelectWork Kind = "select"
	SampleWork Kind = "sample"
	CheckWork  Kind = "check"
)

// Work describes a job. A field left at zero takes its default.
type Work struct {
	Kind Kind
	// K is the number of communities to fit, or of the fit to sample or check. A fit without one finds it.
	K int

	// Ks are the values that a selection compares, with any that the run has scored before.
	Ks    []int
	Folds int
	// Extend adds values of K beyond Ks for as long as the largest predicts best.
	Extend bool
	// ScoreOnly ends a selection before it fits the K that it recommends.
	ScoreOnly bool

	Sampling inference.Sampling
	// Draws is the number of data sets that a check simulates.
	Draws int

	// Threads limits the cores in use; on Slurm, those of each task.
	Threads int
	// Slurm submits the tasks as a job array, with these options for sbatch, split as a shell would.
	Slurm         bool
	SbatchOptions string
}

// FindsK reports whether the work is a fit that begins with the search for K.
func (w Work) FindsK() bool { return w.Kind == FitWork && w.K == 0 }

// Name tells jobs apart, and names their files. Where the work is done is no part of it.
func (w Work) Name() string {
	if w.Kind == SelectWork {
		return fmt.Sprintf("select-%08x", crc32.ChecksumIEEE(fmt.Append(nil, w.Ks, w.Folds, w.ScoreOnly)))
	}
	return fmt.Sprintf("%s-%d", w.Kind, w.K)
}

// String describes the work: "fit at K = 4", "select over K = 1-10".
func (w Work) String() string {
	switch {
	case w.FindsK():
		return "search and fit"
	case w.Kind != SelectWork:
		return fmt.Sprintf("%s at K = %d", w.Kind, w.K)
	case w.Extend:
		return "select over K = " + cmdline.FormatKs(w.Ks) + " or more"
	default:
		return "select over K = " + cmdline.FormatKs(w.Ks)
	}
}

// LargestK returns the largest K that the work names.
func (w Work) LargestK() int { return slices.Max(append([]int{w.K}, w.Ks...)) }

// LocalThreads returns the cores to use in this process.
func (w Work) LocalThreads() int {
	if w.Threads > 0 && !w.Slurm {
		return w.Threads
	}
	return machine.Threads()
}
