package runs

import (
	"context"
	"time"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/report/export"
	"piham/internal/runs/pool"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
	"piham/model"
)

// A step is slow work on a fit that is no job: it saves nothing, and is done where it is asked for.
// Each has an estimate, whose error says why the step cannot be done here.

// estimateStep estimates a step on up to that many threads, and refuses one that would not fit in memory.
func estimateStep(what string, step inference.StepCost, threads int) (pool.Estimate, error) {
	cost, threads := pool.Within(step, threads)
	stage := tasks.Single("", 0, cost)
	return pool.EstimateOf(threads, stage), pool.Require(what, stage)
}

// estimateTasks is estimateStep for a step whose tasks have no use for a second thread.
func estimateTasks(what string, step inference.StepCost) (pool.Estimate, error) {
	return estimateStep(what, step, min(machine.Threads(), max(step.Tasks, 1)))
}

// EstimateExplain estimates [Explain].
func EstimateExplain(data *model.Dataset, result *inference.Result) (pool.Estimate, error) {
	return estimateTasks("explaining the ties", inference.EstimateExplain(data, result))
}

// Explain is [inference.Explain] on the threads that memory allows. The result may be a provisional one.
func Explain(ctx context.Context, data *model.Dataset, result *inference.Result) ([]inference.TieEffect, error) {
	estimate, err := EstimateExplain(data, result)
	if err != nil {
		return nil, err
	}
	return inference.Explain(ctx, data, result, estimate.Threads)
}

// EstimatePlace estimates [FitAt.Place].
func (f FitAt) EstimatePlace(grown *model.Dataset) (pool.Estimate, error) {
	return estimateTasks("placing the new nodes", inference.EstimatePlace(f.folder.Data, grown, f.k, f.folder.Plan.Settings))
}

// Place gives their communities to the nodes that grown has beyond the run's data.
func (f FitAt) Place(ctx context.Context, grown *model.Dataset) ([]inference.Newcomer, error) {
	estimate, err := f.EstimatePlace(grown)
	if err != nil {
		return nil, err
	}
	result, err := f.Result()
	if err != nil {
		return nil, err
	}
	restarts, err := tasks.RestartsBehind(f.folder, result)
	if err != nil {
		return nil, err
	}
	problem, err := f.folder.Fit(f.k).Problem()
	if err != nil {
		return nil, err
	}
	return problem.Place(ctx, result, restarts, grown, estimate.Threads)
}

// EstimateRewiring estimates [inference.Rewire] on up to that many threads.
func (r *Run) EstimateRewiring(threads int) (pool.Estimate, error) {
	if err := inference.CanRewire(r.Data()); err != nil {
		return pool.Estimate{}, err
	}
	return estimateStep("rewiring", inference.EstimateRewire(r.Data()), threads)
}

// reportCost is that of work in internal/report, which goes through the nodes and ties on one thread.
func (f FitAt) reportCost(perNode, perTie tasks.Cost) inference.StepCost {
	data := f.folder.Data
	nodes, ties := int64(len(data.Nodes)), int64(0)
	for i := range data.Layers {
		ties += int64(data.Layers[i].Listed.Len())
	}
	return inference.StepCost{
		Time:        perNode.Time*time.Duration(nodes) + perTie.Time*time.Duration(ties),
		SharedBytes: inference.EstimateCost(data, f.k, f.folder.Plan.Settings).SharedBytes + perNode.Bytes*nodes + perTie.Bytes*ties,
	}
}

// EstimateComparison estimates comparing the communities with labels or with another fit.
func (f FitAt) EstimateComparison() (pool.Estimate, error) {
	perNode, perTie := tasks.Cost{Time: 4 * time.Microsecond, Bytes: 200}, tasks.Cost{Time: 50 * time.Nanosecond}
	return estimateTasks("comparing", f.reportCost(perNode, perTie))
}

// EstimateExport estimates writing a file as if it were a workbook, which is the slowest to write, after the layout
// and the effects if it shows them. It lowers the request's threads to what memory allows.
func (f FitAt) EstimateExport(request *export.Request) (pool.Estimate, error) {
	perNode, perTie := tasks.Cost{Time: 30 * time.Microsecond, Bytes: 600}, tasks.Cost{Time: time.Microsecond, Bytes: 40}
	step := f.reportCost(perNode, perTie)
	format, _ := export.FormatOf(request.Path) // writing reports a path without a format
	if format.Extension == ".html" || request.Figure == "effects" {
		result, err := f.Result()
		if err != nil {
			return pool.Estimate{}, err
		}
		effects := inference.EstimateExplain(f.folder.Data, result)
		step.Time, step.Tasks, step.TaskBytes = step.Time+effects.Time, effects.Tasks, effects.TaskBytes
	}
	estimate, err := estimateTasks("exporting", step)
	_, request.Threads = pool.Within(step, request.Threads)
	if (!format.IsFigure || request.Figure == "network") && !store.HasLayout(f.folder, f.k) {
		const move = 1500 * time.Nanosecond // of one node
		nodes := len(f.folder.Data.Nodes)
		moves := min(max(6e6, 30*nodes), 200*nodes)
		estimate.Time += pool.EstimateOf(machine.Threads(), tasks.Single("", 0, tasks.Cost{Time: move * time.Duration(moves)})).Time
	}
	return estimate, err
}
