package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"piham/inference"
	"piham/internal/base/shellwords"
	"piham/internal/cli/cmdline"
	"piham/internal/runs"
	"piham/internal/runs/cluster"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/jobs"
	"piham/internal/runs/pool"
	"piham/internal/runs/scripts"
	"piham/internal/runs/store"
	"piham/internal/runs/store/lock"
	"piham/model"
)

// wayOut says which command or flag gets round an error; "" if none is known.
// The packages below state only the cause, since their other callers have no flags.
func wayOut(err error) string { return cmp.Or(fitWayOut(err), folderWayOut(err), clusterWayOut(err)) }

// fitWayOut says which flags get round an error of a fit; "" if it is no such error.
func fitWayOut(err error) string {
	if e, ok := errors.AsType[*inference.AllPairsError](err); ok {
		if e.Distribution == model.Bernoulli {
			return "use the default model's binary layers in place of --preset paper"
		}
		return fmt.Sprintf("try --layer %s=%s, or --absent %[1]s=missing", e.Layer, model.Poisson)
	}
	if errors.As(err, new(*model.PresetError)) {
		return "leave out --preset and the flags of the dense presets, or else the --control or --layer that asks for it"
	}
	if errors.As(err, new(*pool.MemoryError)) {
		return "use a larger machine: copy the run there, or give --slurm where the command has it"
	}
	e, ok := errors.AsType[*inference.MemoryError](err)
	if !ok {
		return ""
	}
	const elsewhere = "use a larger machine, for instance with --slurm"
	var flags []string
	if e.MapOnly {
		flags = append(flags, "--map-only")
	}
	if e.OneRestart {
		flags = append(flags, "--restarts 1")
	}
	if e.K > 0 {
		flags = append(flags, fmt.Sprint("-k ", e.K))
	}
	if flags == nil {
		return "leave out layers, or " + elsewhere
	}
	return "try " + strings.Join(flags, " ") + ", or " + elsewhere
}

// folderWayOut says how to get round an error of a run folder; "" if it is no such error.
func folderWayOut(err error) string {
	if e, ok := errors.AsType[*store.OccupiedError](err); ok {
		return occupiedWayOut(e)
	}
	if e, ok := errors.AsType[*store.BusyError](err); ok {
		way := "wait for it, or watch it with: " + cmdline.Line(e.Dir)
		if !e.Holder.Local() {
			way += fmt.Sprintf(" (if it has died, its lock lapses within %.0f s)", lock.Expiry.Seconds())
		}
		return way
	}
	if e, ok := errors.AsType[*store.DamagedError](err); ok {
		if e.Plan == nil {
			return "repeat the command that made the run, which mends it"
		}
		return "this command mends it and keeps the results: " + e.Plan.Command(e.Dir)
	}
	if e, ok := errors.AsType[*store.MissingError](err); ok {
		command := cmdline.AtK(string(e.Work.Kind), e.Dir, e.Work.K)
		if e.Err == nil {
			return "make it with: " + command
		}
		return "make it again with: " + command
	}
	if e, ok := errors.AsType[*jobs.InterruptedError](err); ok {
		return "go on from where it was with: " + cmdline.Line("resume", e.Dir)
	}
	if e, ok := errors.AsType[*store.NotARunError](err); ok && !e.Absent {
		return "make one with 'piham fit', or copy the whole folder"
	}
	if errors.As(err, new(*runs.FreshFolderError)) {
		return "name another folder with --out"
	}
	if errors.Is(err, scripts.ErrNothingToScore) {
		return "let 'piham fit' find K, or give it -k"
	}
	return ""
}

// occupiedWayOut first says which words of the command set the folder's run apart.
func occupiedWayOut(e *store.OccupiedError) string {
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
	refusal, refused := errors.AsType[*slurm.RefusedError](err)
	switch {
	case errors.Is(err, scripts.ErrNoSlurm):
		return "run this on a cluster's login node, or without --slurm"
	case errors.Is(err, cluster.ErrNoArrays):
		return "run the command without --slurm inside an ordinary job"
	case errors.As(err, new(*cluster.UndoneError)):
		return "repeat the command to run them again, from where they were"
	case refused && refusal.TooManyJobs():
		return "repeat the command when some of your other jobs have ended"
	case refused && refusal.AboutMemory():
		return `ask for other memory, as with --slurm="--mem=4G", or for none with --slurm="--mem=none"`
	default:
		return ""
	}
}
