// Package laplace approximates the posterior by the Gaussian at its optimum,
// whose precision is the negative Hessian there. A small model gets the whole
// covariance. A large one gets each node's own block of it, and the variances of
// W and H from a few solves with the Hessian.
package laplace
