package session

import (
	"errors"

	"piham/internal/runs"
	"piham/internal/runs/cluster"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/jobs"
	"piham/internal/runs/pool"
	"piham/internal/runs/scripts"
	"piham/internal/runs/store"
)

// WayOut says how, in the app, to get round an error of a run or of Slurm; "" if it is no such error.
func WayOut(err error) string {
	refusal, refused := errors.AsType[*slurm.RefusedError](err)
	switch {
	case is[*store.OccupiedError](err), is[*runs.FreshFolderError](err):
		return "choose another folder for Save under, in Settings"
	case is[*store.BusyError](err):
		return "wait for it, or open the run again to watch it"
	case is[*store.DamagedError](err):
		return "open the data files, and fit them again"
	case is[*store.MissingError](err), is[*jobs.InterruptedError](err), is[*cluster.UndoneError](err):
		return "ask for it again, and it goes on from what is saved"
	case is[*pool.MemoryError](err):
		return "go on with it on a larger machine"
	case errors.Is(err, scripts.ErrNoSlurm), errors.Is(err, cluster.ErrNoArrays):
		return "choose this machine for Run on, in Settings"
	case errors.Is(err, scripts.ErrNothingToScore):
		return "have K found, or choose it yourself"
	case refused && refusal.TooManyJobs():
		return "try again when some of your other jobs have ended"
	case refused && refusal.AboutMemory():
		return "ask for other memory under sbatch options, in Settings"
	}
	return ""
}

func is[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}
