package slurm

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/shellwords"
)

// Options are the user's options for sbatch.
type Options struct {
	// passed go to sbatch as they are.
	passed []string
	// mostElements caps the array, unless it is 0; throttle is its "%N", or "".
	mostElements int
	throttle     string
	// clusters is what -M names.
	clusters string
	// settlesMemory says that the options ask for memory, or ask that none be asked for.
	settlesMemory bool
}

// noMemory is no option of sbatch's own. It is for sites that forbid any request for memory.
const noMemory = "--mem=none"

var (
	// reserved are the options by which the array is laid out and followed.
	reserved = []string{"--array", "-a", "--wrap", "--wait", "-W", "--chdir", "-D"}
	// arrayShape matches what may be said of the array: a range whose length caps it, a throttle, or both.
	arrayShape = regexp.MustCompile(`^--array=(?:(\d{1,9})-(\d{1,9}))?(%\d+)?$`)
)

// ParseOptions splits the user's options for sbatch, and refuses those that would break the array.
func ParseOptions(line string) (Options, error) {
	words, err := shellwords.Split(line)
	if err != nil {
		return Options{}, fmt.Errorf("the options for sbatch: %w", err)
	}
	if len(words) > 0 && !strings.HasPrefix(words[0], "-") {
		return Options{}, fmt.Errorf("%q is not an option of sbatch; write them like --partition=short --time=2:00:00",
			words[0])
	}
	options := Options{clusters: clustersIn(words)}
	for _, word := range words {
		if options.shapeArray(word) {
			continue
		}
		name, _, _ := strings.Cut(word, "=")
		if slices.Contains(reserved, name) {
			return Options{}, fmt.Errorf("sbatch's %s cannot be passed on, since piham lays out the array; "+
				"--array=1-8 limits it to 8 elements, and --array=%%4 to 4 at once", name)
		}
		// The three ways to ask for memory exclude each other.
		if strings.HasPrefix(name, "--mem") && name != "--mem-bind" {
			options.settlesMemory = true
		}
		if word != noMemory {
			options.passed = append(options.passed, word)
		}
	}
	return options, nil
}

// shapeArray reports whether a word limits the array, and takes its limits over.
func (o *Options) shapeArray(word string) bool {
	match := arrayShape.FindStringSubmatch(word)
	if match == nil {
		return false
	}
	o.throttle = cmp.Or(match[3], o.throttle)
	if match[1] == "" {
		return match[3] != ""
	}
	first, _ := strconv.Atoi(match[1])
	last, _ := strconv.Atoi(match[2])
	o.mostElements = last - first + 1
	return last >= first
}

// clustersIn returns the value of the last -M among sbatch's options, however it is spelled.
func clustersIn(words []string) (clusters string) {
	for i, word := range words {
		name, value, hasValue := strings.Cut(word, "=")
		isName := slices.Contains([]string{"-M", "--cluster", "--clusters"}, name)
		switch {
		case isName && hasValue:
			clusters = value
		case isName && i+1 < len(words):
			clusters = words[i+1]
		case strings.HasPrefix(word, "-M"):
			clusters = word[len("-M"):]
		}
	}
	return clusters
}

// clusterNames lists the clusters that sbatch may choose among; "" is the local one.
func (o Options) clusterNames() []string {
	return strings.Split(cmp.Or(o.clusters, os.Getenv("SBATCH_CLUSTERS"), os.Getenv("SLURM_CLUSTERS")), ",")
}

// SettlesMemory reports whether the user has said what memory to ask for, in the options or the environment.
func (o Options) SettlesMemory() bool {
	return o.settlesMemory || os.Getenv("SBATCH_MEM_PER_CPU") != "" || os.Getenv("SBATCH_MEM_PER_NODE") != ""
}
