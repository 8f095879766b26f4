package cmdline

import (
	"slices"
	"strconv"

	"piham/inference"
	"piham/internal/base/shellwords"
)

// Line returns a call of the program that can be pasted into a shell.
func Line(args ...string) string {
	return shellwords.Join(append([]string{"piham"}, args...)...)
}

// A NewRun is what the commands that make a run from files have in common.
type NewRun struct {
	// Data are the files and the data flags.
	Data     []string
	Settings inference.Settings
	// Like is the run whose numbers it keeps, and Dir its own folder. Either may be "".
	Like, Dir string
}

// Fit returns the line that makes the run by a fit at k, or with 0 at the K that is found.
func (r NewRun) Fit(k int) string {
	args := []string{"-k", spellK(k)}
	if !r.Settings.Sparse && r.Settings.Restarts == inference.DefaultSettings().Restarts {
		// Unless it is told, a fit takes their number from the data and not from the preset.
		args = append(args, "--restarts="+strconv.Itoa(r.Settings.Restarts))
	}
	return r.line("fit", args...)
}

// Select returns the line that makes the run by cross-validation, of these values of K or of as many as it takes.
func (r NewRun) Select(ks []int, folds int) string {
	if ks == nil {
		return r.line("select", "--folds", strconv.Itoa(folds))
	}
	return r.line("select", "-k", FormatKs(ks), "--folds", strconv.Itoa(folds))
}

func (r NewRun) line(command string, args ...string) string {
	args = slices.Concat([]string{command}, r.Data, args, fewestArgs(r.Settings))
	if r.Like != "" {
		args = append(args, "--like", r.Like)
	}
	if r.Dir != "" {
		args = append(args, "--out", r.Dir)
	}
	return Line(args...)
}

// AtK returns the line that runs a command on the run in dir, at k.
func AtK(command, dir string, k int, more ...string) string {
	return Line(append([]string{command, dir, "-k", spellK(k)}, more...)...)
}

// Sample returns the line that samples the fit at k of the run in dir.
func Sample(dir string, k int, s inference.Sampling) string {
	return AtK("sample", dir, k,
		"--chains", strconv.Itoa(s.Chains), "--warmup", strconv.Itoa(s.Warmup), "--draws", strconv.Itoa(s.Draws))
}
