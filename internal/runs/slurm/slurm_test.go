package slurm

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestPack(t *testing.T) {
	times := func(n int, each time.Duration) []time.Duration { return slices.Repeat([]time.Duration{each}, n) }
	for name, c := range map[string]struct {
		lengths []time.Duration
		limit   int
		want    [][]int
	}{
		"short tasks share":     {times(5, time.Second), 100, [][]int{{0, 2, 4}, {1, 3}}},
		"long ones do not":      {times(3, time.Hour), 100, [][]int{{0}, {1}, {2}}},
		"the site's limit":      {times(3, time.Hour), 1, [][]int{{0, 1, 2}}},
		"equal loads":           {[]time.Duration{9, 2, 2, 2}, 100, [][]int{{0}, {1, 2, 3}}},
		"tasks without a guess": {times(2, 0), 100, [][]int{{0}, {1}}},
	} {
		if got := Pack(c.lengths, c.limit); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestArrayLimit(t *testing.T) {
	for config, want := range map[string]int{
		"":                             1001,
		"A = 1\nMaxArraySize    = 0\n": 0,
		"MaxArraySize = 100001\nSchedulerParameters = defer,max_array_tasks=40\n": 40,
	} {
		if got := parseArrayLimit(config); got != want {
			t.Errorf("%q gave %d, want %d", config, got, want)
		}
	}
}

func TestTheUsersOptionsOutrankTheEstimate(t *testing.T) {
	t.Setenv("SBATCH_MEM_PER_CPU", "")
	t.Setenv("SBATCH_MEM_PER_NODE", "")
	for line, wantEnd := range map[string]string{
		"":                               "--cpus-per-task=2|--mem=301M|--array=0-5",
		`-c 8 --comment="a b"`:           "--cpus-per-task=2|-c|8|--comment=a b|--mem=301M|--array=0-5",
		"--mem-per-cpu=1G --array=%3 -H": "--cpus-per-task=2|--mem-per-cpu=1G|-H|--array=0-5%3",
	} {
		options, err := ParseOptions(line)
		args := Request{Elements: 6, Dir: "/d", Cores: 2, Bytes: 300 << 20, Options: options}.args()
		if got := strings.Join(args, "|"); err != nil || !strings.HasSuffix(got, wantEnd+"|--chdir=/d|--parsable") {
			t.Errorf("%q gave %s (%v)", line, got, err)
		}
	}
	for _, line := range []string{"--array=1-9", "--wrap=true", "-W", "short", `--comment="open`} {
		if _, err := ParseOptions(line); err == nil {
			t.Errorf("%q passed", line)
		}
	}
}

func TestAnotherJobWithTheSameIDIsNotOurs(t *testing.T) {
	answer := "CLUSTER: east\n0 RUNNING /my runs/fold-1a\n1 TIMEOUT /my runs/fold-1a\n2 RUNNING /theirs\nN/A RUNNING /theirs\n"
	got := Array{Mark: "fold-1a"}.parseStates(answer)
	if !maps.Equal(got, States{0: "RUNNING", 1: "TIMEOUT"}) || got.Ended() {
		t.Errorf("got %v", got)
	}
	if !(States{0: Completed, 1: "PREEMPTED"}).Ended() || (States{0: "REQUEUED"}).Ended() {
		t.Error("a pre-empted element has ended, and a requeued one has not")
	}
}
