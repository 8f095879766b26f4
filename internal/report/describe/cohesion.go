package describe

import (
	"fmt"
	"math"
	"strconv"

	"piham/internal/base/phrase"
	"piham/model"
)

// A Cohesion says how far the main communities keep their ties to themselves. Every tie counts 1.
type Cohesion struct {
	// Modularity is Newman's, of each layer, averaged by their numbers of ties; NaN without ties.
	Modularity float64
	// Conductance is, by community, the ties that cross its border over the ends of ties
	// on the side that has fewer; NaN if one side has none.
	Conductance []float64
	// Roles lists the communities that are no cliques: hardly tied to each other more than by chance,
	// yet set apart by how many ties they have, or with whom.
	Roles []Role
}

// A Role is a community whose nodes have the same place in the network.
type Role struct {
	Community int
	Kind      RoleKind
}

// A RoleKind says what that place is.
type RoleKind string

// The kinds of role, as run.json spells them.
const (
	Hubs   RoleKind = "hubs"
	Fringe RoleKind = "fringe"
	// Counterparts have the usual number of ties, but with other communities, as buyers have with sellers.
	Counterparts RoleKind = "counterparts"
)

// NewCohesion measures the layers that say who is tied to whom.
func NewCohesion(data *model.Dataset, p *Partition) Cohesion {
	var flows []flow
	for _, layer := range data.TieLayers() {
		flows = append(flows, newFlow(data, layer, p))
	}
	return cohesionOf(flows, p)
}

func cohesionOf(flows []flow, p *Partition) Cohesion {
	k, m := len(p.Sizes), mixingOfAll(flows)
	ends, inside, allEnds, nodes := make([]float64, k), make([]float64, k), 0.0, 0.0
	for c := range k {
		for _, f := range flows {
			sent, received := f.ends(c)
			ends[c] += float64(sent + received)
			inside[c] += 2 * float64(f.within(c))
		}
		allEnds, nodes = allEnds+ends[c], nodes+float64(p.Sizes[c])
	}
	cohesion := Cohesion{Modularity: m.Inside - m.Chance, Conductance: make([]float64, k)}
	for c := range k {
		cohesion.Conductance[c] = (ends[c] - inside[c]) / min(ends[c], allEnds-ends[c])
		if math.IsNaN(cohesion.Conductance[c]) {
			continue
		}
		// Ties inside over what the degrees explain, and ties per node over those of the other nodes.
		size := float64(p.Sizes[c])
		closeness := inside[c] / ends[c] / (ends[c] / allEnds)
		activity := ends[c] / size / ((allEnds - ends[c]) / (nodes - size))
		// A community with most of the ties cannot be much closer than chance, but its conductance can be lower.
		const clique, twice = 1.2, 2
		apart := float64(twice)
		if closeness < 1 && closeness > 1.0/twice { // a dense network leaves the hubs no room for twice the ties
			apart = clique
		}
		switch {
		case closeness > clique || cohesion.Conductance[c] < max(ends[c], allEnds-ends[c])/allEnds/clique:
		case activity >= apart:
			cohesion.Roles = append(cohesion.Roles, Role{c, Hubs})
		case activity <= 1/apart:
			cohesion.Roles = append(cohesion.Roles, Role{c, Fringe})
		case closeness <= 1.0/twice:
			cohesion.Roles = append(cohesion.Roles, Role{c, Counterparts})
		}
	}
	return cohesion
}

// Words gives the modularity and the conductances in a sentence; "" without ties or with one community.
func (c Cohesion) Words() string {
	const mostListed = 16
	var listed []string
	low, high := math.Inf(1), math.Inf(-1)
	for _, conductance := range c.Conductance {
		if math.IsNaN(conductance) {
			listed = append(listed, "none")
			continue
		}
		listed = append(listed, fmt.Sprintf("%.2f", conductance))
		low, high = min(low, conductance), max(high, conductance)
	}
	if low > high {
		return ""
	}
	all := phrase.List(listed)
	if len(listed) > mostListed {
		all = fmt.Sprintf("%.2f to %.2f", low, high)
	}
	return "The modularity is " + modularityWords(c.Modularity) + ", and the communities' conductances are " + all + "."
}

func modularityWords(modularity float64) string {
	return fmt.Sprintf("%.3f", math.Round(1000*modularity)/1000+0) // adding 0 turns -0 into 0
}

// RoleFinding says which communities are roles; "" if none is.
func (c Cohesion) RoleFinding() string {
	const mostNamed = 6
	var parts []string
	for _, kind := range []struct {
		RoleKind
		one, many string
	}{
		{Hubs, "holds hubs", "hold hubs"}, {Fringe, "is a fringe with few ties", "are fringes with few ties"},
		{Counterparts, "is tied to others rather than within", "are tied to others rather than within"},
	} {
		var numbers []string
		for _, role := range c.Roles {
			if role.Kind == kind.RoleKind {
				numbers = append(numbers, strconv.Itoa(role.Community+1))
			}
		}
		if n := len(numbers); n > 0 {
			parts = append(parts, phrase.Agree(n, "community ", "communities ")+phrase.Some(numbers, mostNamed)+" "+
				phrase.Agree(n, kind.one, kind.many))
		}
	}
	switch len(c.Roles) {
	case 0:
		return ""
	case len(c.Conductance):
		return "These groups are roles and not cliques: " + phrase.List(parts) + "."
	}
	return "Some groups are roles and not cliques: " + phrase.List(parts) + "."
}
