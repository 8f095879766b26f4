package tabs_test

import (
	"testing"

	"github.com/muesli/termenv"

	"piham/internal/study/synthetic"
	"piham/ui/internal/draw"
)

// BenchmarkFrame times a key press with its frame, at 160 × 50 in colour, on a
// large network. The aim is under 16 ms. Under -short it takes 100,000 nodes in
// place of a million.
func BenchmarkFrame(b *testing.B) {
	nodes := 1_000_000
	if testing.Short() {
		nodes = 100_000
	}
	p := synthetic.Sparse(nodes, 10, 10, 1)
	d := drive(b, p.Data, plantedFit(p))
	*d.Theme, d.width, d.height = *draw.NewTheme(termenv.ANSI256, false, false), 158, 46
	for _, screen := range []struct{ name, keys string }{
		{"overview", "1"}, {"nodes", "2 d"}, {"details", "enter"}, {"layers", "3"}, {"attributes", "4"},
		{"discs", "8"}, {"graph", "a"},
	} {
		d.hit(screen.keys)
		b.Run(screen.name, func(b *testing.B) {
			for n := 0; b.Loop(); n++ {
				d.hit([]string{"down", "up"}[n%2])
			}
		})
	}
}
