package pieces

import (
	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// pieceSize is about how many parameters make a piece: few enough to stay in
// the cache while a pass works on them.
const pieceSize = 2048

// A Piece is the part of a pass that one call sees. It starts at a node.
type Piece struct {
	First, End int
	Sums       []float64    // for the call to set
	Scratch    [2][]float64 // each of the piece's length
}

// Of returns the piece's part of a vector.
func (p Piece) Of(vector []float64) []float64 { return vector[p.First:p.End] }

// Of32 is Of in single precision.
func (p Piece) Of32(vector []float32) []float32 { return vector[p.First:p.End] }

// A Runner runs passes over the vectors of one layout.
type Runner struct {
	team    *parallel.Team
	length  int // of a piece
	total   int // of a vector
	sums    []float64
	scratch [][2][]float64 // by worker
}

// NewRunner prepares passes with at most that many sums. Close it after use.
func NewRunner(layout *model.Layout, sums, threads int) *Runner {
	const worthAThread = 8 // pieces
	nodes := max(pieceSize/layout.NodeSize&^7, 1)
	r := &Runner{length: min(nodes*layout.NodeSize, layout.Size), total: layout.Size}
	r.team = parallel.NewTeam(min(threads, r.count()/worthAThread))
	r.sums = make([]float64, r.count()*sums)
	for range r.team.Threads() {
		r.scratch = append(r.scratch, [2][]float64{make([]float64, r.length), make([]float64, r.length)})
	}
	return r
}

// Close ends the runner's threads.
func (r *Runner) Close() { r.team.Close() }

func (r *Runner) count() int { return (r.total + r.length - 1) / r.length }

// Pass runs job on every piece, and returns the totals of its sums, which last
// until the next pass. The pieces' sums are added in order.
func (r *Runner) Pass(sums int, job func(Piece)) []float64 {
	// A thread takes a run of neighbouring pieces, so that the processor can read ahead.
	count, runs := r.count(), 8*r.team.Threads()
	run := (count + runs - 1) / runs
	r.team.Run((count+run-1)/run, func(index, worker int) {
		scratch := r.scratch[worker]
		for i := index * run; i < min((index+1)*run, count); i++ {
			first, end := i*r.length, min((i+1)*r.length, r.total)
			job(Piece{
				First: first, End: end, Sums: r.sums[i*sums:][:sums],
				Scratch: [2][]float64{scratch[0][:end-first], scratch[1][:end-first]},
			})
		}
	})
	totals := r.sums[:sums]
	for i := 1; i < count; i++ {
		kernel.Axpy(totals, 1, r.sums[i*sums:])
	}
	return totals
}
