package optimize

import (
	"bufio"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"io"
	"slices"

	"piham/internal/base/kernel"
)

var errOtherTask = errors.New("the state is that of another task")

// save writes the state without its long vectors, and then those, raw.
func (c *Climb) save(w io.Writer) error {
	head := c.State
	head.Theta = nil
	head.Memory = make([][]float64, len(c.Memory))
	if err := gob.NewEncoder(w).Encode(head); err != nil {
		return err
	}
	return c.eachBlock(func(block any) error { return binary.Write(w, binary.LittleEndian, block) })
}

// Restore reads a state that a climb with the same Index offered. After an error the state is of no use.
func (c *Climb) Restore(from io.Reader) error {
	index, size := c.Index, c.Model.Layout().Size
	r := bufio.NewReader(from) // gob would otherwise read ahead
	c.State = State{}
	if err := gob.NewDecoder(r).Decode(&c.State); err != nil {
		return err
	}
	if c.Index != index || !c.consistent() {
		return errOtherTask
	}
	c.Theta = kernel.Floats(size)
	for i := range c.Memory {
		c.Memory[i] = kernel.Floats(size)
	}
	for i := range c.History {
		c.History[i].allocate(size)
	}
	if err := c.eachBlock(func(block any) error { return binary.Read(r, binary.LittleEndian, block) }); err != nil {
		return err
	}
	if _, err := r.ReadByte(); err == nil {
		return errOtherTask
	}
	return nil
}

// consistent reports whether the head of a state has a shape that this model's climbs can have.
func (c *Climb) consistent() bool {
	layout := c.Model.Layout()
	for i, step := range c.History {
		if len(step.Products) != len(c.History)-i {
			return false
		}
	}
	return len(c.Trace) == c.Steps && c.Place.Valid(layout.Nodes) &&
		(len(c.Memory) == 0 || len(c.Memory) == 2) && len(c.History) <= Remembered(layout.Size)
}

// eachBlock visits the long vectors in blocks, so that no buffer holds a whole one.
func (c *Climb) eachBlock(visit func(block any) error) error {
	doubles := append([][]float64{c.Theta}, c.Memory...)
	var singles [][]float32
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
