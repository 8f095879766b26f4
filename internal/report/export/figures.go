package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"piham/inference"
	"piham/internal/report/figure"
	"piham/model"
)

// A Figure is one of the pictures that a figure format can hold.
type Figure struct {
	Name  string // as --figure spells it
	About string

	lacks func(*Fit) string // why there is no such figure, and the way out; "" if there is
	draw  func(*Fit, Request) (*figure.Page, error)
}

// Figures lists the figures, the default first.
func Figures() []Figure {
	return []Figure{
		{"memberships", "every node's memberships, sorted by community", nil, drawMemberships},
		{"affinity", "W: how the communities are tied, per layer", lacksLayers, drawAffinity},
		{"attributes", "H: the attributes of each community", lacksAttributes, drawAttributes},
		{"k", "held-out scores against K", lacksSelection, drawSelection},
		{"node", "one node's posterior", lacksPosterior, drawNode},
		{"check", "the posterior-predictive check", lacksChecks, drawChecks},
		{"map", "the nodes at their coordinates, if any; else as adjacency", lacksMap, drawMap},
		{"adjacency", "the adjacency matrices, sorted by community", lacksLayers, drawAdjacency},
	}
}

// FigureNamed returns the figure of that name, in any letter case; "" names the default.
// The paper's letters W and H serve as names too.
func FigureNamed(name string) (Figure, error) {
	wanted := strings.ToLower(name)
	if long, ok := map[string]string{"": "memberships", "w": "affinity", "h": "attributes"}[wanted]; ok {
		wanted = long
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

// Unavailable says why the fit cannot give this figure, and what to do; nil if it can.
func (f Figure) Unavailable(fit *Fit) error {
	if f.lacks != nil {
		if reason := f.lacks(fit); reason != "" {
			return errors.New(reason)
		}
	}
	return nil
}

func writeFigure(_ context.Context, w io.Writer, fit *Fit, request Request) error {
	f, err := FigureNamed(request.Figure)
	if err != nil {
		return err
	}
	if err := f.Unavailable(fit); err != nil {
		return err
	}
	page, err := f.draw(fit, request)
	if err != nil {
		return err
	}
	page.Warn = request.Warn
	return page.Write(w, strings.ToLower(filepath.Ext(request.Path)))
}

// when returns the reason if the condition holds.
func when(condition bool, reason string) string {
	if condition {
		return reason
	}
	return ""
}

// caption returns a community's number, and after it the user's name for it.
func (f *Fit) caption(community int) string {
	return strings.TrimSpace(strconv.Itoa(community+1) + " " + f.givenName(community))
}

// legend has a key for each community, with its name if it has one.
func (f *Fit) legend() []figure.Key {
	keys := make([]figure.Key, f.Result.K)
	for c := range keys {
		keys[c] = figure.Key{Label: f.title(c), Colour: f.colour(c)}
	}
	return keys
}

// title names a community where there is room: "Community 2", or "2 Partners".
func (f *Fit) title(community int) string {
	if f.givenName(community) == "" {
		return f.name(community)
	}
	return f.caption(community)
}

// headings numbers the communities beside a heatmap; the legend names them.
func (f *Fit) headings() []figure.Heading {
	headings := make([]figure.Heading, f.Result.K)
	for c := range headings {
		headings[c] = figure.Heading{Label: strconv.Itoa(c + 1), Colour: f.colour(c)}
	}
	return headings
}

// side returns the index into Result.Sides of a side, and the words for its memberships.
func (f *Fit) side(side model.Side) (int, string) {
	if len(f.Result.Sides) == 1 {
		return 0, "Membership"
	}
	return int(side), []string{model.Out: "Outgoing membership", model.In: "Incoming membership"}[side]
}

// intervalNote says where the intervals came from.
func intervalNote(source inference.Source) string {
	return map[inference.Source]string{
		inference.Laplace:        "Lines are central 90% intervals from the Laplace approximation.",
		inference.PerNodeLaplace: "Lines are central 90% intervals from the per-node Laplace approximation.",
		inference.Sampled:        "Lines are central 90% intervals of the sampled posterior.",
	}[source]
}

// withIntervals adds to a chart one estimate for each community, the first on top.
func (f *Fit) withIntervals(chart *figure.Chart, estimate func(community int) inference.Estimate) *figure.Chart {
	k := f.Result.K
	chart.Y.Fix(-0.5, float64(k)-0.5)
	for y := range k {
		c := k - 1 - y
		e, level := estimate(c), []float64{float64(y), float64(y)}
		chart.Y.Names = append(chart.Y.Names, f.caption(c))
		chart.Line([]float64{e.Low, e.High}, level, f.colour(c), false)
		chart.Dots([]float64{e.Value}, level, f.colour(c), 2.2)
	}
	return chart
}

func intervalHeight(k int) figure.Length { return 40 + 11*figure.Length(k) }
