package tabs_test

import (
	"fmt"
	"testing"

	"github.com/muesli/termenv"

	"piham/internal/study/synthetic"
	"piham/ui/internal/draw"
)

// BenchmarkFrame times a key press with its frame, at 160 × 50 in colour, for
// many nodes and for many communities. The aim is under 16 ms. Under -short it
// leaves out the million nodes.
func BenchmarkFrame(b *testing.B) {
	for _, size := range []struct{ nodes, k int }{{2000, 10}, {10_000, 100}, {100_000, 10}, {1_000_000, 10}} {
		if size.nodes > 100_000 && testing.Short() {
			continue
		}
		b.Run(fmt.Sprintf("nodes=%d,K=%d", size.nodes, size.k), func(b *testing.B) {
			timeFrames(b, synthetic.Sparse(size.nodes, size.k, 10, 1))
		})
	}
}

func timeFrames(b *testing.B, p *synthetic.Planted) {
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
