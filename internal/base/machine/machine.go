// Package machine tells how many cores and how much memory this process may
// use, within the limits of a container or a Slurm allocation.
package machine

import (
	"math"
	"os"
	"runtime"
	"strconv"
)

// unlimited stands for a limit that is absent or cannot be read.
const unlimited = math.MaxInt64

// Threads returns the number of cores to keep busy.
func Threads() int {
	// The runtime knows the affinity mask and the quota of its own control group, but not of those above.
	return int(min(int64(runtime.GOMAXPROCS(0)), quotaCores(), slurmCores()))
}

// Memory returns the bytes that this process may hold, those that it holds now included.
func Memory() int64 { return min(systemMemory(), slurmMemory(), ownAddressSpace().memory()) }

// Not every site enforces its allocations with control groups, so Slurm's variables count too.

func slurmCores() int64 {
	return min(parseLimit(os.Getenv("SLURM_CPUS_PER_TASK"), 1), parseLimit(os.Getenv("SLURM_CPUS_ON_NODE"), 1))
}

func slurmMemory() int64 {
	if cores := parseLimit(os.Getenv("SLURM_CPUS_ON_NODE"), 1); cores != unlimited {
		if limit := parseLimit(os.Getenv("SLURM_MEM_PER_CPU"), cores<<20); limit != unlimited {
			return limit
		}
	}
	return parseLimit(os.Getenv("SLURM_MEM_PER_NODE"), 1<<20)
}

// parseLimit reads a positive number of units. Anything else, such as "max" or 0, is no limit.
func parseLimit(text string, unit int64) int64 {
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || n <= 0 || unit <= 0 || n > unlimited/unit {
		return unlimited
	}
	return n * unit
}
