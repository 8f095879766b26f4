package names

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
)

// Index finds a name as it is spelled, or else in any letter case.
func Index(names []string, name string) (int, bool) {
	i := slices.Index(names, name)
	if i < 0 {
		i = slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
	}
	return i, i >= 0
}

// Has reports whether a name is in the list, in any letter case.
func Has(names []string, name string) bool {
	_, found := Index(names, name)
	return found
}

// Count returns how many of the names are known.
func Count(names []string, known func(name string) bool) (n int) {
	for _, name := range names {
		if known(name) {
			n++
		}
	}
	return n
}

// Spelling returns what all the spellings of one category or layer share:
// letter case and the encoding of accents do not count. Short names are kept
// apart, since Aa and AA may well differ.
func Spelling(name string) string {
	name = norm.NFC.String(name)
	if utf8.RuneCountInString(name) <= 2 {
		return name
	}
	return fold(name)
}

func fold(name string) string { return strings.ToLower(norm.NFKC.String(name)) }

// likeness returns the form that ids share if they differ only in how a number
// is written, in letter case, or in a full stop at the end.
func likeness(id string) string {
	const exactDigits = 15
	if id == "" || len(id) > exactDigits && strings.Trim(id, "0123456789") == "" {
		return strings.TrimLeft(id, "0")
	}
	if strings.Trim(id, "0123456789.eE+-") == "" {
		if value, err := strconv.ParseFloat(id, 64); err == nil {
			return diag.Exact(value)
		}
	}
	return strings.TrimSuffix(fold(id), ".")
}

// Lookalikes finds an id of each list such that the two are different and look the same.
func Lookalikes(these, those []string) (this, that string, found bool) {
	if len(these) == 0 {
		return "", "", false
	}
	forms := make(map[string]string, len(those))
	for _, id := range those {
		forms[likeness(id)] = id
	}
	for _, id := range these {
		if other, ok := forms[likeness(id)]; ok && other != id {
			return id, other, true
		}
	}
	return "", "", false
}

// NoteLookalikes warns of names in one set that look the same, such as 1e+05 and 100000.
func NoteLookalikes(notes *diag.Notes, kind string, set *Set) {
	const (
		most  = 100_000 // forms to remember; later names are still compared with them
		shown = 3
	)
	forms := map[string]string{}
	pairs := 0
	for _, name := range set.Names {
		if isPlain(name) || !utf8.ValidString(name) {
			continue
		}
		form := likeness(name)
		other, seen := forms[form]
		if !seen && form != name && set.Has(form) {
			other, seen = form, true
		}
		if !seen {
			if len(forms) < most {
				forms[form] = name
			}
			continue
		}
		pairs++
		if pairs <= shown {
			notes.Warn("%s and %s look alike, but names are text, so they are two %s; "+
				"if they are one, write them the same way.", diag.Quote(name), diag.Quote(other), kind)
		}
	}
	if pairs > shown {
		notes.Warn("%s of %s look alike too.", phrase.Count(pairs-shown, "further pair"), kind)
	}
}

// isPlain quickly recognises most names that are their own likeness.
func isPlain(name string) bool {
	digits := true
	for i := range len(name) {
		c := name[i]
		if c >= 'A' && c <= 'Z' || c > '~' || c == '.' {
			return false
		}
		digits = digits && c >= '0' && c <= '9'
	}
	return name == "" || name[0] >= 'a' || digits && name[0] != '0'
}
