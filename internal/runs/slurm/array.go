package slurm

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// An Array is a job array that was submitted.
type Array struct {
	ID, Cluster string
	// Mark ends its working directory. Slurm reuses ids, so a job without it is someone else's.
	Mark string
}

// A State is that of one element, as squeue spells it.
type State string

// The states of an element that waits in the queue, of one that ended well, and of one whose command did not.
const (
	Pending   State = "PENDING"
	Completed State = "COMPLETED"
	Failed    State = "FAILED"
)

// Ended reports whether the element will run no more. One that is requeued has not ended.
func (s State) Ended() bool {
	return slices.Contains([]State{
		Completed, Failed, "BOOT_FAIL", "CANCELLED", "DEADLINE", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT",
	}, s)
}

// States maps the elements' indices to their states. Slurm forgets an element some minutes after its end.
type States map[int]State

// Ended reports whether every element has.
func (s States) Ended() bool {
	return !slices.ContainsFunc(slices.Collect(maps.Values(s)), func(state State) bool { return !state.Ended() })
}

func (a Array) call(ctx context.Context, name string, args ...string) (string, error) {
	if a.Cluster != "" {
		args = append([]string{"--clusters=" + a.Cluster}, args...)
	}
	return call(ctx, "", name, args...)
}

// States asks the controller, which serves the whole site: call it sparingly.
func (a Array) States(ctx context.Context) (States, error) {
	answer, err := a.call(ctx, "squeue", "--noheader", "--array", "--states=all", "--jobs="+a.ID, "--format=%K %T %Z")
	if err != nil && !strings.Contains(err.Error(), "Invalid job id") {
		return nil, err
	}
	return a.parseStates(answer), nil
}

func (a Array) parseStates(answer string) States {
	states := States{}
	for line := range strings.Lines(answer) {
		fields := strings.Fields(line)
		if len(fields) < 3 || !strings.HasSuffix(fields[len(fields)-1], a.Mark) {
			continue
		}
		if index, err := strconv.Atoi(fields[0]); err == nil {
			states[index] = State(fields[1])
		}
	}
	return states
}

// Cancel ends the elements that have not ended. Those that run get SIGTERM first.
func (a Array) Cancel(ctx context.Context) error {
	states, err := a.States(ctx)
	if err != nil || states.Ended() {
		return err
	}
	_, err = a.call(ctx, "scancel", "--quiet", a.ID)
	return err
}
