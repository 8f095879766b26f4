package html

import (
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
)

// overTime says what changes from slice to slice.
type overTime struct {
	Sentences []string
	Chart     *chart // nil if the fit does not follow moves
	Movers    []mover
	More      int // the likely movers beyond those
}

// A mover is one row of their table.
type mover struct{ Node, From, To, When, Sure string }

// newOverTime returns nil for data without slices of time.
func newOverTime(fit *fitted.Fit, time *describe.Chronicle) (*overTime, error) {
	const mostMovers = 25
	if time == nil {
		return nil, nil
	}
	o := &overTime{Sentences: time.Sentences(fit.Names)}
	if time.Line == nil {
		return o, nil
	}
	movers := time.LikelyMovers()
	for _, m := range first(movers, mostMovers) {
		o.Movers = append(o.Movers, mover{
			fit.NodeName(m.Node), fit.NumberedName(m.From), fit.NumberedName(m.To),
			time.Slices[m.Slice].Label, describe.Sure(m.Probability),
		})
	}
	o.More = len(movers) - len(o.Movers)
	drawn, err := newPageChart(gallery.AlluvialPage(fit, time))
	o.Chart = &drawn
	return o, err
}
