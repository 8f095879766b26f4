package slurm

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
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
	// Bytes is each element's memory; 0 leaves it to the site or to the options.
	Bytes int64
	// Options outrank Name and Cores.
	Options Options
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
	args := []string{
		"--job-name=" + r.Name, "--output=" + r.logPattern(), "--open-mode=append",
		"--nodes=1", "--ntasks=1", fmt.Sprintf("--cpus-per-task=%d", r.Cores),
	}
	args = append(args, r.Options.passed...)
	if r.Bytes > 0 {
		args = append(args, fmt.Sprintf("--mem=%dM", r.Bytes>>20+1))
	}
	array := fmt.Sprintf("--array=0-%d%s", r.Elements-1, r.Options.throttle)
	return append(args, array, "--chdir="+r.Dir, "--parsable")
}

// script has its command on the first line after the interpreter, where sbatch stops looking for directives.
func (r Request) script() string {
	return "#!/bin/sh\nexec " + shellwords.Join(r.Command...) + ` "$SLURM_ARRAY_TASK_ID"` + "\n"
}

// receiptFile takes sbatch's answer, in the array's directory. sbatch writes it
// itself, so the array can be found even if this process is killed meanwhile.
const receiptFile = "job.txt"

// Submit queues the array. If Slurm will not have it, the error is a *RefusedError.
func Submit(ctx context.Context, r Request) (Array, error) {
	receipt, err := os.Create(filepath.Join(r.Dir, receiptFile))
	if err != nil {
		return Array{}, err
	}
	refusal := run(ctx, r.script(), receipt, "sbatch", r.args()...)
	_ = receipt.Close() // this process has written nothing to it
	array, err := Submitted(r.Dir)
	if err != nil && refusal != nil {
		return Array{}, &RefusedError{Complaint: refusal.Error()}
	}
	return array, err
}

var jobID = regexp.MustCompile(`(?m)^(\d+)(?:;(\S+))?\s*$`)

// Submitted returns the array that was queued with this directory.
func Submitted(dir string) (Array, error) {
	answer, err := os.ReadFile(filepath.Join(dir, receiptFile))
	if err != nil {
		return Array{}, err
	}
	match := jobID.FindStringSubmatch(string(answer))
	if match == nil {
		return Array{}, fmt.Errorf("sbatch answered %q, which is not a job's id", strings.TrimSpace(string(answer)))
	}
	return Array{ID: match[1], Cluster: match[2], Mark: filepath.Base(dir)}, nil
}

// A RefusedError says that sbatch queued nothing, and why.
type RefusedError struct{ Complaint string }

func (e *RefusedError) Error() string { return "the job was not accepted: " + e.Complaint }

// Slurm's own words for its refusals. A site's submit plugin adds words of its choosing.
var (
	submitLimit   = regexp.MustCompile(`(?i)(Max|Grp)SubmitJob`)
	aboutMemory   = regexp.MustCompile(`(?i)--mem|memory`)
	tooMuchMemory = regexp.MustCompile(`(?i)can ?not be satisfied|not available|(Max|Grp)Mem`)
)

// TooManyJobs reports whether the site limits the jobs that a user may have in the queue. Each element counts as one.
func (e *RefusedError) TooManyJobs() bool { return submitLimit.MatchString(e.Complaint) }

// AboutMemory reports whether the request for memory was the trouble.
func (e *RefusedError) AboutMemory() bool { return aboutMemory.MatchString(e.Complaint) }

// ForbidsMemory reports whether the site objects to any request for memory, and not to its size.
func (e *RefusedError) ForbidsMemory() bool {
	return e.AboutMemory() && !tooMuchMemory.MatchString(e.Complaint)
}
