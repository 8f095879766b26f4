package draw

import "strings"

// ClipAmong clips one of n names. If another would then read the same, it drops the
// words that the two begin with, so that "1 Boston litigators" and "2 Boston corporate"
// become "1 …liti…" and "2 …corp…". A leading number stays.
func ClipAmong(own, n int, name func(int) string, width int) string {
	full := name(own)
	if Width(full) <= width {
		return full
	}
	number, rest := cutNumber(full)
	visible := strings.TrimSuffix(Clip(rest, width-len(number)), "…")
	start := 0
	for other := range n {
		if _, theirs := cutNumber(name(other)); theirs != rest && strings.HasPrefix(theirs, visible) {
			start = max(start, sharedWords(rest, theirs))
		}
	}
	const leastLetters = 2
	if start == 0 || width-len(number) < leastLetters+2 {
		return Clip(full, width)
	}
	return Clip(number+"…"+rest[start:], width)
}

// cutNumber parts "12 name" after its blank.
func cutNumber(name string) (number, rest string) {
	rest, found := strings.CutPrefix(strings.TrimLeft(name, "0123456789"), " ")
	if !found {
		return "", name
	}
	return name[:len(name)-len(rest)], rest
}

// sharedWords returns where the first word of a name begins that differs from the other name's.
func sharedWords(name, other string) int {
	same := 0
	other += " "
	for same < min(len(name)-1, len(other)) && name[same] == other[same] {
		same++
	}
	return strings.LastIndexAny(name[:same], " _-/.") + 1
}
