package slurm

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strconv"
	"time"
)

// defaultArrayLimit is Slurm's own MaxArraySize. No larger array is asked for, whatever a site allows.
const defaultArrayLimit = 1001

// Limits are what a site's configuration allows a job array.
type Limits struct {
	// Elements is the most that an array may have; 0 if there are to be no arrays.
	Elements int
	// AddressSpace is the percentage of its memory that a job may reserve (VSizeFactor); 0 for no limit.
	AddressSpace int
}

var (
	arrayLimits = regexp.MustCompile(`(?mi)(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d+)`)
	vSizeFactor = regexp.MustCompile(`(?mi)^VSizeFactor\s*=\s*(\d+)`)
)

// LimitsUnder returns the tightest limits of the options and of every cluster that they name.
func LimitsUnder(ctx context.Context, options Options) Limits {
	limits := Limits{Elements: min(cmp.Or(options.mostElements, defaultArrayLimit), defaultArrayLimit)}
	for _, cluster := range options.clusterNames() {
		config, _ := ask(ctx, cluster, "scontrol", "show", "config") // without an answer, the defaults hold
		limits.tighten(config)
	}
	return limits
}

// tighten takes over the limits in what scontrol shows of a cluster's configuration.
func (l *Limits) tighten(config string) {
	for _, match := range arrayLimits.FindAllStringSubmatch(config, -1) {
		if n, err := strconv.Atoi(match[1]); err == nil {
			l.Elements = min(l.Elements, n)
		}
	}
	if match := vSizeFactor.FindStringSubmatch(config); match != nil {
		percent, _ := strconv.Atoi(match[1])
		if percent > 0 && (l.AddressSpace == 0 || percent < l.AddressSpace) {
			l.AddressSpace = percent
		}
	}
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
