// Package optimize climbs a model's log-posterior from a given start, by
// preconditioned L-BFGS or by the paper's Adam. A climb can be saved between
// steps, and then goes on to the digits of an unbroken one.
package optimize
