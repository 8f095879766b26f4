package store

import (
	"piham/inference"
	"piham/internal/base/machine"
)

// A Result is the record of a fit.
type Result struct {
	Result *inference.Result
	// Essential says that the record holds only the result's essentials.
	Essential bool
	// Stopped says that some restarts or chains are left out.
	Stopped bool
	// Sampling and Chains say which chains made a sampled result.
	Sampling inference.Sampling
	Chains   []int
	// Asked is the first round of the sampling that ended with those chains.
	Asked inference.Sampling
}

// largeFit is the number of parameters above which a fit is stored in single
// precision. That keeps seven digits, far more than the data can tell.
const largeFit = 1 << 20

// isLarge reports whether a fit with these parameters is stored in single precision.
func (f Files) isLarge(parameters []float64) bool { return f.compact && len(parameters) > largeFit }

// Round rounds a vector of parameters to the precision in which it is stored.
func (f Files) Round(parameters []float64) {
	if f.isLarge(parameters) {
		toSingle(parameters)
	}
}

// toSingle rounds columns to single precision, which a record then stores in half the bytes.
func toSingle(columns ...[]float64) {
	for _, column := range columns {
		for i, x := range column {
			column[i] = float64(float32(x))
		}
	}
}

// saveResult writes a result, and returns it as loadResult will. So the tables
// have the same digits whether they are written now or from the record later.
func (f *Fit) saveResult(name string, whole *Result) (*Result, error) {
	files := f.folder.Files
	if !files.isLarge(whole.Result.Optimum) {
		return whole, Save(files, f.file(name), whole)
	}
	stored := *whole
	stored.Result, stored.Essential = whole.Result.Essentials(), true
	toSingle(stored.Result.Variance)
	for _, side := range stored.Result.Sides {
		toSingle(side.Value, side.Low, side.High, side.CentredSD)
	}
	if err := Save(files, f.file(name), &stored); err != nil {
		return nil, err
	}
	return &stored, f.restore(&stored)
}

func (f *Fit) loadResult(name string) (*Result, error) {
	stored, err := Load[Result](f.folder.Files, f.file(name))
	if err != nil {
		return nil, err
	}
	stored.Result.Model.Options = f.folder.Plan.Settings.Model // which formats 1 and 2 did not record
	if err := f.restore(stored); err != nil {
		return nil, err
	}
	return stored, nil
}

func (f *Fit) restore(stored *Result) error {
	if !stored.Essential {
		return nil
	}
	problem, err := f.Problem()
	if err != nil {
		return err
	}
	stored.Essential = false
	return problem.Restore(stored.Result, machine.Threads())
}
