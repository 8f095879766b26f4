package runs

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// flagStart matches the blank before a flag in a command line.
var flagStart = regexp.MustCompile(` (--?[a-z])`)

// distinguish sets each entry's Distinction, from the commands that made them.
func distinguish(entries []Entry) {
	flags := make([][]string, len(entries))
	for n, entry := range entries {
		all := strings.Split(flagStart.ReplaceAllString(entry.command, "\n$1"), "\n")[1:]
		flags[n] = slices.DeleteFunc(all, func(flag string) bool { return strings.HasPrefix(flag, "--out") })
	}
	for n := range entries {
		own := slices.DeleteFunc(slices.Clone(flags[n]), func(flag string) bool {
			for other := range entries {
				if entries[other].Title == entries[n].Title && !slices.Contains(flags[other], flag) {
					return false
				}
			}
			return true
		})
		isNamesake := func(e Entry) bool { return e.Title == entries[n].Title && e.Dir != entries[n].Dir }
		if slices.ContainsFunc(entries, isNamesake) {
			entries[n].Distinction = strings.Join(append(own, "in "+filepath.Base(entries[n].Dir)), " ")
		}
	}
}
