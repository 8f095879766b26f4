package inference

import (
	"fmt"
	"time"

	"piham/inference/internal/sparse"
	"piham/model"
)

const (
	// mostForAllPairs is the most nodes in a layer that is summed pair by pair.
	mostForAllPairs = 50_000
	longestRestart  = 14 * 24 * time.Hour
)

// An AllPairsError says that a layer's distribution visits every pair of nodes
// at every step, and that there are too many. Poisson counts, the default model's
// binary layers, and layers whose unlisted pairs are missing do not.
type AllPairsError struct {
	Layer        string
	Distribution model.Distribution
	Nodes        int
}

func (e *AllPairsError) Error() string {
	return fmt.Sprintf("as %s, layer %q takes all %.2g pairs of nodes at every step, which is too much above %d nodes",
		e.Distribution.Title(), e.Layer, float64(e.Nodes)*float64(e.Nodes), mostForAllPairs)
}

// A MemoryError says that a fit needs more memory than there is, and which
// changes together make it small enough. If it names none, none of them is enough.
type MemoryError struct {
	Need, Have int64 // bytes

	MapOnly    bool // skip the uncertainty
	OneRestart bool
	K          int // a smaller K; 0 to keep it
}

func (e *MemoryError) Error() string {
	return fmt.Sprintf("the fit needs about %s of memory, and there are %s", inBytes(e.Need), inBytes(e.Have))
}

// Feasible returns an error if the fit cannot run in that many bytes (a
// [*MemoryError]), or would take weeks (an [*AllPairsError], where that is why).
// A dense preset refuses what only the default model has with a [*model.PresetError].
func Feasible(data *model.Dataset, k int, settings Settings, memory int64) error {
	if err := data.SuitsDense(); err != nil && !settings.Sparse {
		return err
	}
	allPairs := allPairsLayers(data, k, settings)
	if len(allPairs) > 0 && len(data.Nodes) > mostForAllPairs {
		layer := &data.Layers[allPairs[0]]
		return &AllPairsError{Layer: layer.Name, Distribution: layer.Distribution, Nodes: len(data.Nodes)}
	}
	cost := EstimateCost(data, k, settings)
	if need := cost.peak(settings.Restarts); need > memory {
		failure := leastChange(data, k, settings, memory)
		failure.Need, failure.Have = need, memory
		return &failure
	}
	if cost.Restart > longestRestart {
		return fmt.Errorf("one restart would take about %.0f days; choose a smaller K", cost.Restart.Hours()/24)
	}
	return nil
}

// allPairsLayers lists those whose cost follows all pairs of nodes.
func allPairsLayers(data *model.Dataset, k int, settings Settings) (layers []int) {
	if !settings.Sparse {
		return model.Measure(data, k, settings.Model).AllPairs
	}
	for i := range data.Layers {
		if sparse.ByPairs(&data.Layers[i]) {
			layers = append(layers, i)
		}
	}
	return layers
}

// peak is the memory of a fit that runs one restart at a time.
func (c Cost) peak(restarts int) int64 {
	summary := float64(c.SummaryBytes) + float64(restarts)*float64(c.KeptBytes)
	return c.SharedBytes + max(c.TaskBytes, byteCount(summary))
}

// leastChange gives up the uncertainty, then restarts, then communities, until the fit is small enough.
func leastChange(data *model.Dataset, k int, settings Settings, memory int64) MemoryError {
	fits := func() bool { return EstimateCost(data, k, settings).peak(settings.Restarts) <= memory }
	change := MemoryError{MapOnly: !settings.MapOnly}
	settings.MapOnly = true
	if fits() {
		return change
	}
	change.OneRestart = settings.Restarts != 1
	settings.Restarts = 1
	if fits() {
		return change
	}
	for k > 2 {
		k = k * 3 / 4
		if fits() {
			change.K = k
			return change
		}
	}
	return MemoryError{}
}

func inBytes(bytes int64) string {
	if bytes < 1e9 {
		return fmt.Sprintf("%.0f MB", float64(bytes)/1e6)
	}
	return fmt.Sprintf("%.1f GB", float64(bytes)/1e9)
}
