package inference

import (
	"time"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/sparse"
	"piham/model"
)

// A StepCost estimates slow work on a finished fit. It consists of tasks that can run side by side.
type StepCost struct {
	Time        time.Duration // of all tasks, on one thread
	Tasks       int
	TaskBytes   int64 // each task that runs at once
	SharedBytes int64 // the data, the fit, and what the tasks have in common
}

// EstimateExplain estimates [Explain], whose tasks are the layers.
func EstimateExplain(data *model.Dataset, result *Result) StepCost {
	const (
		// The bounds that package effects sets on its regressions.
		mostTies, pairBudget, fewestPairs, mostPairs = 200_000, 600_000, 10, 200
		mostAttributes, mostLayers, mostWorkers      = 30, 13, 8
		// What one row of a layer's regressions takes, for itself and for each term.
		rowSeconds, termSeconds = 2.5e-6, 5e-7
		rowBytes, termBytes     = 48, 8
	)
	nodes := float64(len(data.Nodes))
	terms := float64(min(len(data.Attributes)+len(data.Ignored), mostAttributes) + min(len(data.Layers), mostLayers))
	var layers []float64 // the ties of each that is explained
	for i := range data.Layers {
		switch layer := &data.Layers[i]; {
		case layer.Control || layer.Derived:
		case layer.Directed || data.Modes != nil:
			layers = append(layers, float64(layer.Listed.Len()))
		default: // each tie enters both ways round
			layers = append(layers, 2*float64(layer.Listed.Len()))
		}
	}
	pairsPerTie := min(max(pairBudget/(1+floats.Sum(layers)), fewestPairs), mostPairs)
	var allRows, mostRows float64
	for _, ties := range layers {
		rows := min(min(ties, mostTies)*(pairsPerTie+4), nodes*nodes) // with about four for the pairs that are listed
		allRows, mostRows = allRows+rows, max(mostRows, rows)
	}
	fit := EstimateCost(data, result.K, Settings{Sparse: result.Model.Sparse, Model: result.Model.Options})
	return StepCost{
		Time: duration(allRows * (rowSeconds + termSeconds*terms)), Tasks: min(len(layers), mostWorkers),
		TaskBytes: byteCount(mostRows * (rowBytes + termBytes*terms)), SharedBytes: fit.SharedBytes + fit.KeptBytes,
	}
}

// EstimatePlace estimates [Problem.Place], which samples the newcomers once against each restart.
func EstimatePlace(data, grown *model.Dataset, k int, settings Settings) StepCost {
	// Arranging the data takes as long as a few sweeps of all nodes. The others visit only the newcomers.
	const arrangingSweeps, placingSweeps = 4, 240
	fit := EstimateCost(grown, k, settings)
	newcomers := 1 - float64(len(data.Nodes))/float64(len(grown.Nodes))
	sweeps := arrangingSweeps + float64(settings.Restarts)*(1+placingSweeps*newcomers)
	return StepCost{
		Time: duration(sweeps * sparse.Measure(grown, k).Seconds), Tasks: settings.Restarts,
		TaskBytes: fit.TaskBytes, SharedBytes: 2*fit.SharedBytes + int64(1+settings.Restarts)*fit.KeptBytes,
	}
}

// EstimateCheck estimates [Problem.Check], whose tasks are the rings of draws.
func EstimateCheck(data *model.Dataset, k int, settings Settings, draws int) StepCost {
	// A task holds three simulated data sets at once, and the lists of neighbours that measure one.
	const entrySeconds, simulatedBytes = 1.2e-6, 3*entryBytes + 100
	fit := EstimateCost(data, k, settings)
	entries := float64(len(data.Nodes) * (1 + len(data.Attributes)))
	for i := range data.Layers {
		entries += float64(data.Layers[i].Listed.Len())
	}
	cost := StepCost{
		Time: duration(entrySeconds * entries * float64(draws)), Tasks: draws / ringLength,
		TaskBytes: byteCount(simulatedBytes * entries), SharedBytes: fit.SharedBytes + fit.SummaryBytes,
	}
	if !settings.Sparse {
		cost.Time += fit.Summary // it draws the parameters as the summary did
		return cost
	}
	const chains = 2 // of its own, as in sparseReplicas
	w, length := sparse.Measure(data, k), predictingLength(data, k)
	cost.Time += duration(chains * float64(length.Warmup+length.Draws) * w.Seconds)
	cost.SharedBytes += byteCount(chains * (w.ChainBytes + 4*float64(keptPoints(data, k))*w.DrawBytes))
	return cost
}

// EstimateRewire estimates [Rewire], whose tasks are the searches.
func EstimateRewire(data *model.Dataset) StepCost {
	alone, _ := tiesAlone(data)
	search := EstimateSearch(alone)
	return StepCost{Time: (1 + rewiredCopies) * search.Time, Tasks: 1 + rewiredCopies, TaskBytes: search.Bytes}
}
