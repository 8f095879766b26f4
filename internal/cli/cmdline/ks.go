package cmdline

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// mostKs keeps a mistyped range from filling the memory.
const mostKs = 1000

// ParseKs reads values of K such as "4", "1-10" or "2,4,8-12", and returns them rising.
func ParseKs(text string) ([]int, error) {
	var ks []int
	for part := range strings.SplitSeq(text, ",") {
		first, last, isRange := strings.Cut(part, "-")
		if !isRange {
			last = first
		}
		low, badLow := strconv.Atoi(strings.TrimSpace(first))
		high, badHigh := strconv.Atoi(strings.TrimSpace(last))
		switch {
		case badLow != nil || badHigh != nil:
			return nil, fmt.Errorf("%q is not a K or a range of K; write 4, 1-10 or 2,4,8", part)
		case low < 1:
			return nil, errors.New("the smallest K is 1")
		case high < low:
			return nil, fmt.Errorf("the range %d-%d runs backwards; write %[2]d-%[1]d", low, high)
		case high-low >= mostKs-len(ks):
			return nil, fmt.Errorf("%q holds more than %d values of K; list a few, such as 4,8,16,32", text, mostKs)
		}
		for step := range high - low + 1 {
			ks = append(ks, low+step)
		}
	}
	slices.Sort(ks)
	return slices.Compact(ks), nil
}

// FormatKs is the inverse of ParseKs.
func FormatKs(ks []int) string {
	var parts []string
	for len(ks) > 0 {
		length := 1
		for length < len(ks) && ks[length] == ks[0]+length {
			length++
		}
		part := strconv.Itoa(ks[0])
		if length > 1 {
			part += "-" + strconv.Itoa(ks[length-1])
		}
		parts, ks = append(parts, part), ks[length:]
	}
	return strings.Join(parts, ",")
}

// AutoK stands in place of a K that is to be found.
const AutoK = "auto"

// spellK takes 0 for a K that is to be found.
func spellK(k int) string {
	if k == 0 {
		return AutoK
	}
	return strconv.Itoa(k)
}
