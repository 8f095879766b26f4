// Package slurm submits, watches and cancels job arrays through Slurm's own commands.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Available reports whether sbatch is on the path.
func Available() bool {
	_, err := exec.LookPath("sbatch")
	return err == nil
}

// call runs one of Slurm's commands, without the variables by which a user's
// shell would filter or reformat its answer.
func call(ctx context.Context, input, name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, name, args...)
	command.Stdin = strings.NewReader(input)
	command.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "SQUEUE_") || strings.HasPrefix(variable, "SCANCEL_") || strings.HasPrefix(variable, "SBATCH_WAIT=")
	})
	output, err := command.Output()
	if failed, ok := errors.AsType[*exec.ExitError](err); ok && len(bytes.TrimSpace(failed.Stderr)) > 0 {
		return "", errors.New(string(bytes.TrimSpace(failed.Stderr)))
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", name, err)
	}
	return string(output), nil
}

var arrayLimits = regexp.MustCompile(`(?mi)(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d+)`)

// ArrayLimit returns the most elements that the site allows in an array; 0 if it allows no arrays.
func ArrayLimit(ctx context.Context) int {
	config, _ := call(ctx, "", "scontrol", "show", "config") // without an answer, Slurm's default holds
	return parseArrayLimit(config)
}

func parseArrayLimit(config string) int {
	limit := 1001
	for _, match := range arrayLimits.FindAllStringSubmatch(config, -1) {
		if n, err := strconv.Atoi(match[1]); err == nil {
			limit = min(limit, n)
		}
	}
	return limit
}

// Pack deals tasks of these lengths into the elements of an array, at most
// limit of them, so that each has enough to do to be worth scheduling. The
// elements keep the tasks' order and take about equally long.
func Pack(lengths []time.Duration, limit int) [][]int {
	const worthScheduling = time.Minute
	var total time.Duration
	for _, length := range lengths {
		total += length
	}
	elements := min(max(int(total/worthScheduling), 2), len(lengths), limit)
	packs, loads := make([][]int, elements), make([]time.Duration, elements)
	for task, length := range lengths {
		lightest := slices.Index(loads, slices.Min(loads))
		packs[lightest] = append(packs[lightest], task)
		loads[lightest] += max(length, 1)
	}
	return packs
}
