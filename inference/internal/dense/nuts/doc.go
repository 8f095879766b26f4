// Package nuts is the No-U-Turn Sampler (Hoffman and Gelman, 2014), with
// multinomial choice along the trajectory. Its warm-up tunes the step size and
// each coordinate's width. It knows no model and learns no correlation, so
// callers whiten their density first.
package nuts
