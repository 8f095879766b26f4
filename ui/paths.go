package ui

import (
	"os"
	"path/filepath"
	"strings"

	"piham/internal/base/safetext"
)

// nearPath returns a path relative to the working directory, if it lies inside that.
func nearPath(path string) string {
	if here, err := os.Getwd(); err == nil && filepath.IsAbs(path) {
		if relative, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	return path
}

// shortPath returns a path for the screen, with ~ for the home directory.
func shortPath(path string) string {
	if home, err := os.UserHomeDir(); err == nil && len(home) > 1 {
		if rest, ok := strings.CutPrefix(path, home); ok && (rest == "" || os.IsPathSeparator(rest[0])) {
			path = "~" + rest
		}
	}
	return safetext.Terminal(path)
}

// typedPath reads a path as people type or drop it: with ~, or in quotes.
func typedPath(text string) string {
	text = strings.TrimSpace(text)
	if len(text) > 1 && strings.ContainsRune(`'"`, rune(text[0])) && text[len(text)-1] == text[0] {
		text = text[1 : len(text)-1]
	}
	if home, err := os.UserHomeDir(); err == nil && (text == "~" || strings.HasPrefix(text, "~/")) {
		return home + text[1:]
	}
	return text
}

// completePath extends a typed path as far as the files that match it agree.
func completePath(text string) string {
	dir, begun := filepath.Split(typedPath(text))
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

// pathField returns a field whose value is typed, with completion. set gets the new path.
func pathField(label, help, path, empty string, set func(string)) field {
	value := shortPath(path)
	if path == "" {
		value = empty
	}
	return field{label: label, value: clipStart(value, 50), help: help, typing: &prompt{label: label, text: path, complete: completePath,
		accept: func(text string) error {
			set(typedPath(text))
			return nil
		}}}
}
