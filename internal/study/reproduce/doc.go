// Package reproduce runs the experiments of the PIHAM paper, under the paper's
// preset and the dense one side by side, and writes their tables and figures.
// Every finished task is saved, so an interrupted run goes on where it stopped.
package reproduce
