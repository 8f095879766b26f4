// Package langevin draws from a smooth density of very many parameters by
// underdamped Langevin dynamics: a particle rolls over minus the log-density, and
// a little of its momentum is redrawn now and then. It knows no model.
//
// The integrator is BAOAB (Leimkuhler and Matthews, 2013), whose positions are
// exact on a Gaussian at any stable step. There is no Metropolis test. With tens
// of thousands of parameters that test needs steps a quarter as long, and one
// parameter in a stiff corner stalls all the others. Instead, a move that fails to
// conserve energy is done again with shorter steps. The bias that remains is
// small, and the tests measure it against exact answers.
package langevin
