package machine

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
)

// controlGroups returns the directories of this process's control group and of those above it, in version 1 or 2.
func controlGroups(root fs.FS, controller string) (dirs []string) {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		mount := "sys/fs/cgroup"
		switch {
		case len(fields) < 3:
			continue
		case slices.Contains(strings.Split(fields[1], ","), controller):
			mount = path.Join(mount, controller)
		case fields[1] != "":
			continue
		}
		for group := path.Join("/", fields[2]); ; group = path.Dir(group) {
			dirs = append(dirs, path.Join(mount, group))
			if group == "/" {
				break
			}
		}
	}
	return dirs
}

var quotaCores = sync.OnceValue(func() int64 { return quotaUnder(os.DirFS("/")) })

// quotaUnder returns the cores that the tightest CPU quota allows, rounded up.
func quotaUnder(root fs.FS) int64 {
	cores := int64(unlimited)
	for _, group := range controlGroups(root, "cpu") {
		var words []string // the quota and its period
		for _, file := range []string{"cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"} {
			text, _ := fs.ReadFile(root, path.Join(group, file))
			words = append(words, strings.Fields(string(text))...)
		}
		if len(words) != 2 {
			continue
		}
		if quota, period := parseLimit(words[0], 1), parseLimit(words[1], 1); max(quota, period) != unlimited {
			cores = min(cores, 1+(quota-1)/period)
		}
	}
	return cores
}
