package slurm

import (
	"context"
	"maps"
	"regexp"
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
		Completed, Failed, "BOOT_FAIL", "CANCELLED", "DEADLINE", "NODE_FAIL",
		"OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT",
	}, s)
}

// A Status is what the controller knows of an array. It forgets an element some minutes after its end.
type Status struct {
	// States are the elements', by index.
	States map[int]State
	// Reason says why the first of the waiting elements waits; "" if none does.
	Reason Reason
}

// Ended reports whether every element has.
func (s Status) Ended() bool {
	return !slices.ContainsFunc(slices.Collect(maps.Values(s.States)), func(state State) bool { return !state.Ended() })
}

// A Reason says why an element waits, as squeue spells it.
type Reason string

// lasting matches the reasons that waiting does not cure: a request that no node or limit allows, a hold,
// and a budget that is used up. Limits on what runs at once, and nodes that are down or reserved, pass.
var lasting = regexp.MustCompile(`^Partition(TimeLimit|NodeLimit|Config|Inactive)|^BadConstraints|NeverSatisfied|` +
	`^Invalid|NotAllowed|(?i:held)|^JobHold|PerJob|PerNode|^MaxMemPerLimit|^QOSMin|GrpWall|Grp[A-Za-z]*Minutes`)

// Ordinary reports whether the element only waits for its turn. For any other reason it may wait for ever.
func (r Reason) Ordinary() bool {
	return !lasting.MatchString(string(r)) || strings.Contains(string(r), "RunMinutes")
}

// Status asks the controller, which serves the whole site: call it sparingly.
func (a Array) Status(ctx context.Context) (Status, error) {
	answer, err := ask(ctx, a.Cluster, "squeue",
		"--noheader", "--array", "--states=all", "--jobs="+a.ID, "--format=%K|%T|%r|%Z")
	if err != nil && !strings.Contains(err.Error(), "Invalid job id") {
		return Status{}, err
	}
	return a.parseStatus(answer), nil
}

func (a Array) parseStatus(answer string) Status {
	status := Status{States: map[int]State{}}
	for line := range strings.Lines(answer) {
		fields := strings.SplitN(strings.TrimSpace(line), "|", 4)
		if len(fields) < 4 || !strings.HasSuffix(fields[3], a.Mark) {
			continue
		}
		index, err := strconv.Atoi(fields[0])
		if err != nil {
			continue
		}
		state, reason := State(fields[1]), Reason(fields[2])
		status.States[index] = state
		if state == Pending && status.Reason == "" && reason != "None" {
			status.Reason = reason
		}
	}
	return status
}

// Cancel ends the elements that have not ended. Those that run get SIGTERM first.
func (a Array) Cancel(ctx context.Context) error {
	status, err := a.Status(ctx)
	if err != nil || status.Ended() {
		return err
	}
	_, err = ask(ctx, a.Cluster, "scancel", "--quiet", a.ID)
	return err
}
