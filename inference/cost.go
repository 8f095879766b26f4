package inference

import (
	"fmt"
	"math"
	"time"

	"piham/internal/base/kernel"
	"piham/model"
)

// A Cost estimates what a fit needs. Memory is right to within about a third.
// Time can be off by a factor of three, since the number of steps depends on
// how clear the communities are.
type Cost struct {
	Restart, Fold, Summary time.Duration // of one task, on one thread
	SharedBytes            int64         // the data and the model
	TaskBytes              int64         // each restart or fold that runs at once
	KeptBytes              int64         // each finished restart that is held in memory
	SummaryBytes           int64         // Summarise
}

const (
	usualEvaluations = 150 // of a restart by L-BFGS
	entryBytes       = 16  // two nodes and a value
	nodeBytes        = 60  // an id and its place in an index

	// mostForAllPairs is the most nodes in a layer that is summed pair by pair.
	mostForAllPairs = 50_000
	longestRestart  = 14 * 24 * time.Hour
)

// EstimateCost is quick, and allocates nothing large.
func EstimateCost(data *model.Dataset, k int, settings Settings) Cost {
	w := model.Measure(data, k, settings.Model)
	nodes, size := float64(len(data.Nodes)), float64(w.Parameters)
	vector, lists, rows := 8*size, entryBytes*w.Entries, 8*nodes*float64(kernel.Stride(k+1))
	evaluation := w.Seconds
	if w.Parameters > cachedParameters {
		evaluation *= 1.5
	}

	// L-BFGS holds two points with their gradients, the preconditioner and the history.
	restart := usualEvaluations * (evaluation + 3e-9*size*math.Sqrt(kernel.Slowdown()))
	task := w.Bytes + vector*float64(6+memoryFor(w.Parameters))
	if w.Parameters > cachedParameters {
		task += 2 * lists // renumbered
	}
	if settings.Optimizer == Adam {
		restart, task = adamSteps*(evaluation+5e-9*size), w.Bytes+4*vector
	}
	summary, summaryBytes := 3e-8*size*float64(settings.Restarts), 5*vector
	if !settings.MapOnly {
		seconds, bytes := laplaceCost(w, nodes, evaluation)
		summary, summaryBytes = summary+seconds, summaryBytes+bytes
	}
	return Cost{
		Restart: duration(restart), Fold: duration(restart * float64(settings.Restarts) / 2), Summary: duration(summary),
		SharedBytes: byteCount(2*lists + float64(graphKinds)*rows + nodes*float64(nodeBytes+8*len(data.Attributes))),
		TaskBytes:   byteCount(task), KeptBytes: byteCount(vector), SummaryBytes: byteCount(summaryBytes),
	}
}

// laplaceCost estimates the uncertainty, and the columns that it adds to a result.
func laplaceCost(w model.Workload, nodes, evaluation float64) (seconds, bytes float64) {
	size, block := float64(w.Parameters), float64(w.NodeSize)
	seconds, bytes = 6e-7*size, w.Bytes+7*8*size
	if w.Parameters <= fullHessianLimit {
		return seconds + size*size*(4e-8+1e-11*size*kernel.Slowdown()), bytes + 8*size*size + 32*nodes*nodes
	}
	seconds += max(1, fewestProducts*(evaluation+3e-9*size)) + 1e-7*w.Entries + 1e-9*nodes*block*block*block
	seconds += 1e-7 * nodes * nodes * float64(len(w.AllPairs))
	return seconds, bytes + 7*8*size + 2*entryBytes*w.Entries
}

// duration and byteCount stop where sums of many of them still fit their types.
func duration(seconds float64) time.Duration { return time.Duration(min(seconds, 1e8) * 1e9) }
func byteCount(bytes float64) int64          { return int64(min(bytes, 1e15)) }

// peak is the memory of a fit that runs one restart at a time.
func (c Cost) peak(restarts int) float64 {
	return float64(c.SharedBytes) + max(float64(c.TaskBytes), float64(c.SummaryBytes)+float64(restarts)*float64(c.KeptBytes))
}

// Feasible returns an error that says what to change if the fit cannot run in that many bytes, or would take weeks.
func Feasible(data *model.Dataset, k int, settings Settings, memory int64) error {
	if layers := model.Measure(data, k, settings.Model).AllPairs; len(layers) > 0 && len(data.Nodes) > mostForAllPairs {
		return tooManyPairs(&data.Layers[layers[0]], len(data.Nodes))
	}
	cost := EstimateCost(data, k, settings)
	if need := cost.peak(settings.Restarts); need > float64(memory) {
		return fmt.Errorf("the fit needs about %s of memory, and there are %s; %s",
			inBytes(need), inBytes(float64(memory)), waysToShrink(data, k, settings, float64(memory)))
	}
	if cost.Restart > longestRestart {
		return fmt.Errorf("one restart would take about %.0f days; choose a smaller K", cost.Restart.Hours()/24)
	}
	return nil
}

func tooManyPairs(l *model.Layer, nodes int) error {
	remedy := fmt.Sprintf("try --layer %s=%s, or --absent %[1]s=missing", l.Name, model.Poisson)
	if l.Distribution == model.Bernoulli {
		remedy = "use the default model's binary layers in place of --preset paper"
	}
	return fmt.Errorf("as %s, layer %q takes all %.2g pairs of nodes at every step, which is too much above %d nodes; %s",
		l.Distribution.Title(), l.Name, float64(nodes)*float64(nodes), mostForAllPairs, remedy)
}

// waysToShrink names the least change that makes a fit small enough.
func waysToShrink(data *model.Dataset, k int, settings Settings, memory float64) string {
	const elsewhere = "use a larger machine, for instance with --slurm"
	fits := func() bool { return EstimateCost(data, k, settings).peak(settings.Restarts) <= memory }
	flags := ""
	if !settings.MapOnly {
		if settings.MapOnly, flags = true, " --map-only"; fits() {
			return "try --map-only, or " + elsewhere
		}
	}
	if settings.Restarts > 1 {
		if settings.Restarts, flags = 1, flags+" --restarts 1"; fits() {
			return "try" + flags + ", or " + elsewhere
		}
	}
	for k > 2 {
		if k = k * 3 / 4; fits() {
			return fmt.Sprintf("try%s -k %d, or %s", flags, k, elsewhere)
		}
	}
	return "leave out layers, or " + elsewhere
}

func inBytes(bytes float64) string {
	if bytes < 1e9 {
		return fmt.Sprintf("%.0f MB", bytes/1e6)
	}
	return fmt.Sprintf("%.1f GB", bytes/1e9)
}
