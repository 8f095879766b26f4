package machine

import (
	"errors"
	"testing"
	"testing/fstest"
)

func TestTheTightestLimitCounts(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"free memory and what is held": {nil, 1024 << 10},
		"version 2, set on a parent": {map[string]string{
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n",
			"sys/fs/cgroup/job/memory.max":      "5000\n",
		}, 5000},
		"version 2, where it starts to throttle": {map[string]string{
			"proc/self/cgroup":              "0::/job\n",
			"sys/fs/cgroup/job/memory.max":  "9000\n",
			"sys/fs/cgroup/job/memory.high": "6000\n",
		}, 6000},
		"version 1, in a container that sees its group as the root": {map[string]string{
			"proc/self/cgroup":                           "5:cpu:/x\n4:memory:/docker/abc\n0::/\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "7000\n",
		}, 7000},
	} {
		root := fstest.MapFS{
			"proc/meminfo":     {Data: []byte("MemTotal: 9999 kB\nMemAvailable:    1000 kB\n")},
			"proc/self/status": {Data: []byte("RssAnon:\t 24 kB\n")},
		}
		for path, text := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := memoryUnder(root); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestWhatIsReservedCountsAgainstUlimit(t *testing.T) {
	root := fstest.MapFS{
		"proc/self/limits": {Data: []byte("Max stack size 4194304 bytes\nMax address space 2097152000 bytes\n")},
		"proc/self/status": {Data: []byte("VmSize:\t 1331200 kB\nThreads:\t5\n")},
	}
	// Of 2000 MB, 1300 are mapped, and the 25 threads to come take 100.
	space := addressSpaceUnder(root, 24)
	if got, want := space.memory(), int64(360<<20); got != want {
		t.Errorf("got %d, want %d", got, want)
	}
	refusal, refused := errors.AsType[*AddressSpaceError](space.check(400 << 20))
	if !refused || space.check(300<<20) != nil {
		t.Fatal("400 MB pass, or 300 MB do not")
	}
	space.limit = refusal.Need
	if err := space.check(400 << 20); err != nil {
		t.Errorf("the limit that was advised is too low: %v", err)
	}
	if got := addressSpaceUnder(fstest.MapFS{}, 2).memory(); got != unlimited {
		t.Errorf("without a limit there are %d bytes", got)
	}
}

func TestTheQuotaOfAParentGroupCounts(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		3: {
			"proc/self/cgroup":                 "0::/user/shell\n",
			"sys/fs/cgroup/user/shell/cpu.max": "max 100000\n",
			"sys/fs/cgroup/user/cpu.max":       "250000 100000\n",
		},
		1: {
			"proc/self/cgroup":                        "4:cpuset:/x\n3:cpu,cpuacct:/pod/box\n",
			"sys/fs/cgroup/cpu/pod/cpu.cfs_quota_us":  "50000\n",
			"sys/fs/cgroup/cpu/pod/cpu.cfs_period_us": "100000\n",
		},
		unlimited: {
			"proc/self/cgroup":                    "3:cpu:/\n",
			"sys/fs/cgroup/cpu/cpu.cfs_quota_us":  "-1\n",
			"sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n",
		},
	} {
		root := fstest.MapFS{}
		for path, text := range files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := quotaUnder(root); got != want {
			t.Errorf("got %d cores, want %d", got, want)
		}
	}
}
