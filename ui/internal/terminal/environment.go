package terminal

import (
	"io"
	"strings"

	"github.com/muesli/termenv"
)

// ColourProfile reads the user's choice of colours; "auto" asks the environment.
func ColourProfile(choice string, getenv func(string) string) termenv.Profile {
	term := getenv("TERM")
	colourless := getenv("NO_COLOR") != "" || term == "dumb" || strings.HasPrefix(term, "vt")
	switch {
	case choice == "never", choice == "auto" && colourless:
		return termenv.Ascii
	case choice == "16":
		return termenv.ANSI
	case choice == "256", strings.Contains(term, "256"), getenv("COLORTERM") != "", getenv("WT_SESSION") != "":
		return termenv.ANSI256
	}
	output := termenv.NewOutput(io.Discard, termenv.WithTTY(true), termenv.WithEnvironment(environment(getenv)))
	return min(output.ColorProfile(), termenv.ANSI)
}

// An environment lets termenv read variables through a function.
type environment func(string) string

func (e environment) Getenv(name string) string { return e(name) }
func (e environment) Environ() []string         { return nil }

// IsLight reads COLORFGBG, which ends in the background's number among the 16 colours.
func IsLight(getenv func(string) string) bool {
	colours := getenv("COLORFGBG")
	return strings.HasSuffix(colours, ";7") || strings.HasSuffix(colours, ";15")
}

// NeedsASCII reports whether the locale names a character set other
// than UTF-8. One that names none says nothing: servers often have no locale.
func NeedsASCII(getenv func(string) string) bool {
	for _, name := range []string{"LC_ALL", "LC_CTYPE", "LANG"} {
		locale := getenv(name)
		if locale != "" {
			_, charset, named := strings.Cut(strings.ToLower(locale), ".")
			return named && !strings.HasPrefix(charset, "utf")
		}
	}
	return strings.HasPrefix(getenv("TERM"), "vt")
}
