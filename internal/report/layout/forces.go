package layout

import (
	"context"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"piham/internal/base/gauge"
	"piham/internal/base/parallel"
)

// The stiffness of the springs that hold a unit of mass, besides its ties.
// Gravity against the rest is about the share of the picture that communities cover.
const (
	gravity       = 0.3 // to the origin
	communityPull = 0.5 // to the centres of its communities
)

// aspect is the width of the picture over its height, since screens and pages are wider than high.
// Gravity is that many times as strong along Y as along X.
const aspect = 1.4

// A system is bodies under forces. They repel each other by the product of
// their masses over their distance, and springs pull them to each other, to
// their communities and to the origin.
type system struct {
	places []r2.Vec
	mass   []float64
	ties   springs
	// reach is the length beyond which a tie pulls no harder, as in Noack's
	// LinLog model (2007), so that one long tie cannot drag a node from its community.
	reach float64

	belongs []belonging // nil where the bodies are communities
	k       int
}

// relax moves the bodies towards a balance of the forces. In each step a body
// moves by its force over its springs' stiffness, which is where these alone
// would balance, but no farther than a limit that shrinks from firstMove to lastMove.
func (s *system) relax(ctx context.Context, steps int, firstMove, lastMove float64, team *parallel.Team) error {
	const damping = 0.7 // all move at once, so whole moves would overshoot
	var tree quadtree
	next := make([]r2.Vec, len(s.places))
	for step := range steps {
		if err := ctx.Err(); err != nil {
			return err
		}
		limit := firstMove * math.Pow(lastMove/firstMove, float64(step)/float64(steps-1))
		centres := s.centres()
		tree.build(s.places, s.mass)
		tree.eachField(team, func(body int32, field r2.Vec) {
			force, stiffness := s.pull(body, centres)
			force = r2.Add(force, r2.Scale(s.mass[body], field))
			move := shorten(r2.Scale(damping/stiffness, force), limit)
			next[body] = r2.Add(s.places[body], move)
		})
		copy(s.places, next)
		gauge.Add(ctx, 1/float64(steps))
	}
	return nil
}

// pull returns the force of all the springs on a body, and their stiffness together.
func (s *system) pull(body int32, centres []r2.Vec) (force r2.Vec, stiffness float64) {
	here, mass := s.places[body], s.mass[body]
	spring := func(to r2.Vec, strength float64) {
		force.X += strength * (to.X - here.X)
		force.Y += strength * (to.Y - here.Y)
		stiffness += strength
	}
	stiffness = gravity * mass
	force = r2.Scale(-2*stiffness/(1+aspect), r2.Vec{X: here.X, Y: aspect * here.Y})
	if s.belongs != nil {
		for _, part := range s.belongs[body] {
			spring(centres[part.community], communityPull*mass*float64(part.weight))
		}
	}
	for at := s.ties.start[body]; at < s.ties.start[body+1]; at++ {
		there := s.places[s.ties.other[at]]
		stretch := r2.Norm2(r2.Sub(there, here)) / (s.reach * s.reach)
		spring(there, float64(s.ties.stiffness[at])/math.Sqrt(1+stretch))
	}
	return force, stiffness
}

// centres returns each community's centre of mass.
func (s *system) centres() []r2.Vec {
	centres, totals := make([]r2.Vec, s.k), make([]float64, s.k)
	for body, belongs := range s.belongs {
		for _, part := range belongs {
			mass := s.mass[body] * float64(part.weight)
			centres[part.community] = r2.Add(centres[part.community], r2.Scale(mass, s.places[body]))
			totals[part.community] += mass
		}
	}
	for c, total := range totals {
		if total > 0 {
			centres[c] = r2.Scale(1/total, centres[c])
		}
	}
	return centres
}

// shorten returns a move cut to a length.
func shorten(move r2.Vec, limit float64) r2.Vec {
	length := math.Sqrt(r2.Norm2(move))
	if length > limit {
		return r2.Scale(limit/length, move)
	}
	return move
}
