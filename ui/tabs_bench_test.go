package ui

import (
	"context"
	"math/rand/v2"
	"reflect"
	"sync"
	"testing"

	"github.com/muesli/termenv"

	"piham/internal/report/describe"
	"piham/internal/study/synthetic"
	"piham/model"
)

// million is a million nodes with ten million ties, at K = 10.
var million = sync.OnceValues(func() (*model.Dataset, *fit) {
	p := synthetic.Sparse(1_000_000, 10, 10, 1)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(p.Data.Nodes), reflect.Swapper(p.Data.Nodes))
	return p.Data, plantedFit(p)
})

// BenchmarkMillionFrame times a key press with its frame, at 160 × 50 in colour. The aim is under 16 ms.
func BenchmarkMillionFrame(b *testing.B) {
	data, f := million()
	d := driveTabs(b, data, f, 160, 50)
	d.theme = newTheme(termenv.ANSI256, false, false)
	for _, screen := range [][2]string{{"overview", "1"}, {"nodes", "2 s s"}, {"details", "enter"}, {"layers", "3"}, {"attributes", "4"}, {"map", "8"}} {
		d.hit(screen[1])
		b.Run(screen[0], func(b *testing.B) {
			for b.Loop() {
				d.hit("down")
			}
		})
	}
}

// BenchmarkMillionBackground times what the tabs do off the event loop.
func BenchmarkMillionBackground(b *testing.B) {
	data, f := million()
	o := ordering{data: data, result: f.Result}
	order := o.sorted()
	sortBy := func(by nodeSort) func() {
		return func() { o.by = by; o.sorted() }
	}
	for _, work := range []struct {
		name string
		run  func()
	}{
		{"sort by overlap", sortBy(byOverlap)},
		{"sort by name", sortBy(byName)},
		{"find", func() { _, _ = nodeFilter{query: "4242"}.apply(context.Background(), data, order) }},
		{"summarise", func() { describe.Summarise(data, f.partition) }},
		{"index ties", func() { describe.NewNetwork(data) }},
		{"matrix", func() { describe.NewAdjacency(data, f.partition, describe.AllLayers, 90) }},
	} {
		b.Run(work.name, func(b *testing.B) {
			for b.Loop() {
				work.run()
			}
		})
	}
}
