package safetext

import "strings"

// GuardCSV puts an apostrophe before text that a spreadsheet would run: text
// that starts with "=", or starts with "+", "-" or "@" and holds "(", "|" or
// "!". Text that already looks guarded gets one more, so that UnguardCSV
// always restores it. Other text, such as "-3" or "@alice", is left alone.
func GuardCSV(text string) string {
	if isFormula(strings.TrimLeft(text, "'")) {
		return "'" + text
	}
	return text
}

// UnguardCSV is the inverse of GuardCSV.
func UnguardCSV(text string) string {
	if strings.HasPrefix(text, "'") && isFormula(strings.TrimLeft(text, "'")) {
		return text[1:]
	}
	return text
}

func isFormula(text string) bool {
	if text == "" {
		return false
	}
	switch text[0] {
	case '=':
		return true
	case '+', '-', '@':
		return strings.ContainsAny(text, "(|!")
	}
	return false
}
