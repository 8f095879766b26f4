package runs

import (
	"context"
	"errors"
	"slices"
	"time"

	"piham/inference"
	"piham/internal/base/machine"
)

// stages does the job's work.
func (j *Job) stages(ctx context.Context) error {
	if _, err := j.run.Estimate(j.work); err != nil {
		return err
	}
	switch j.work.Kind {
	case Select:
		return j.selectK(ctx)
	case Sample:
		return j.sample(ctx)
	case Check:
		return j.check(ctx)
	default:
		return j.fit(ctx, j.work.K)
	}
}

// begin starts a stage, and returns its tasks. Later is the time of the stages that follow.
func (j *Job) begin(stage Stage, k int, p stagePlan, later time.Duration) *taskList {
	list := newTaskList(p.tasks, p.costs)
	j.progress.begin(stage, k, list, p.estimate(j.work.threads()).Time, later)
	return list
}

// doTasks does those of a stage's tasks that are not saved, until they are done or the user says stop.
func (j *Job) doTasks(ctx context.Context, list *taskList) (stopped bool, err error) {
	for i, t := range list.tasks {
		if shown, err := j.run.recall(t); err == nil {
			list.set(i, shown)
		} else if !isAbsent(err) {
			j.progress.notef("%v; doing %s again", err, t)
			j.run.store.remove(t.file())
		}
	}
	j.progress.skip()
	todo := len(list.unfinished())
	if todo == 0 {
		return false, nil
	}
	if todo < len(list.tasks) {
		j.progress.notef("resuming: %d of %d %ss are saved already", len(list.tasks)-todo, len(list.tasks), list.tasks[0].Kind)
	}

	stage, endStage := context.WithCancelCause(ctx)
	defer endStage(nil)
	if list.tasks[0].Kind != summaryTask {
		go j.awaitStop(stage, list, endStage)
	}
	if j.work.Slurm && needsCluster(list) {
		err = j.onCluster(stage, list)
	} else {
		if !j.work.Slurm && abandonArray(j.run.dir, j.work.name()) {
			j.progress.notef("cancelled the Slurm job that was doing this work")
		}
		err = j.run.performAll(stage, list, j.work.threads())
	}
	if errors.Is(err, context.Canceled) && ctx.Err() == nil {
		return len(list.unfinished()) > 0, nil
	}
	return false, err
}

// needsCluster spares a summary the queue if this machine does it in moments, or the user has said stop.
func needsCluster(list *taskList) bool {
	t, c := list.tasks[0], list.costs[0]
	return t.Kind != summaryTask || !t.Stopped && (c.time > time.Minute || c.bytes+c.shared > machine.Memory()/2)
}

// awaitStop ends the stage when the user says stop. Restarts go on until one has a point to keep.
func (j *Job) awaitStop(stage context.Context, list *taskList, endStage context.CancelCauseFunc) {
	select {
	case <-stage.Done():
		return
	case <-j.stop:
	}
	hasPoint := func(t Task) bool { return len(t.Trace) > 0 || t.State == Finished }
	for list.tasks[0].Kind == restartTask && !j.work.Slurm && stage.Err() == nil && !slices.ContainsFunc(list.snapshot(), hasPoint) {
		time.Sleep(20 * time.Millisecond)
	}
	endStage(errStopped)
}

func (j *Job) fit(ctx context.Context, k int) error {
	r, threads := j.run, j.work.threads()
	p := planFit(r.data, r.plan.Settings, k)
	writing := p.writing.estimate(threads).Time
	restarts := j.begin(Fitting, k, p.restarts, p.summary.estimate(threads).Time+writing)
	stopped, err := j.doTasks(ctx, restarts)
	if err != nil {
		return err
	}
	p.summary.tasks[0].Stopped = stopped
	summary := j.begin(Summarising, k, p.summary, writing)
	if _, err := r.recall(summary.tasks[0]); isAbsent(err) && r.store.has(atK(k, resultFile)) {
		r.endReaders(k)
	}
	if _, err := j.doTasks(ctx, summary); err != nil {
		return err
	}
	if saved, err := r.optimum(k); err == nil && !saved.Stopped {
		for _, t := range restarts.tasks {
			r.store.remove(t.stoppedFile())
		}
	}
	if _, err := r.latest(k); isDamaged(err) && r.store.has(atK(k, sampledFile)) {
		j.progress.notef("%v; until then the intervals are those of the fit", err)
		r.store.remove(atK(k, sampledFile))
	}
	return j.publish(ctx, k)
}

