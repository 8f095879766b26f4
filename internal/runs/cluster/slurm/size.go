package slurm

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"time"
)

// defaultArrayLimit is Slurm's own MaxArraySize. No larger array is asked for, whatever a site allows.
const defaultArrayLimit = 1001

var arrayLimits = regexp.MustCompile(`(?mi)(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d+)`)

// ArrayLimit returns the most elements that the options, and every cluster that
// they name, allow in an array; 0 if a cluster allows no arrays.
func ArrayLimit(ctx context.Context, options Options) int {
	limit := defaultArrayLimit
	if options.mostElements > 0 {
		limit = min(limit, options.mostElements)
	}
	for _, cluster := range options.clusterNames() {
		config, _ := ask(ctx, cluster, "scontrol", "show", "config") // without an answer, the default holds
		limit = min(limit, parseArrayLimit(config))
	}
	return limit
}

func parseArrayLimit(config string) int {
	limit := defaultArrayLimit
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
