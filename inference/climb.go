package inference

import (
	"bufio"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"io"
	"slices"

	"piham/internal/base/kernel"
	"piham/model"
)

// A climb is one restart under way.
type climb struct {
	problem   *Problem
	evaluator *model.Evaluator
	control   Control
	climbState
}

// climbState is all that a climb needs to go on to the same digits.
type climbState struct {
	Outcome
	Place   numbering // of the nodes in all the vectors below
	Theta   []float64
	Trace   []float64   // the log-posterior after each step
	Memory  [][]float64 // Adam's moments
	History []pastStep  // of L-BFGS, oldest first
	Stretch float64     // of L-BFGS's preconditioner
	Done    float64
}

func (c *climb) evaluate(theta, gradient []float64) float64 {
	c.Evaluations++
	return c.evaluator.LogPosterior(theta, gradient)
}

// stepped records a step, and a guess at how much of the climb is done.
func (c *climb) stepped(value, done float64) {
	c.Steps, c.LogPosterior, c.Trace, c.Done = c.Steps+1, value, append(c.Trace, value), max(c.Done, done)
	c.control.report(Progress{Step: c.Steps, LogPosterior: value, Done: c.Done})
}

// gain is how much the log-posterior rose over the last steps, or over all if they were fewer.
func (c *climb) gain(steps int) float64 {
	return c.LogPosterior - c.Trace[max(len(c.Trace)-1-steps, 0)]
}

// save writes the state without its long vectors, and then those, raw.
func (c *climb) save(w io.Writer) error {
	head := c.climbState
	head.Theta, head.Memory = nil, make([][]float64, len(c.Memory))
	if err := gob.NewEncoder(w).Encode(head); err != nil {
		return err
	}
	return c.eachBlock(func(block any) error { return binary.Write(w, binary.LittleEndian, block) })
}

func (c *climb) restore(from io.Reader) error {
	index, l := c.Index, c.problem.model.Layout()
	r := bufio.NewReader(from) // gob would otherwise read ahead
	c.climbState = climbState{}
	if err := gob.NewDecoder(r).Decode(&c.climbState); err != nil {
		return err
	}
	fits := c.Index == index && len(c.Trace) == c.Steps && c.Place.valid(l.Nodes) &&
		(len(c.Memory) == 0 || len(c.Memory) == 2) && len(c.History) <= memoryFor(l.Size)
	for i, step := range c.History {
		fits = fits && len(step.Products) == len(c.History)-i
	}
	if !fits {
		return errOtherTask
	}
	c.Theta = kernel.Floats(l.Size)
	for i := range c.Memory {
		c.Memory[i] = kernel.Floats(l.Size)
	}
	for i := range c.History {
		c.History[i].allocate(l.Size)
	}
	if err := c.eachBlock(func(block any) error { return binary.Read(r, binary.LittleEndian, block) }); err != nil {
		return err
	}
	if _, err := r.ReadByte(); err == nil {
		return errOtherTask
	}
	return nil
}

var errOtherTask = errors.New("the state is that of another task")

// eachBlock visits the long vectors in blocks, so that no buffer holds a whole one.
func (c *climb) eachBlock(visit func(block any) error) error {
	doubles, singles := append([][]float64{c.Theta}, c.Memory...), [][]float32(nil)
	for _, step := range c.History {
		singles = append(singles, step.s, step.y)
	}
	if err := inBlocks(doubles, visit); err != nil {
		return err
	}
	return inBlocks(singles, visit)
}

func inBlocks[T float32 | float64](vectors [][]T, visit func(block any) error) error {
	for _, vector := range vectors {
		for block := range slices.Chunk(vector, 1<<13) {
			if err := visit(block); err != nil {
				return err
			}
		}
	}
	return nil
}
