package runs

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"sync"

	"piham/inference"
	"piham/internal/base/machine"
)

// A fit keeps in memory what has been read or prepared for one K.
type fit struct {
	problem   kept[inference.Problem]
	optimum   kept[savedResult]
	sampled   kept[savedResult]
	predictor kept[inference.Predictor]
	samplers  sync.Map // of *kept[inference.Sampler], by inference.Sampling
}

// A kept is a value that is slow to get. A failure is not kept.
type kept[T any] struct {
	mu    sync.Mutex
	value *T
}

func (k *kept[T]) get(fetch func() (*T, error)) (*T, error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	var err error
	if k.value == nil {
		k.value, err = fetch()
	}
	return k.value, err
}

func (k *kept[T]) set(value *T) {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.value = value
}

// fitAt returns the memory of one K. It drops the others when they would crowd out new work.
func (r *Run) fitAt(k int) *fit {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.fits[k] == nil {
		var communities int64
		for other := range r.fits {
			communities += int64(other)
		}
		const numbersPerMembership = 30 // a result's columns and a few restarts, on both sides
		if communities*int64(len(r.data.Nodes))*numbersPerMembership*8 > crowded {
			clear(r.fits)
		}
		r.fits[k] = new(fit)
	}
	return r.fits[k]
}

// crowded is how many bytes of other fits are kept at most.
const crowded = 1 << 30

// forget drops what is in memory of one K, when its files have changed.
func (r *Run) forget(k int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.fits, k)
}

// Problem returns the problem at k.
func (r *Run) Problem(k int) (*inference.Problem, error) {
	return r.fitAt(k).problem.get(func() (*inference.Problem, error) { return inference.NewProblem(r.data, k, r.plan.Settings) })
}

// remedy adds the command that makes a missing or damaged file of the fit at k.
func (r *Run) remedy(err error, kind Kind, k int) error {
	command := CommandLine(string(kind), r.dir, "-k", strconv.Itoa(k))
	switch {
	case isAbsent(err) && !slices.Contains(r.Fitted(), k):
		return fmt.Errorf("%s has no fit at K = %d yet; make it with: %s", r.dir, k, command)
	case isAbsent(err) || isDamaged(err):
		return fmt.Errorf("%w; make it again with: %s", err, command)
	default:
		return err
	}
}

// optimum returns the fit at k as it was before any sampling.
func (r *Run) optimum(k int) (*savedResult, error) {
	saved, err := r.fitAt(k).optimum.get(func() (*savedResult, error) { return load[savedResult](r.store, atK(k, resultFile)) })
	return saved, r.remedy(err, Fit, k)
}

// latest returns the fit at k, sampled if it has been.
func (r *Run) latest(k int) (*savedResult, error) {
	saved, err := r.fitAt(k).sampled.get(func() (*savedResult, error) { return load[savedResult](r.store, atK(k, sampledFile)) })
	if isAbsent(err) {
		return r.optimum(k)
	}
	return saved, r.remedy(err, Sample, k)
}

// Result returns the fit at k, sampled if it has been. The first call reads the disk.
func (r *Run) Result(k int) (*inference.Result, error) {
	saved, err := r.latest(k)
	if err != nil {
		return nil, err
	}
	return saved.Result, nil
}

// Predictor returns the predictions of the fit at k. The first call is slow.
func (r *Run) Predictor(ctx context.Context, k int) (*inference.Predictor, error) {
	return r.fitAt(k).predictor.get(func() (*inference.Predictor, error) {
		problem, result, err := r.problemAndOptimum(k)
		if err != nil {
			return nil, err
		}
		restarts := make([]inference.Restart, len(result.Restarts))
		for i, outcome := range result.Restarts {
			t := task{Kind: restartTask, K: k, Index: outcome.Index}
			name := t.file()
			if outcome.Stop == inference.Interrupted {
				name = t.stoppedFile()
			}
			saved, err := load[savedRestart](r.store, name)
			if err != nil {
				return nil, r.remedy(err, Fit, k)
			}
			restarts[i] = saved.Restart
		}
		return problem.Predictor(ctx, restarts, machine.Threads())
	})
}

func (r *Run) problemAndOptimum(k int) (*inference.Problem, *inference.Result, error) {
	saved, err := r.optimum(k)
	if err != nil {
		return nil, nil, err
	}
	problem, err := r.Problem(k)
	return problem, saved.Result, err
}

// sampler returns the sampler of the fit at k. Its chains share their preconditioning.
func (r *Run) sampler(k int, sampling inference.Sampling) (*inference.Sampler, error) {
	slot, _ := r.fitAt(k).samplers.LoadOrStore(sampling, new(kept[inference.Sampler]))
	return slot.(*kept[inference.Sampler]).get(func() (*inference.Sampler, error) {
		problem, result, err := r.problemAndOptimum(k)
		if err != nil {
			return nil, err
		}
		return problem.Sampler(result, sampling)
	})
}

// Checks returns the predictive check of the fit at k, or nil until a Check has finished.
func (r *Run) Checks(k int) ([]inference.Check, error) {
	saved, err := load[savedChecks](r.store, atK(k, checksFile))
	if isAbsent(err) {
		return nil, nil
	} else if err != nil {
		return nil, r.remedy(err, Check, k)
	}
	return saved.Checks, nil
}

// Names returns the k names that the user gave to the communities; "" where there is none.
func (r *Run) Names(k int) []string {
	names := make([]string, k)
	if saved, err := load[savedNames](r.store, atK(k, namesFile)); err == nil {
		copy(names, saved.Names)
	}
	return names
}

// SetNames saves the names of the communities at k. It needs no lock, since no job writes them.
func (r *Run) SetNames(k int, names []string) error {
	return save(r.store, atK(k, namesFile), &savedNames{names})
}

// scanFolds reads the scores that are not in memory yet. It passes over a damaged file, which the next Select makes again.
func (r *Run) scanFolds() {
	for _, name := range r.store.list(foldsDir) {
		t, ok := foldOfFile(name)
		r.mu.Lock()
		_, known := r.folds[t]
		r.mu.Unlock()
		if ok && !known {
			_, _ = r.recall(t)
		}
	}
}

func (r *Run) addFold(t task, scores []inference.Score) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.folds[t], r.selection = scores, nil
}

// scores returns every score by K and fold, and the number of folds; 0 if there is none. The caller holds r.mu.
func (r *Run) scores() (scores []inference.Score, folds int) {
	for _, t := range slices.SortedFunc(maps.Keys(r.folds), task.compare) {
		scores, folds = append(scores, r.folds[t]...), t.Of
	}
	return scores, folds
}

// Selection compares the values of K scored so far, also during a job. It is cheap.
func (r *Run) Selection() inference.Selection {
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.folds) == 0 {
		return inference.Selection{}
	}
	if r.selection == nil {
		r.selection = new(inference.Select(r.scores()))
	}
	return *r.selection
}

// Folds returns the number of folds that the run is cross-validated on, or 0 if that is still open.
func (r *Run) Folds() int {
	r.mu.Lock()
	defer r.mu.Unlock()
	for t := range r.folds {
		return t.Of
	}
	return r.plan.Work.Folds
}
