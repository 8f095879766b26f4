package runs

import (
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/runs/slurm"
)

// A Kind names a sort of work, as its command is spelled.
type Kind string

// The kinds of work.
const (
	Fit    Kind = "fit"
	Select Kind = "select"
	Sample Kind = "sample"
	Check  Kind = "check"
)

// What the zero values in a Work stand for.
const (
	DefaultFolds = 5
	DefaultDraws = 500
)

// Work describes a job. A field left at zero takes its default.
type Work struct {
	Kind Kind
	// K is the number of communities to fit, or of the fit to sample or check.
	K int

	// Ks are the values that Select compares, with any that the run has scored before.
	Ks    []int
	Folds int
	// ScoreOnly ends Select before it fits the K that it recommends.
	ScoreOnly bool

	Sampling inference.Sampling
	// Draws is the number of data sets that Check simulates.
	Draws int

	// Threads limits the cores in use; on Slurm, those of each task.
	Threads int
	// Slurm submits the tasks as a job array, with these options for sbatch, split as a shell would.
	Slurm         bool
	SbatchOptions string

	// Unasked marks work that the user did not ask for. Nothing resumes it or
	// waits for it, and the run counts as finished without it.
	Unasked bool
}

// complete returns the work with its defaults filled in, or says what is wrong with it.
func (w Work) complete() (Work, error) {
	switch w.Kind {
	case Fit:
	case Select:
		w.Ks = slices.Compact(slices.Sorted(slices.Values(w.Ks)))
		w.K, w.Folds = 0, cmp.Or(w.Folds, DefaultFolds)
		if len(w.Ks) == 0 {
			return w, errors.New("there is no K to compare")
		}
		if w.Folds < 2 {
			return w, fmt.Errorf("cross-validation needs at least 2 folds, not %d", w.Folds)
		}
	case Sample:
		w.Sampling = cmp.Or(w.Sampling, inference.DefaultSampling())
		if err := w.Sampling.Validate(); err != nil {
			return w, err
		}
	case Check:
		w.Draws = cmp.Or(w.Draws, DefaultDraws)
	default:
		return w, fmt.Errorf("unknown kind of work %q", w.Kind)
	}
	if w.Slurm && !slurm.Available() {
		return w, errors.New("there is no sbatch on the path; run this on a cluster's login node, or without --slurm")
	}
	_, err := slurm.ParseOptions(w.SbatchOptions)
	return w, err
}

// name tells jobs apart, and names their files. Where the work is done is no part of it.
func (w Work) name() string {
	if w.Kind == Select {
		return fmt.Sprintf("select-%08x", crc32.ChecksumIEEE(fmt.Append(nil, w.Ks, w.Folds, w.ScoreOnly)))
	}
	return fmt.Sprintf("%s-%d", w.Kind, w.K)
}

// String describes the work: "fit at K = 4", "select over K = 1-10".
func (w Work) String() string {
	if w.Kind == Select {
		return "select over K = " + FormatKs(w.Ks)
	}
	return fmt.Sprintf("%s at K = %d", w.Kind, w.K)
}

func (w Work) largestK() int { return slices.Max(append([]int{w.K}, w.Ks...)) }

// threads returns the cores to use in this process.
func (w Work) threads() int {
	if w.Threads > 0 && !w.Slurm {
		return w.Threads
	}
	return machine.Threads()
}

// SlurmAvailable reports whether sbatch is on the path.
func SlurmAvailable() bool { return slurm.Available() }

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
