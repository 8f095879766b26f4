package inference

import (
	"math"
	"time"

	"piham/inference/internal/blocks"
	"piham/inference/internal/dense/laplace"
	"piham/inference/internal/dense/locality"
	"piham/inference/internal/dense/optimize"
	"piham/inference/internal/dense/start"
	"piham/internal/base/kernel"
	"piham/model"
)

// A Cost estimates what a fit needs. Memory is right to within about a third.
// The default model's time is mostly right to within a factor of two. That of a dense preset
// can be off by a factor of five, since its number of steps depends on how clear the communities are.
type Cost struct {
	Restart, Fold, Summary time.Duration // of one task, on one thread
	SharedBytes            int64         // the data and the model
	TaskBytes              int64         // each restart or fold that runs at once
	KeptBytes              int64         // each finished restart that is held in memory
	SummaryBytes           int64         // Summarise
}

const (
	entryBytes = 16 // two nodes and a value
	nodeBytes  = 60 // an id and its place in an index
)

// usualEvaluations is how many a restart by L-BFGS takes. Clear communities need
// a fifth of that, and a continuum thrice as many. The largest fits stop sooner.
func usualEvaluations(size float64, settings Settings) float64 {
	switch {
	case !settings.Partitions:
		return 150
	case size > 1e6:
		return 60
	}
	return 250
}

// EstimateCost is quick, and allocates nothing large.
func EstimateCost(data *model.Dataset, k int, settings Settings) Cost {
	if settings.Sparse {
		return sparseCost(data, k, settings)
	}
	w := model.Measure(data, k, settings.Model)
	nodes, size := float64(len(data.Nodes)), float64(w.Parameters)
	vector, lists, rows := 8*size, entryBytes*w.Entries, 8*nodes*float64(kernel.Stride(k+1))
	evaluation := w.Seconds
	if w.Parameters > locality.CachedParameters {
		evaluation *= 1.5
	}

	// L-BFGS holds two points with their gradients, the preconditioner and the history.
	restart := usualEvaluations(size, settings) * (evaluation + 3e-9*size*math.Sqrt(kernel.Slowdown()))
	task := w.Bytes + vector*float64(6+optimize.Remembered(w.Parameters))
	if w.Parameters > locality.CachedParameters {
		task += 2 * lists // renumbered
	}
	if settings.Optimizer == Adam {
		restart, task = optimize.AdamSteps*(evaluation+5e-9*size), w.Bytes+4*vector
	}
	summary, summaryBytes := 3e-8*size*float64(settings.Restarts), 5*vector
	if !settings.MapOnly {
		seconds, bytes := laplaceCost(w, nodes, evaluation)
		summary, summaryBytes = summary+seconds, summaryBytes+bytes
		seconds, bytes = briefCost(w, settings)
		summary, summaryBytes = summary+seconds, summaryBytes+bytes
	}
	return Cost{
		Restart: duration(restart), Fold: duration(restart * float64(settings.Restarts) / 2),
		Summary:     duration(summary),
		SharedBytes: byteCount(2*lists + float64(start.Views)*rows + nodes*float64(nodeBytes+8*len(data.Attributes))),
		TaskBytes:   byteCount(task), KeptBytes: byteCount(vector), SummaryBytes: byteCount(summaryBytes),
	}
}

// laplaceCost estimates the uncertainty, and the columns that it adds to a result.
func laplaceCost(w model.Workload, nodes, evaluation float64) (seconds, bytes float64) {
	size, block := float64(w.Parameters), float64(w.NodeSize)
	seconds, bytes = 6e-7*size, w.Bytes+7*8*size
	if w.Parameters <= laplace.FullLimit {
		return seconds + size*size*(4e-8+1e-11*size*kernel.Slowdown()), bytes + 8*size*size + 32*nodes*nodes
	}
	seconds += max(1, laplace.FewestProducts*(evaluation+3e-9*size)) + 1e-7*w.Entries + 1e-9*nodes*block*block*block
	seconds += 1e-7 * nodes * nodes * float64(len(w.AllPairs))
	return seconds, bytes + 7*8*size + 2*entryBytes*w.Entries
}

// duration and byteCount stop where sums of many of them still fit their types.
func duration(seconds float64) time.Duration { return time.Duration(min(seconds, 1e8) * 1e9) }
func byteCount(bytes float64) int64          { return int64(min(bytes, 1e15)) }

// A SearchCost estimates what a [Search] needs.
type SearchCost struct {
	Time  time.Duration // on one thread
	Bytes int64
	K     int // a guess at what it will find, for estimating the fit
}

// EstimateSearch is quick, and allocates nothing large.
func EstimateSearch(data *model.Dataset) SearchCost {
	const bytesPerEntry, tableBytes = 40, 50e6
	size, nodes := searchSize(data), float64(len(data.Nodes))
	k := max(int(min(0.7*math.Sqrt(nodes), 16)), 1)
	climbs, seconds := blocks.Effort(size, k)
	return SearchCost{
		Time:  duration(float64(climbs) * seconds),
		Bytes: byteCount(bytesPerEntry*float64(size) + min(tableBytes, 50*nodes*nodes)),
		K:     k,
	}
}

// searchSize is about how many values one pass of a search reads.
func searchSize(data *model.Dataset) int {
	size := len(data.Nodes) * (1 + len(data.Attributes))
	for i := range data.Layers {
		if layer := &data.Layers[i]; !layer.Derived {
			size += 2 * (layer.Listed.Len() + layer.Unobserved.Len())
		}
	}
	if data.Features != nil {
		size += data.Features.Entries.Len()
	}
	return size
}
