package blocks

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"piham/internal/base/parallel"
)

// A Search looks for the partition with the most evidence. It climbs several
// times from a single block, and crosses the results in pairs until one is left.
// Each step draws on random numbers of its own, so the result does not depend on the threads.
type Search struct {
	Network *Network
	K       int // the number of blocks; 0 leaves it to the evidence
	Seed    uint64
	Threads int
	// Report, if set, is called on the caller's goroutine, several times a second.
	// If saveable is set, the State can be saved and put back to go on from there.
	Report func(done float64, saveable bool)

	State
	mutex   sync.Mutex   // guards the curve
	network *Network     // with the State's attributes
	done    float64      // as last reported
	stages  atomic.Int64 // of merging, in the steps that are under way
}

// State is what a search has found so far.
type State struct {
	// Found holds the climbs' results, and then the crosses: that of 0 and 1, of 2 and 3, and so on.
	Found []Candidate
	// Attributes lists those with which the search has started again; nil before that.
	Attributes []int
	// Best holds the most evidence seen for each number of blocks.
	Best map[int]float64
}

// Effort returns how many climbs a search makes, a power of 2, and about how many seconds each takes
// with its share of the rest. size counts the nodes and both ends of the ties, and k the blocks.
func Effort(size, k int) (climbs int, seconds float64) {
	seconds = secondsPerValue*float64(size) + secondsPerCell*float64(k*k)
	climbs = 2
	for climbs < mostClimbs && float64(2*climbs)*seconds <= budgetSeconds {
		climbs *= 2
	}
	return climbs, seconds
}

// climbs is settled by the first two, which show how many blocks there are.
func (s *Search) climbs() int {
	if len(s.Found) < 2 {
		return 2
	}
	climbs, _ := Effort(s.Network.size(), s.Found[0].K)
	return climbs
}

// Run goes on from the search's State. If ctx ends first it returns ctx's error,
// and Results holds what there is.
func (s *Search) Run(ctx context.Context) error {
	if s.Best == nil {
		s.Best = map[int]float64{1: 0}
	}
	if err := s.run(ctx); err != nil || s.Attributes != nil {
		return err
	}
	if s.Attributes = s.Network.leading(s.Found[len(s.Found)-1]); s.Attributes == nil {
		return nil
	}
	s.Found, s.Best = nil, map[int]float64{1: 0}
	return s.run(ctx)
}

func (s *Search) run(ctx context.Context) error {
	s.network = s.Network.with(s.Attributes)
	for len(s.Found) < 2*s.climbs()-1 {
		// A cross can start once its two parents are done.
		ready := s.climbs() + len(s.Found)/2 - len(s.Found)
		batch := make([]Candidate, min(ready, max(s.Threads, 1)))
		s.await(len(batch), func() {
			team := parallel.NewTeam(len(batch))
			defer team.Close()
			team.Run(len(batch), func(i, _ int) { batch[i] = s.step(ctx, len(s.Found)+i) })
		})
		s.Found = append(s.Found, batch...)
		if err := ctx.Err(); err != nil {
			return err
		}
		s.stages.Store(0)
		s.report(0, true)
	}
	return nil
}

func (s *Search) step(ctx context.Context, index int) Candidate {
	const stream = 1 << 48 // apart from those of the restarts
	rng := rand.New(rand.NewPCG(s.Seed, stream+uint64(index)))
	c := climber{ctx: ctx, network: s.network, rng: rng, k: s.K, seen: s.record}
	if index < s.climbs() {
		return c.climb(Candidate{Partition: s.Network.whole()})
	}
	first := 2 * (index - s.climbs())
	return c.cross(s.Found[first], s.Found[first+1])
}

// await runs the work of that many steps, and reports meanwhile. A panic in it is raised again on the caller.
func (s *Search) await(steps int, work func()) {
	done := make(chan error)
	go func() {
		done <- parallel.Pool(context.Background(), 1, 1, func(context.Context, int) error {
			work()
			return nil
		})
	}()
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			s.report(steps, false)
		case err := <-done:
			if err != nil {
				panic(err)
			}
			return
		}
	}
}

// report guesses how much is done, with that many steps under way.
func (s *Search) report(underWay int, saveable bool) {
	if s.Report == nil {
		return
	}
	const crossShare = 0.25 // of a climb's time
	const usualStages = 10  // of a climb
	planned := s.climbs()
	if len(s.Found) < 2 {
		planned, _ = Effort(s.Network.size(), 1) // the most that it can become
	}
	steps := float64(len(s.Found))
	if underWay > 0 {
		stages := float64(s.stages.Load()) / float64(underWay)
		steps += float64(underWay) * -math.Expm1(-stages/usualStages)
	}
	climbs := min(steps, float64(planned))
	s.done = max(s.done, (climbs+crossShare*(steps-climbs))/(float64(planned)*(1+crossShare)))
	s.Report(s.done, saveable)
}

func (s *Search) record(k int, evidence float64) {
	s.stages.Add(1)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if best, seen := s.Best[k]; k > 1 && (!seen || evidence > best) {
		s.Best[k] = evidence
	}
}

// A Point is the most evidence seen for K blocks.
type Point struct {
	K        int
	Evidence float64
}

// Curve returns the most evidence seen so far for each number of blocks, by rising K.
func (s *Search) Curve() []Point {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	var curve []Point
	for k, evidence := range s.Best {
		curve = append(curve, Point{k, evidence})
	}
	slices.SortFunc(curve, func(a, b Point) int { return cmp.Compare(a.K, b.K) })
	return curve
}

// Results returns the best partition, and after it the first climbs. Those know nothing of each
// other, as the later crosses do, so how far they differ from it shows how firm it is.
func (s *Search) Results(most int) []Candidate {
	if len(s.Found) == 0 {
		return nil
	}
	c, best := climber{k: s.K}, len(s.Found)-1
	for i := range s.Found {
		if c.better(s.Found[i], s.Found[best]) { // only in a search that was cut short
			best = i
		}
	}
	results := slices.Concat(s.Found[best:best+1], s.Found[:best], s.Found[best+1:])
	results = results[:min(len(results), most)]
	for i := range results {
		results[i].Partition = s.network.outer(s.network.placed(results[i].Partition))
	}
	return results
}

// Tree returns that of one of the Results.
func (s *Search) Tree(p Partition) Tree { return s.network.Tree(p) }

// Resize returns a partition with exactly k blocks, as far as there are nodes
// that the data tell apart, by splitting and merging those of p.
func (n *Network) Resize(ctx context.Context, p Partition, k int, rng *rand.Rand) Partition {
	c := climber{ctx: ctx, network: n, rng: rng, k: k}
	found := c.climb(c.candidate(n.tally(n.inner(p))))
	if attributes := n.leading(found); attributes != nil {
		c.network = n.with(attributes)
		found = c.climb(c.candidate(c.network.tally(n.inner(p))))
	}
	return n.outer(c.network.placed(found.Partition))
}
