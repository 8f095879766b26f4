package effects

import "piham/model"

// A Workload estimates what [Of] takes. The layers are its tasks.
type Workload struct {
	Seconds   float64 // of all, on one thread
	Tasks     int
	TaskBytes float64 // of the largest
}

// Measure returns the workload without reading the ties.
func Measure(data *model.Dataset) Workload {
	const (
		// What one row of a layer's regressions takes, for itself and for each term.
		rowSeconds, termSeconds = 2.5e-6, 5e-7
		rowBytes, termBytes     = 48, 8
		listedPerTie            = 4 // about so many pairs are listed beside those that are sampled
	)
	s, nodes, all := study{data: data}, float64(len(data.Nodes)), 1
	var layers []int // the ties of each that is explained
	for layer := range data.Layers {
		if l := &data.Layers[layer]; !isGiven(l) {
			ties := l.Listed.Len() * s.rowsPerTie(layer)
			layers, all = append(layers, ties), all+ties
		}
	}
	terms := float64(min(len(data.Attributes)+len(data.Ignored), mostAttributes) + min(len(data.Layers), 1+mostOtherLayers))
	w := Workload{Tasks: min(len(layers), mostWorkers)}
	for _, ties := range layers {
		rows := min(float64(min(ties, mostTies)*(pairsPerTie(all)+listedPerTie)), nodes*nodes)
		w.Seconds += rows * (rowSeconds + termSeconds*terms)
		w.TaskBytes = max(w.TaskBytes, rows*(rowBytes+termBytes*terms))
	}
	return w
}

// pairsPerTie returns how many pairs each tie is set against, given the ties of all layers.
func pairsPerTie(ties int) int { return min(max(pairBudget/ties, leastPairsPerTie), mostPairsPerTie) }