// endReaders cancels the jobs that build on the stopped fit at k, which is about to be replaced.
func (r *Run) endReaders(k int) {
	for _, j := range r.underWay() {
		if j.work.K == k && (j.work.Kind == Sample || j.work.Kind == Check) {
			j.Cancel()
			<-j.done
		}
	}
}

func (j *Job) selectK(ctx context.Context) error {
	r := j.run
	folds := j.begin(Scoring, 0, planFolds(r.data, r.plan.Settings, j.work), finalFit(r.data, r.plan.Settings, j.work).Time)
	if _, err := j.doTasks(ctx, folds); err != nil {
		return err
	}
	if err := r.publishScores(ctx); err != nil {
		return err
	}
	switch k := r.Selection().Recommended; {
	case j.work.ScoreOnly:
		return nil
	case k > 0:
		return j.fit(ctx, k)
	case len(folds.unfinished()) > 0:
		j.progress.notef("stopped before any K had all its folds")
		return context.Canceled
	default:
		return errors.New("no fold holds a value to score; the data are too few to cross-validate, so choose K yourself with 'piham fit'")
	}
}

func (j *Job) sample(ctx context.Context) error {
	r, k := j.run, j.work.K
	p, err := r.planChains(j.work)
	if err != nil {
		return err
	}
	writing := planWriting(r.data, r.plan.Settings, k)
	list := j.begin(Sampling, k, p, 2*writing.estimate(j.work.threads()).Time)
	saved := &savedResult{Sampling: j.work.Sampling}
	if saved.Stopped, err = j.doTasks(ctx, list); err != nil {
		return err
	}
	for i, shown := range list.snapshot() {
		if shown.State == Finished {
			saved.Chains = append(saved.Chains, i)
		}
	}
	if len(saved.Chains) == 0 {
		j.progress.notef("stopped before any chain had finished")
		return context.Canceled
	}

	j.begin(Summarising, k, writing, writing.estimate(j.work.threads()).Time)
	chains, err := r.chains(k, saved)
	if err != nil {
		return err
	}
	sampler, err := r.sampler(k, j.work.Sampling)
	if err != nil {
		return err
	}
	if saved.Result, err = sampler.Summarise(chains); err != nil {
		return err
	}
	if err := save(r.store, atK(k, sampledFile), saved); err != nil {
		return err
	}
	f := r.fitAt(k)
	f.sampled.set(saved)
	f.samplers.Clear()
	return j.publish(ctx, k)
}

// chains reads the chains behind a result; none unless it is sampled.
func (r *Run) chains(k int, saved *savedResult) ([]*inference.Chain, error) {
	var chains []*inference.Chain
	for _, index := range saved.Chains {
		chain, err := load[inference.Chain](r.store, task{Kind: chainTask, K: k, Index: index, Sampling: saved.Sampling}.file())
		if err != nil {
			return nil, r.remedy(err, Sample, k)
		}
		chains = append(chains, chain)
	}
	return chains, nil
}

func (j *Job) check(ctx context.Context) error {
	list := j.begin(Checking, j.work.K, j.run.planCheck(j.work), 0)
	checks, err := j.run.simulate(ctx, j.work, func(p inference.Progress) { list.report(0, p) })
	if err != nil {
		return err
	}
	return save(j.run.store, atK(j.work.K, checksFile), &savedChecks{checks})
}

func (r *Run) simulate(ctx context.Context, work Work, report func(inference.Progress)) ([]inference.Check, error) {
	saved, err := r.latest(work.K)
	if err != nil {
		return nil, err
	}
	chains, err := r.chains(work.K, saved)
	if err != nil {
		return nil, err
	}
	problem, err := r.Problem(work.K)
	if err != nil {
		return nil, err
	}
	return problem.Check(ctx, saved.Result, chains, work.Draws, inference.Control{Threads: work.threads(), Report: report})
}
