// Package inference finds K, fits the model, measures uncertainty, predicts
// and checks the fit.
//
// [Find] with [SparseSettings] does the main job in one call, as the commands do,
// and [Fit] does it at a given K. Load the data with the loaders' GuessStrength set,
// so that heavy weights are read as the default model takes them. [Homes] and
// [Members] then say who belongs where, and [Result.Row] gives a node's shares with
// their intervals.
//
// The default model has memberships with exact zeros, and is sampled by Markov chains.
// [DefaultSettings] and [PaperSettings] take the dense presets, which climb to an
// optimum. The methods of a [Result] read any of the three.
//
// Underneath, a [Search] and a [Problem] split the work into independent tasks
// (restarts, folds and chains) that can run in any order, on any machine: each
// depends on the data, the settings and its own number alone. A restart of the
// default model is one of its chains.
package inference
