package slurm

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"piham/internal/base/shellwords"
)

// A Request describes a job array.
type Request struct {
	Name string
	// Command is what each element runs, with its index from 0 as one more argument.
	Command  []string
	Elements int
	// Dir is an absolute path that no other array uses. The elements run and log there.
	Dir   string
	Cores int
	Bytes int64
	// Options are the user's. They outrank Name, Cores and Bytes.
	Options []string
}

var (
	throttle = regexp.MustCompile(`^--array=(%\d+)$`)
	jobID    = regexp.MustCompile(`(?m)^(\d+)(?:;(\S+))?\s*$`)
)

// ParseOptions splits the user's options for sbatch, and refuses those that would break the array.
func ParseOptions(line string) ([]string, error) {
	options, err := shellwords.Split(line)
	if err != nil {
		return nil, fmt.Errorf("the options for sbatch: %w", err)
	}
	if len(options) > 0 && !strings.HasPrefix(options[0], "-") {
		return nil, fmt.Errorf("%q is not an option of sbatch; write them like --partition=short --time=2:00:00", options[0])
	}
	for _, option := range options {
		name, _, _ := strings.Cut(option, "=")
		reserved := slices.Contains([]string{"--array", "-a", "--wrap", "--wait", "-W", "--chdir", "-D"}, name)
		if reserved && !throttle.MatchString(option) {
			return nil, fmt.Errorf("sbatch's %s cannot be passed on, since piham lays out the array; --array=%%4 limits it to 4 tasks at once", name)
		}
	}
	return options, nil
}

// logPattern names each element's log. Slurm expands % in the whole path, also
// in the working directory, and has no way to spell a backslash beside a %a.
func (r Request) logPattern() string {
	if strings.Contains(r.Dir, `\`) {
		return os.DevNull
	}
	return strings.ReplaceAll(r.Dir, "%", "%%") + "/%a.log"
}

func (r Request) args() []string {
	args := []string{"--job-name=" + r.Name, "--output=" + r.logPattern(), "--open-mode=append", "--nodes=1", "--ntasks=1"}
	args = append(args, fmt.Sprintf("--cpus-per-task=%d", r.Cores))
	// The three ways to ask for memory exclude each other.
	asked := os.Getenv("SBATCH_MEM_PER_CPU")+os.Getenv("SBATCH_MEM_PER_NODE") != ""
	array := fmt.Sprintf("--array=0-%d", r.Elements-1)
	for _, option := range r.Options {
		if match := throttle.FindStringSubmatch(option); match != nil {
			array += match[1]
			continue
		}
		asked = asked || strings.HasPrefix(option, "--mem") && !strings.HasPrefix(option, "--mem-bind")
		args = append(args, option)
	}
	if !asked {
		args = append(args, fmt.Sprintf("--mem=%dM", r.Bytes>>20+1))
	}
	return append(args, array, "--chdir="+r.Dir, "--parsable")
}

// script has its command on the first line after the interpreter, where sbatch stops looking for directives.
func (r Request) script() string {
	return "#!/bin/sh\nexec " + shellwords.Join(r.Command...) + ` "$SLURM_ARRAY_TASK_ID"` + "\n"
}

// Submit queues the array.
func Submit(ctx context.Context, r Request) (Array, error) {
	answer, err := call(ctx, r.script(), "sbatch", r.args()...)
	if err != nil {
		return Array{}, fmt.Errorf("the job was not accepted: %w", err)
	}
	match := jobID.FindStringSubmatch(answer)
	if match == nil {
		return Array{}, fmt.Errorf("sbatch answered %q, which is not a job's id", strings.TrimSpace(answer))
	}
	return Array{ID: match[1], Cluster: match[2], Mark: filepath.Base(r.Dir)}, nil
}
