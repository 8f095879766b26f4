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

func TestLimits(t *testing.T) {
	for config, want := range map[string]Limits{
		"":                             {Elements: 1001},
		"A = 1\nMaxArraySize    = 0\n": {Elements: 0},
		"MaxArraySize = 100001\nSchedulerParameters = defer,max_array_tasks=40\n": {Elements: 40},
		"VSizeFactor = 0 percent\n":   {Elements: 1001},
		"VSizeFactor = 110 percent\n": {Elements: 1001, AddressSpace: 110},
	} {
		got := Limits{Elements: defaultArrayLimit}
		got.tighten(config)
		if got != want {
			t.Errorf("%q gave %+v, want %+v", config, got, want)
		}
	}
}

func TestTheUsersOptionsReachSbatch(t *testing.T) {
	for line, wantEnd := range map[string]string{
		"":                     "--cpus-per-task=2|--mem=301M|--array=0-5",
		`-c 8 --comment="a b"`: "--cpus-per-task=2|-c|8|--comment=a b|--mem=301M|--array=0-5",
		"--array=%3 -H":        "--cpus-per-task=2|-H|--mem=301M|--array=0-5%3",
		"--array=1-9%2":        "--cpus-per-task=2|--mem=301M|--array=0-5%2",
	} {
		options, err := ParseOptions(line)
		args := Request{Elements: 6, Dir: "/d", Cores: 2, Bytes: 300 << 20, Options: options}.args()
		if got := strings.Join(args, "|"); err != nil || !strings.HasSuffix(got, wantEnd+"|--chdir=/d|--parsable") {
			t.Errorf("%q gave %s (%v)", line, got, err)
		}
	}
	for _, line := range []string{"--array=1,9", "--array=9-1", "--array=", "--wrap=x", "-W", "short", `--comment="a`} {
		if _, err := ParseOptions(line); err == nil {
			t.Errorf("%q passed", line)
		}
	}
}

func TestWhatTheOptionsSettle(t *testing.T) {
	for _, variable := range []string{"SBATCH_MEM_PER_CPU", "SBATCH_MEM_PER_NODE", "SLURM_CLUSTERS"} {
		t.Setenv(variable, "")
	}
	t.Setenv("SBATCH_CLUSTERS", "")
	for _, c := range []struct {
		line, clusters string
		memory         bool
	}{
		{line: "-p short --mem-bind=local"},
		{line: "--mem 4G", memory: true},
		{line: "--mem-per-cpu=1G", memory: true},
		{line: "--mem=none", memory: true},
		{line: "-M east", clusters: "east"},
		{line: "-Meast -H", clusters: "east"},
		{line: "--clusters east", clusters: "east"},
		{line: "--clusters=east,west", clusters: "east west"},
		{line: "--cluster-constraint=big"},
	} {
		options, err := ParseOptions(c.line)
		clusters := strings.Join(options.clusterNames(), " ")
		if err != nil || clusters != c.clusters || options.SettlesMemory() != c.memory {
			t.Errorf("%q gave the clusters %q and memory %v (%v)", c.line, clusters, options.SettlesMemory(), err)
		}
	}
}

func TestRefusalsAreToldApart(t *testing.T) {
	for _, c := range []struct {
		complaint              string
		tooMany, forbidsMemory bool
	}{
		{complaint: "sbatch: error: QOSMaxSubmitJobPerUserLimit", tooMany: true},
		{complaint: "sbatch: error: AssocMaxSubmitJobLimit", tooMany: true},
		{complaint: "sbatch: error: --mem is not allowed on this cluster", forbidsMemory: true},
		{complaint: "sbatch: error: Memory specification can not be satisfied"},
		{complaint: "sbatch: error: QOSMaxMemoryPerJob"},
		{complaint: "sbatch: error: invalid partition specified: nosuch"},
	} {
		e := RefusedError{c.complaint}
		if e.TooManyJobs() != c.tooMany || e.ForbidsMemory() != c.forbidsMemory {
			t.Errorf("%q: too many jobs %v, forbids memory %v", c.complaint, e.TooManyJobs(), e.ForbidsMemory())
		}
	}
}

func TestAnotherJobWithTheSameIDIsNotOurs(t *testing.T) {
	answer := `CLUSTER: east
0|RUNNING|None|/my runs/fold-1a
1|TIMEOUT|TimeLimit|/my runs/fold-1a
2|PENDING|ReqNodeNotAvail, Reserved for maintenance|/my runs/fold-1a
3|RUNNING|None|/theirs
N/A|RUNNING|None|/theirs
`
	got := Array{Mark: "fold-1a"}.parseStatus(answer)
	if !maps.Equal(got.States, map[int]State{0: "RUNNING", 1: "TIMEOUT", 2: Pending}) || got.Ended() {
		t.Errorf("got %v", got)
	}
	if got.Reason != "ReqNodeNotAvail, Reserved for maintenance" {
		t.Errorf("it waits for %q", got.Reason)
	}
	if !State("PREEMPTED").Ended() || State("REQUEUED").Ended() {
		t.Error("a pre-empted element has ended, and a requeued one has not")
	}
}

func TestOnlyWhatWaitingCannotCureIsNoOrdinaryReason(t *testing.T) {
	for ordinary, reasons := range map[bool][]Reason{
		true: {
			"", "Priority", "Resources", "JobArrayTaskLimit", "BeginTime", "Dependency", "Licenses", "Prolog",
			"QOSMaxJobsPerUserLimit", "QOSMaxCpuPerUserLimit", "AssocGrpCpuLimit", "AssocGrpCPURunMinutesLimit",
			"AssocMaxJobsLimit", "QOSGrpMemLimit", "ReqNodeNotAvail, Reserved for maintenance", "PartitionDown",
			"Nodes required for job are DOWN, DRAINED or reserved for jobs in higher priority partitions",
		},
		false: {
			"PartitionTimeLimit", "PartitionConfig", "BadConstraints", "DependencyNeverSatisfied", "InvalidAccount",
			"QOSNotAllowed", "JobHeldAdmin", "launch failed requeued held", "QOSMaxWallDurationPerJobLimit",
			"QOSMaxMemoryPerNode", "QOSMinCpuNotSatisfied", "AssocGrpBillingMinutes", "AssocGrpCPUMinutesLimit",
		},
	} {
		for _, reason := range reasons {
			if reason.Ordinary() != ordinary {
				t.Errorf("%q: ordinary is %v", reason, !ordinary)
			}
		}
	}
}
