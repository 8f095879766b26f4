package inference

import (
	"time"

	"piham/inference/internal/effects"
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
	w, fit := effects.Measure(data), EstimateCost(data, result.K, Settings{Sparse: result.Model.Sparse, Model: result.Model.Options})
	return StepCost{Time: duration(w.Seconds), Tasks: w.Tasks, TaskBytes: byteCount(w.TaskBytes), SharedBytes: fit.SharedBytes + fit.KeptBytes}
}

// EstimatePlace estimates [Problem.Place], which samples the newcomers once against each restart.
func EstimatePlace(data, grown *model.Dataset, k int, settings Settings) StepCost {
	// Arranging the data takes as long as a few sweeps of all nodes. The others visit only the newcomers.
	const arrangingSweeps = 4
	fit := EstimateCost(grown, k, settings)
	newcomers := 1 - float64(len(data.Nodes))/float64(len(grown.Nodes))
	sweeps := arrangingSweeps + float64(settings.Restarts)*(1+sparse.PlacingSweeps*newcomers)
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
	chains := float64(len(checkingChains))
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
