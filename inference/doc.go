// Package inference finds K, fits the model, measures uncertainty, predicts
// and checks the fit.
//
// [Find] does the main job in one call, and [Fit] does it at a given K. [Homes]
// and [Members] then say who belongs where. Underneath, a [Search] and a
// [Problem] split the work into independent tasks (restarts, folds and chains)
// that can run in any order, on any machine: each depends on the data, the
// settings and its own number alone.
package inference
