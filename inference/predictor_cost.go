package inference

import (
	"piham/inference/internal/tiecontext"
	"piham/model"
)

// EstimatePrediction says what [Problem.Predictor] and one ranking of ties need. Drawing what it predicts
// from takes Restart; each of its folds, if it has any, Fold and TaskBytes; and the rest Summary and SummaryBytes.
func EstimatePrediction(data *model.Dataset, k int, settings Settings) (cost Cost, folds int) {
	const (
		pairSeconds, caseSeconds = 1e-6, 1e-5 // to score a pair, and to learn from one
		caseBytes, contactBytes  = 400, 60
	)
	fit := EstimateCost(data, k, settings)
	nodes, layers, ties := float64(len(data.Nodes)), float64(len(data.Layers)), 0.0
	for i := range data.Layers {
		ties += float64(data.Layers[i].Listed.Len())
	}
	scored := nodes * nodes * layers
	if scored > allPairsScored {
		scored = max(candidatesScored, leastCandidates*nodes*layers) + 2*ties
	}
	surroundings := contactBytes*ties + 8*nodes*layers
	var plan tiecontext.Plan
	if settings.Context {
		plan = tiecontext.PlanFor(data)
	}
	restarts := 1.0
	if plan.Folds > 1 {
		restarts = float64(min(settings.Restarts, contextRestarts))
	}
	fold, own := restarts*fit.Restart.Seconds(), 0.0
	if settings.Sparse { // it predicts from chains of its own, and a fold begins with a search
		search, chains := EstimateSearch(data).Time.Seconds(), float64(len(predictingChains(settings)))
		own = fit.Fold.Seconds() - search
		fold = search + restarts*own/chains
		scored *= chains * float64(keptPoints(data, k)) / 10
	}
	return Cost{
		Restart:      duration(own),
		Fold:         duration(fold),
		Summary:      duration(pairSeconds*scored + caseSeconds*float64(plan.Cases)),
		SharedBytes:  fit.SharedBytes + byteCount(2*float64(settings.Restarts)*float64(fit.KeptBytes)),
		TaskBytes:    fit.TaskBytes + byteCount(surroundings+2*entryBytes*ties),
		SummaryBytes: byteCount(surroundings + caseBytes*float64(plan.Cases)),
	}, plan.Folds
}
