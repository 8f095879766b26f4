package machine

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
)

func systemMemory() int64 { return memoryUnder(os.DirFS("/")) }

// memoryUnder reads the limits from proc and sys in a root directory.
func memoryUnder(root fs.FS) int64 {
	available := parseLimit(wordAfter(root, "proc/meminfo", "MemAvailable:"), 1<<10)
	if held := parseLimit(wordAfter(root, "proc/self/status", "RssAnon:"), 1<<10); max(available, held) != unlimited {
		available += held
	}
	return min(available, groupLimit(root))
}

// groupLimit returns the tightest limit of this process's control group and those above it, in version 1 or 2.
func groupLimit(root fs.FS) int64 {
	limit := int64(unlimited)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		var mount, file string
		switch {
		case len(fields) < 3:
			continue
		case fields[1] == "":
			mount, file = "sys/fs/cgroup", "memory.max"
		case slices.Contains(strings.Split(fields[1], ","), "memory"):
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		default:
			continue
		}
		for group := path.Join("/", fields[2]); ; group = path.Dir(group) {
			limit = min(limit, parseLimit(wordAfter(root, path.Join(mount, group, file), ""), 1))
			if group == "/" {
				break
			}
		}
	}
	return limit
}

// wordAfter returns the word that follows a prefix at the start of a line, or "".
func wordAfter(root fs.FS, file, prefix string) string {
	text, _ := fs.ReadFile(root, file)
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, prefix); ok {
			for word := range strings.FieldsSeq(rest) {
				return word
			}
		}
	}
	return ""
}
