package runs

import (
	"fmt"
	"time"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/runs/pool"
	"piham/internal/runs/store"
)

// A step is slow work on a fit that is no job: it saves nothing, and is done where it is asked for.

const programBytes = pool.ProgramBytes

// spread returns how long work takes on that many threads, of which the first is worth the most.
func spread(work time.Duration, threads int) time.Duration {
	return time.Duration(float64(work) / (1 + 0.7*float64(threads-1)))
}

// requireMemory refuses a step that would not fit, since the runtime cannot recover from that.
func requireMemory(step string, need int64) error {
	have := machine.Memory()
	if need <= have {
		return nil
	}
	if limit := machine.CheckAddressSpace(need); limit != nil {
		return fmt.Errorf("%s needs more memory than it may have: %w", step, limit)
	}
	return fmt.Errorf("%s needs about %d MB of memory, and there are %d MB; copy the run's folder to a larger machine",
		step, need/1e6, have/1e6)
}

// EstimateExport estimates the slowest kinds of export, those with the network's
// layout or a workbook. If that cannot be done here, the error says why.
func (f FitAt) EstimateExport() (pool.Estimate, error) {
	const (
		nodeSeconds, tieSeconds, layoutSeconds = 1e-4, 3e-6, 1.2e-6 // the last for one move of one node
		nodeBytes, tieBytes                    = 1000, 60
	)
	data := f.folder.Data
	nodes, ties := float64(len(data.Nodes)), 0.0
	for i := range data.Layers {
		ties += float64(data.Layers[i].Listed.Len())
	}
	length := time.Duration((nodeSeconds*nodes + tieSeconds*ties) * float64(time.Second) / 2)
	if !store.HasLayout(f.folder, f.k) {
		moves := min(max(6e6, 30*nodes), 200*nodes)
		length += spread(time.Duration(layoutSeconds*moves*float64(time.Second)), machine.Threads())
	}
	shared := inference.EstimateCost(data, f.k, f.folder.Plan.Settings).SharedBytes
	estimate := pool.Estimate{Time: length, Bytes: programBytes + shared + int64(nodeBytes*nodes+tieBytes*ties)}
	return estimate, requireMemory("exporting", estimate.Bytes)
}
