package tasks

import (
	"context"
	"fmt"
	"path"

	"piham/inference"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
)

// Chain draws from the posterior, going on from the fit. Its record is an [inference.Chain].
const Chain Kind = "chain"

// Chains returns the chains that sample the fit at k.
func Chains(f *store.Folder, k int, sampling inference.Sampling) (Stage, error) {
	sampler, err := samplerOf(f.Fit(k), sampling)
	if err != nil {
		return Stage{}, err
	}
	length, bytes := sampler.Cost()
	fit := inference.EstimateCost(f.Data, k, f.Plan.Settings)
	cost := Cost{length, bytes, fit.SharedBytes + fit.SummaryBytes}
	stage := Stage{Name: progress.Sampling, K: k}
	stage.add(Task{Kind: Chain, K: k, Sampling: sampling}, sampling.Chains, cost)
	return stage, nil
}

type chain struct{}

func (chain) file(t Task) string {
	name := fmt.Sprintf("chain%d-of%d-%d+%d.bin", t.Index+1, t.Sampling.Chains, t.Sampling.Warmup, t.Sampling.Draws)
	return store.AtK(t.K, path.Join(store.DerivedDir, name))
}

func (chain) recall(f *store.Folder, t Task, _ *progress.Task) error {
	return store.Verify(f.Files, t.File())
}

func (chain) do(ctx context.Context, f *store.Folder, t Task, attempt Attempt) error {
	sampler, err := samplerOf(f.Fit(t.K), t.Sampling)
	if err != nil {
		return err
	}
	drawn, err := sampler.Chain(ctx, t.Index, attempt.Control)
	if err != nil {
		return err
	}
	return store.Save(f.Files, t.File(), drawn)
}

// samplerOf returns the sampler of a fit. It is kept, so that its chains share their preconditioning.
func samplerOf(fit *store.Fit, sampling inference.Sampling) (*inference.Sampler, error) {
	slot, _ := fit.Samplers.LoadOrStore(sampling, new(store.Kept[inference.Sampler]))
	return slot.(*store.Kept[inference.Sampler]).Get(func() (*inference.Sampler, error) {
		optimum, err := fit.Optimum()
		if err != nil {
			return nil, err
		}
		problem, err := fit.Problem()
		if err != nil {
			return nil, err
		}
		return problem.Sampler(optimum.Result, sampling)
	})
}

// ChainsBehind reads the chains that a result at k was made from; none unless it is sampled.
func ChainsBehind(f *store.Folder, k int, saved *store.Result) ([]*inference.Chain, error) {
	var chains []*inference.Chain
	for _, index := range saved.Chains {
		t := Task{Kind: Chain, K: k, Index: index, Sampling: saved.Sampling}
		drawn, err := store.Load[inference.Chain](f.Files, t.File())
		if err != nil {
			return nil, f.Fit(k).Missing(err, store.SampleWork)
		}
		chains = append(chains, drawn)
	}
	return chains, nil
}

// MergeChains returns the result of the saved chains with these indices.
func MergeChains(f *store.Folder, k int, sampling inference.Sampling, indices []int) (*store.Result, error) {
	saved := &store.Result{Sampling: sampling, Chains: indices, Stopped: len(indices) < sampling.Chains}
	chains, err := ChainsBehind(f, k, saved)
	if err != nil {
		return nil, err
	}
	sampler, err := samplerOf(f.Fit(k), sampling)
	if err != nil {
		return nil, err
	}
	saved.Result, err = sampler.Summarise(chains)
	return saved, err
}

// LongerChains says whether a sampled result at k is to make way for longer chains, and for which.
func LongerChains(f *store.Folder, k int, saved *store.Result) (inference.Sampling, bool) {
	sampler, err := samplerOf(f.Fit(k), saved.Sampling)
	if err != nil || saved.Stopped {
		return saved.Sampling, false
	}
	return sampler.Longer(saved.Result)
}

// DropChains removes the chains behind a result at k that has been replaced.
func DropChains(f *store.Folder, k int, replaced *store.Result) {
	for _, index := range replaced.Chains {
		f.Files.Remove(Task{Kind: Chain, K: k, Index: index, Sampling: replaced.Sampling}.File())
	}
}
