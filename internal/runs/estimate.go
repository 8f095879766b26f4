package runs

import (
	"fmt"
	"math"
	"slices"
	"time"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/model"
)

// programBytes is what the program takes before it has any data.
const programBytes = 30 << 20

// An Estimate is what work will take on this machine.
type Estimate struct {
	Time  time.Duration
	Bytes int64
}

// String gives "about 3 s and 40 MB".
func (e Estimate) String() string {
	size := fmt.Sprintf("%.0f MB", math.Ceil(float64(e.Bytes)/10e6)*10)
	if e.Bytes > 990e6 {
		size = fmt.Sprintf("%.1f GB", float64(e.Bytes)/1e9)
	}
	if e.Time < time.Second {
		return "under a second and about " + size
	}
	return "about " + Roughly(e.Time) + " and " + size
}

// Roughly gives a length of time in one unit: "40 s", "3 min", "2.5 h".
func Roughly(d time.Duration) string {
	switch {
	case d < 100*time.Second:
		return fmt.Sprintf("%.0f s", math.Ceil(d.Seconds()))
	case d < 100*time.Minute:
		return fmt.Sprintf("%.0f min", d.Minutes())
	case d < 48*time.Hour:
		return fmt.Sprintf("%.1f h", d.Hours())
	default:
		return fmt.Sprintf("%.0f days", d.Hours()/24)
	}
}

// A cost is what one task takes on one thread.
type cost struct {
	time time.Duration
	// bytes are its own, and shared those that all tasks of a process hold together.
	bytes, shared int64
}

// A stagePlan is a stage's tasks with their costs.
type stagePlan struct {
	tasks []task
	costs []cost
}

func (p *stagePlan) add(like task, n int, each cost) {
	p.tasks = append(p.tasks, tasksLike(like, n)...)
	p.costs = append(p.costs, slices.Repeat([]cost{each}, n)...)
}

// largest returns the most memory that any of the tasks takes.
func largest(costs []cost) cost {
	var most cost
	for _, c := range costs {
		most.bytes, most.shared = max(most.bytes, c.bytes), max(most.shared, c.shared)
	}
	return most
}

// workersFor returns how many of these tasks run at once: at least one, and no more than cores and memory allow.
func workersFor(costs []cost, threads int, memory int64) int {
	most := largest(costs)
	room := (memory - programBytes - most.shared) / max(most.bytes, 1)
	return int(max(1, min(int64(threads), int64(len(costs)), room)))
}

func (p stagePlan) estimate(threads int) Estimate {
	workers, most := workersFor(p.costs, threads, machine.Memory()), largest(p.costs)
	var seconds float64
	for _, c := range p.costs {
		seconds += c.time.Seconds()
	}
	// A thread that helps with another's task is worth less than one with a task of its own.
	const helperWorth = 0.6
	seconds /= float64(workers) + helperWorth*float64(threads-workers)
	const longest = 1e9 // seconds; keeps sums of estimates within a Duration
	return Estimate{time.Duration(min(seconds, longest) * float64(time.Second)), programBytes + most.shared + int64(workers)*most.bytes}
}

func (e Estimate) then(next Estimate) Estimate {
	return Estimate{e.Time + next.Time, max(e.Bytes, next.Bytes)}
}

// A fitPlan is the stages of a fit.
type fitPlan struct{ restarts, summary, writing stagePlan }

func planFit(data *model.Dataset, settings inference.Settings, k int) fitPlan {
	c := inference.EstimateCost(data, k, settings)
	var p fitPlan
	p.restarts.add(task{Kind: restartTask, K: k}, settings.Restarts, cost{c.Restart, c.TaskBytes, c.SharedBytes})
	p.summary.add(task{Kind: summaryTask, K: k}, 1, cost{c.Summary, c.SummaryBytes + int64(settings.Restarts)*c.KeptBytes, c.SharedBytes})
	p.writing = planWriting(data, settings, k)
	return p
}

func planWriting(data *model.Dataset, settings inference.Settings, k int) stagePlan {
	row := time.Microsecond
	if settings.MapOnly {
		row /= 2
	}
	var p stagePlan
	p.add(task{}, 1, cost{time: row * time.Duration(2*k*len(data.Nodes))})
	return p
}

