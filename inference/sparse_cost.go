package inference

import (
	"math"

	"piham/inference/internal/sparse"
	"piham/model"
)

// The length of the default model's chains follows from the size of the data alone, never from a clock.
const (
	// usualBudget is the time, in estimated seconds, that sets the length of one of a fit's own chains.
	// A chain goes on for up to longestBudget if that lets it be trusted.
	usualBudget, longestBudget            = 0.5, 2
	fewestSweeps, usualSweeps, mostSweeps = 80, 400, 5000
	// warmupShare is the part of a chain that is warm-up, but at least fewestWarmup sweeps.
	warmupShare, fewestWarmup = 0.2, 30
	// mapOnlyDraws follow the warm-up where the uncertainty is skipped.
	mapOnlyDraws = 10
	// mostPredictingSweeps are enough for predictions, which settle long before intervals do.
	mostPredictingSweeps = 160
)

func lengthOf(sweeps int) sparse.Length {
	warmup := max(int(warmupShare*float64(sweeps)), fewestWarmup)
	return sparse.Length{Warmup: warmup, Draws: sweeps - warmup}
}

func affordableSweeps(data *model.Dataset, k int) int {
	return int(min(max(usualBudget/sparse.Measure(data, k).Seconds, fewestSweeps), usualSweeps))
}

// fitLength returns that of a fit's own chains, which run longer where that is cheap.
func fitLength(data *model.Dataset, k int, settings Settings) sparse.Length {
	length := lengthOf(affordableSweeps(data, k))
	if settings.MapOnly {
		length.Draws = mapOnlyDraws
	} else {
		length.MostSweeps = int(min(longestBudget/sparse.Measure(data, k).Seconds, mostSweeps))
	}
	return length
}

func predictingLength(data *model.Dataset, k int) sparse.Length {
	sweeps := min(affordableSweeps(data, k), mostPredictingSweeps)
	return sparse.Length{Warmup: sweeps / 2, Draws: sweeps - sweeps/2}
}

// keptPoints is how many draws of each chain predictions average: fewer where they are large.
func keptPoints(data *model.Dataset, k int) int {
	const fewest, most, budget = 2, 16, 30e6 // bytes
	return int(min(max(budget/sparse.Measure(data, k).DrawBytes, fewest), most))
}

// sparseCost is [EstimateCost] for the default model.
func sparseCost(data *model.Dataset, k int, settings Settings) Cost {
	const (
		settlingSweeps                = 6
		summaryPerNode, summaryPerTie = 4e-6, 4e-7 // seconds
	)
	w, nodes, speedup := sparse.Measure(data, k), float64(len(data.Nodes)), sparse.Speedup(data)
	seconds := func(length sparse.Length) float64 {
		// A chain that may go on is taken to end half way, on a logarithmic scale.
		fewest := float64(length.Warmup + length.Draws)
		sweeps := math.Sqrt(fewest * max(fewest, speedup*float64(length.MostSweeps)))
		return (settlingSweeps + sweeps) * w.Seconds / speedup
	}
	predicting := float64(len(predictingChains(settings))) * seconds(predictingLength(data, k))
	return Cost{
		Restart:     duration(seconds(fitLength(data, k, settings))),
		Fold:        duration(predicting) + EstimateSearch(data).Time,
		Summary:     duration(summaryPerNode*nodes + summaryPerTie*w.Listed),
		SharedBytes: byteCount(w.ModelBytes + entryBytes*w.Listed + nodes*float64(nodeBytes+8*len(data.Attributes))),
		TaskBytes:   byteCount(w.ChainBytes + w.RecordBytes), KeptBytes: byteCount(w.RecordBytes), SummaryBytes: byteCount(3 * w.RecordBytes),
	}
}
