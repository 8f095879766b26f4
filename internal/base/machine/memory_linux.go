package machine

import (
	"io/fs"
	"os"
	"path"
	"strings"
)

func systemMemory() int64 { return memoryUnder(os.DirFS("/")) }

// memoryUnder reads the limits from proc and sys in a root directory.
func memoryUnder(root fs.FS) int64 {
	available := parseLimit(wordAfter(root, "proc/meminfo", "MemAvailable:"), 1<<10)
	if held := parseLimit(wordAfter(root, "proc/self/status", "RssAnon:"), 1<<10); max(available, held) != unlimited {
		available += held
	}
	for _, group := range controlGroups(root, "memory") {
		// Above memory.high the process is not killed, but slowed to a crawl.
		for _, file := range []string{"memory.max", "memory.high", "memory.limit_in_bytes"} {
			available = min(available, parseLimit(wordAfter(root, path.Join(group, file), ""), 1))
		}
	}
	return available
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
