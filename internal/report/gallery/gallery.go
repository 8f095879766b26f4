package gallery

import (
	"context"
	"fmt"
	"strings"

	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/model"
)

// A Figure is one kind of picture of a fit.
type Figure struct {
	Name  string
	About string

	needs []Need
	draw  func(context.Context, *fitted.Fit, Options) (*figure.Page, error)
}

// Options choose a figure, and what it shows.
type Options struct {
	// Figure is the name of one of [Figures]; "" means the first.
	Figure string
	// Node is the id of the node in the figure "node"; "" means the most mixed one.
	Node string
	// Side chooses the memberships that "node" and "map" show.
	Side model.Side
	// Colour names the attribute that colours the figure "network"; "" means the communities.
	Colour string
	// Layers names those that "network" shows; none means all.
	Layers []string
	// Threads is how many cores the work may use.
	Threads int
}

// Figures lists the figures, the default first.
func Figures() []Figure {
	return []Figure{
		{"memberships", "every node's memberships, sorted by community", nil, drawMemberships},
		{"network", "the network, with each node a pie of its memberships", nil, drawNetwork},
		{"affinity", "W: how the communities are tied, per layer", []Need{Layers}, drawAffinity},
		{"attributes", "H: the attributes of each community", []Need{Attributes}, drawAttributes},
		{"effects", "what explains the ties, before and beyond the communities", []Need{Terms}, drawEffects},
		{"k", "why this K: levels, evidence and held-out scores", []Need{ChoiceOfK}, drawChoiceOfK},
		{"node", "one node's posterior", []Need{SeveralCommunities, Uncertainty}, drawNode},
		{"check", "the posterior-predictive check", []Need{Checks}, drawChecks},
		{"map", "the nodes at their coordinates, if any; else as adjacency", []Need{Places}, drawMap},
		{"adjacency", "the adjacency matrices, sorted by community", []Need{Layers}, drawAdjacency},
		{"alluvial", "how nodes flow between communities over time", []Need{Slices, Moves}, drawAlluvial},
	}
}

// Named returns the figure of that name, in any letter case; "" names the
// default. The paper's letters W and H serve as names too.
func Named(name string) (Figure, error) {
	wanted := strings.ToLower(name)
	switch wanted {
	case "":
		return Figures()[0], nil
	case "w":
		wanted = "affinity"
	case "h":
		wanted = "attributes"
	}
	var known []string
	for _, f := range Figures() {
		if f.Name == wanted {
			return f, nil
		}
		known = append(known, f.Name)
	}
	return Figure{}, fmt.Errorf("unknown figure %q; choose one of %s", name, strings.Join(known, ", "))
}

// Unavailable returns an [*UnavailableError] if the fit cannot give this figure, and otherwise nil.
func (f Figure) Unavailable(fit *fitted.Fit) error {
	for _, need := range f.needs {
		if !needs[need].isMet(fit) {
			return &UnavailableError{Figure: f.Name, Lacks: need}
		}
	}
	return nil
}

// Draw returns the figure of a fit.
func (f Figure) Draw(ctx context.Context, fit *fitted.Fit, options Options) (*figure.Page, error) {
	if err := f.Unavailable(fit); err != nil {
		return nil, err
	}
	return f.draw(ctx, fit, options)
}
