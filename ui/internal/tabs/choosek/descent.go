package choosek

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
)

// A descent says which communities of the next smaller fitted K split to make those of a K.
type descent struct {
	ks     [2]int // the smaller and the larger; zero unless both are fitted
	splits background.Lazy[[2]int, []split]
}

// A split is a community and its parts. It holds no fit, so that those can leave the memory.
type split struct {
	whole part
	parts []part
}

type part struct {
	name          string
	colour, nodes int
}

func (d *descent) update(runner *background.Runner, fits Fits, fitted []int, k int) {
	at := slices.Index(fitted, k)
	if at < 1 {
		d.ks = [2]int{}
		return
	}
	d.ks = [2]int{fitted[at-1], k}
	readEarlier, readLater := fits.Reader(d.ks[0]), fits.Reader(k)
	d.splits.Want(runner, d.ks, func(context.Context) ([]split, error) {
		earlier, errEarlier := readEarlier()
		later, errLater := readLater()
		err := errors.Join(errEarlier, errLater)
		if err != nil {
			return nil, err
		}
		return splitsBetween(earlier, later), nil
	})
}

func splitsBetween(earlier, later *session.Fit) (splits []split) {
	lineage := describe.NewLineage(earlier.Partition, later.Partition)
	for _, s := range lineage.Splits() {
		found := split{whole: part{name: earlier.Name(s.From), colour: earlier.Colours[s.From]}}
		for _, c := range s.Into {
			found.parts = append(found.parts, part{later.Name(c), later.Colours[c], lineage.Shared[c][s.From]})
		}
		splits = append(splits, found)
	}
	return splits
}

func (d *descent) view(t *draw.Theme, width, height int) []string {
	splits, ready := d.splits.Get()
	if d.ks[0] == 0 || !ready {
		return nil
	}
	var sentences []string
	for _, s := range splits {
		var parts []string
		for _, p := range s.parts {
			parts = append(parts, t.Slot(p.colour).Paint(p.name)+t.Muted.Paint(" ("+phrase.Count(p.nodes, "node")+")"))
		}
		whole := t.Slot(s.whole.colour).Paint(s.whole.name)
		sentences = append(sentences, "community "+whole+" split into "+phrase.List(parts))
	}
	if sentences == nil {
		sentences = []string{"no community split: the added ones are no node's main community"}
	}
	return draw.Abridge(draw.Wrap(fmt.Sprintf("From K = %d, %s.", d.ks[0], strings.Join(sentences, "; ")), width), width, height)
}
