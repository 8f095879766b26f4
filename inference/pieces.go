package inference

import (
	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// pieceSize is about how many parameters make a piece: few enough to stay in
// the cache while a pass works on them.
const pieceSize = 2048

// pieces runs passes over parameter vectors on several threads. A piece starts
// at a node. The pieces' sums are added in order, so that the digits do not
// depend on the threads.
type pieces struct {
	team        *parallel.Team
	size, total int
	sums        []float64
	scratch     [][2][]float64 // by worker
}

// A piece is the part of a pass that one call sees.
type piece struct {
	first, end int
	sums       []float64 // to be set
	a, b       []float64 // scratch of the piece's length
}

func (p piece) of(vector []float64) []float64 { return vector[p.first:p.end] }

func (p piece) of32(vector []float32) []float32 { return vector[p.first:p.end] }

// newPieces prepares passes with at most that many sums. Close them after use.
func newPieces(l *model.Layout, sums, threads int) *pieces {
	const worthAThread = 8 // pieces
	p := &pieces{size: min(max(pieceSize/l.NodeSize&^7, 1)*l.NodeSize, l.Size), total: l.Size}
	p.team = parallel.NewTeam(min(threads, p.count()/worthAThread))
	p.sums = make([]float64, p.count()*sums)
	for range p.team.Threads() {
		p.scratch = append(p.scratch, [2][]float64{make([]float64, p.size), make([]float64, p.size)})
	}
	return p
}

func (p *pieces) close() { p.team.Close() }

func (p *pieces) count() int { return (p.total + p.size - 1) / p.size }

// pass runs job on every piece, and returns the totals of its sums, which last until the next pass.
func (p *pieces) pass(sums int, job func(piece)) []float64 {
	// A thread takes neighbouring pieces, so that the processor can read ahead.
	run := (p.count() + 8*p.team.Threads() - 1) / (8 * p.team.Threads())
	p.team.Run((p.count()+run-1)/run, func(index, worker int) {
		for i := index * run; i < min((index+1)*run, p.count()); i++ {
			first, end := i*p.size, min((i+1)*p.size, p.total)
			job(piece{first, end, p.sums[i*sums:][:sums], p.scratch[worker][0][:end-first], p.scratch[worker][1][:end-first]})
		}
	})
	totals := p.sums[:sums]
	for i := 1; i < p.count(); i++ {
		kernel.Axpy(totals, 1, p.sums[i*sums:])
	}
	return totals
}
