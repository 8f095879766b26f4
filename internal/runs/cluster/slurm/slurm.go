// Package slurm submits, watches and cancels job arrays through Slurm's own commands.
package slurm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// Available reports whether sbatch is on the path.
func Available() bool {
	_, err := exec.LookPath("sbatch")
	return err == nil
}

// withheld are the beginnings of the variables that Slurm's commands do not inherit.
var withheld = []string{
	// With these a user's shell would filter or reformat an answer.
	"SQUEUE_", "SCANCEL_", "SBATCH_WAIT=",
	// These describe the allocation that this process may be running in. sbatch
	// would hand them to the elements, which would take them for their own limits.
	"SLURM_MEM_PER_", "SLURM_CPUS_PER_TASK=", "SLURM_CPUS_ON_NODE=", "SLURM_TRES_PER_TASK=",
}

func isWithheld(variable string) bool {
	return slices.ContainsFunc(withheld, func(prefix string) bool { return strings.HasPrefix(variable, prefix) })
}

// run runs one of Slurm's commands. Its error is what the command complained of.
func run(ctx context.Context, input string, output io.Writer, name string, args ...string) error {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	defer cancel()
	var complaints strings.Builder
	command := exec.CommandContext(ctx, name, args...)
	command.Stdin = strings.NewReader(input)
	command.Stdout = output
	command.Stderr = &complaints
	command.Env = slices.DeleteFunc(os.Environ(), isWithheld)
	command.SysProcAttr = ownProcessGroup()
	command.WaitDelay = time.Second // for a site's wrapper script, whose children may hold the pipes
	err := command.Run()
	if err == nil || errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	if complaint := strings.TrimSpace(complaints.String()); complaint != "" {
		return errors.New(complaint)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// ask runs one of Slurm's commands on a cluster ("" for the local one), and returns its answer.
func ask(ctx context.Context, cluster, name string, args ...string) (string, error) {
	if cluster != "" {
		args = append([]string{"--clusters=" + cluster}, args...)
	}
	var answer strings.Builder
	err := run(ctx, "", &answer, name, args...)
	return answer.String(), err
}
