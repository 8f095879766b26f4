package cli

import (
	"errors"
	"fmt"
	"strings"

	"piham/internal/base/shellwords"
	"piham/internal/cli/cmdline"
	"piham/internal/runs"
	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
)

// folderWayOut says how to get round an error of a run folder; "" if it is no such error.
func folderWayOut(err error) string {
	if e, ok := errors.AsType[*runs.OccupiedError](err); ok {
		return occupiedWayOut(e)
	}
	if e, ok := errors.AsType[*runs.BusyError](err); ok {
		way := "wait for it, or watch it with: " + cmdline.Line(e.Dir)
		if !e.Holder.Local() {
			way += fmt.Sprintf(" (if it has died, its lock lapses within %.0f s)", lock.Expiry.Seconds())
		}
		return way
	}
	if e, ok := errors.AsType[*runs.DamagedError](err); ok {
		if e.Plan == nil {
			return "repeat the command that made the run, which mends it"
		}
		return "this command mends it and keeps the results: " + e.Plan.Command(e.Dir)
	}
	if e, ok := errors.AsType[*runs.MissingError](err); ok {
		command := cmdline.AtK(string(e.Work.Kind), e.Dir, e.Work.K)
		if e.Err == nil {
			return "make it with: " + command
		}
		return "make it again with: " + command
	}
	if e, ok := errors.AsType[*runs.InterruptedError](err); ok {
		return "go on from where it was with: " + cmdline.Line("resume", e.Dir)
	}
	if e, ok := errors.AsType[*runs.NotARunError](err); ok && !e.Absent {
		return "make one with 'piham fit', or copy the whole folder"
	}
	if errors.As(err, new(*runs.FreshFolderError)) {
		return "name another folder with --out"
	}
	if errors.Is(err, runs.ErrNothingToScore) {
		return "let 'piham fit' find K, or give it -k"
	}
	return ""
}

// occupiedWayOut first says which words of the command set the folder's run apart.
func occupiedWayOut(e *runs.OccupiedError) string {
	const way = "choose another folder, or replace it with --overwrite"
	switch {
	case e.Conflict == store.OtherData && e.Changed == "":
		args := strings.Join(e.Held.Origin.Args, " ")
		return "it was read from other files or with other flags (" + args + "); " + way
	case e.Conflict == store.OtherSettings:
		return "it has " + strings.Join(cmdline.SettingArgs(e.Asked.Settings, e.Held.Settings), " ") + "; " + way
	case e.Conflict == store.OtherData:
		return "to keep its numbers, colours and names, add --like " + shellwords.Join(e.Dir) + ", and " + way
	case e.Conflict == store.OtherNumbers && e.Held.Like != nil:
		return "it has --like " + shellwords.Join(e.Held.LikeRun()) + "; " + way
	case e.Conflict == store.OtherWork:
		return "to add to it, give the folder in place of the files; otherwise " + way
	default:
		return way
	}
}

// clusterWayOut says how to get round an error that has to do with Slurm; "" if it is no such error.
func clusterWayOut(err error) string {
	refusal, refused := errors.AsType[*runs.RefusedError](err)
	switch {
	case errors.Is(err, runs.ErrNoSlurm):
		return "run this on a cluster's login node, or without --slurm"
	case errors.Is(err, runs.ErrNoArrays):
		return "run the command without --slurm inside an ordinary job"
	case errors.As(err, new(*runs.UndoneError)):
		return "repeat the command to run them again, from where they were"
	case errors.As(err, new(*runs.TaskMemoryError)):
		return "use a larger machine: copy the run there, or give --slurm where the command has it"
	case refused && refusal.TooManyJobs():
		return "repeat the command when some of your other jobs have ended"
	case refused && refusal.AboutMemory():
		return `ask for other memory, as with --slurm="--mem=4G", or for none with --slurm="--mem=none"`
	default:
		return ""
	}
}
