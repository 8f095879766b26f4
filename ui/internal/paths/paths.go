// Package paths writes, reads and completes file paths as people see and type them.
package paths

import (
	"os"
	"path/filepath"
	"strings"

	"piham/internal/base/safetext"
)

// Near returns a path relative to the working directory, if it lies inside that.
func Near(path string) string {
	here, err := os.Getwd()
	if err == nil && filepath.IsAbs(path) {
		relative, err := filepath.Rel(here, path)
		if err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	return path
}

// Short returns a path for the screen, with ~ for the home directory.
func Short(path string) string {
	home, err := os.UserHomeDir()
	if err == nil && len(home) > 1 {
		rest, ok := strings.CutPrefix(path, home)
		if ok && (rest == "" || os.IsPathSeparator(rest[0])) {
			path = "~" + rest
		}
	}
	return safetext.Terminal(path)
}

// Typed reads a path as people type or drop it: with ~, or in quotes.
func Typed(text string) string {
	text = strings.TrimSpace(text)
	if len(text) > 1 && strings.ContainsRune(`'"`, rune(text[0])) && text[len(text)-1] == text[0] {
		text = text[1 : len(text)-1]
	}
	home, err := os.UserHomeDir()
	if err == nil && (text == "~" || strings.HasPrefix(text, "~/")) {
		return home + text[1:]
	}
	return text
}

// Complete extends a typed path as far as the files that match it agree.
func Complete(text string) string {
	dir, begun := filepath.Split(Typed(text))
	entries, _ := os.ReadDir(filepath.Join(dir, ".")) // an unreadable folder completes nothing
	var common []rune
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, begun) || begun == "" && name[0] == '.' {
			continue
		}
		if entry.IsDir() {
			name += string(filepath.Separator)
		}
		if common == nil {
			common = []rune(name)
		}
		for !strings.HasPrefix(name, string(common)) {
			common = common[:len(common)-1]
		}
	}
	if len(string(common)) <= len(begun) {
		return text
	}
	return dir + string(common)
}