func (p fitPlan) estimate(threads int) Estimate {
	return p.restarts.estimate(threads).then(p.summary.estimate(threads)).then(p.writing.estimate(threads))
}

func planFolds(data *model.Dataset, settings inference.Settings, work Work) stagePlan {
	var p stagePlan
	for _, k := range inference.CoarseToFine(work.Ks) {
		c := inference.EstimateCost(data, k, settings)
		p.add(task{Kind: foldTask, K: k, Of: work.Folds}, work.Folds, cost{c.Fold, c.TaskBytes, c.SharedBytes})
	}
	return p
}

// finalFit guesses the fit that ends a Select, before its K is known.
func finalFit(data *model.Dataset, settings inference.Settings, work Work) Estimate {
	if work.ScoreOnly {
		return Estimate{}
	}
	return planFit(data, settings, work.Ks[len(work.Ks)/2]).estimate(work.threads())
}

// EstimateWork estimates a Fit or a Select. If that cannot run here, the error says what to change.
func EstimateWork(data *model.Dataset, settings inference.Settings, work Work) (Estimate, error) {
	work, err := work.complete()
	if err != nil {
		return Estimate{}, err
	}
	if _, err := inference.NewProblem(data, work.largestK(), settings); err != nil {
		return Estimate{}, err
	}
	return estimateValid(data, settings, work)
}

// estimateValid is EstimateWork without the check of the data, which takes a pass over the ties.
func estimateValid(data *model.Dataset, settings inference.Settings, work Work) (Estimate, error) {
	k, memory := work.largestK(), machine.Memory()
	if work.Slurm {
		memory = math.MaxInt64 // sbatch knows the cluster's nodes, and refuses what none of them can hold
	}
	if err := inference.Feasible(data, k, settings, memory); err != nil {
		return Estimate{}, err
	}
	if work.Kind == Select {
		return planFolds(data, settings, work).estimate(work.threads()).then(finalFit(data, settings, work)), nil
	}
	return planFit(data, settings, k).estimate(work.threads()), nil
}

func (r *Run) planChains(work Work) (stagePlan, error) {
	sampler, err := r.sampler(work.K, work.Sampling)
	if err != nil {
		return stagePlan{}, err
	}
	length, bytes := sampler.Cost()
	fit := inference.EstimateCost(r.data, work.K, r.plan.Settings)
	var p stagePlan
	p.add(task{Kind: chainTask, K: work.K, Sampling: work.Sampling}, work.Sampling.Chains, cost{length, bytes, fit.SharedBytes + fit.SummaryBytes})
	return p, nil
}

// planCheck takes a simulated data set for about a tenth of a restart.
func (r *Run) planCheck(work Work) stagePlan {
	c := inference.EstimateCost(r.data, work.K, r.plan.Settings)
	var p stagePlan
	p.add(task{}, 1, cost{c.Restart / 10 * time.Duration(work.Draws), c.SummaryBytes, c.SharedBytes})
	return p
}

// Estimate estimates any work on this run. If that cannot run here, the error says why.
func (r *Run) Estimate(work Work) (Estimate, error) {
	work, err := r.complete(work)
	if err != nil {
		return Estimate{}, err
	}
	switch work.Kind {
	case Sample:
		chains, err := r.planChains(work)
		if err != nil {
			return Estimate{}, err
		}
		if most := largest(chains.costs); !work.Slurm && most.bytes+most.shared > machine.Memory() {
			return Estimate{}, fmt.Errorf("one chain needs %d MB, and there are %d MB; sample on a larger machine or with --slurm",
				(most.bytes+most.shared)/1e6, machine.Memory()/1e6)
		}
		return chains.estimate(work.threads()), nil
	case Check:
		_, err := r.optimum(work.K)
		return r.planCheck(work).estimate(work.threads()), err
	default:
		if _, err := r.Problem(work.largestK()); err != nil {
			return Estimate{}, err
		}
		return estimateValid(r.data, r.plan.Settings, work)
	}
}
