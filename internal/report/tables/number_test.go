package tables

import (
	"io"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"piham/inference"
	"piham/model"
)

func TestNumbersAreThoseOfStrconv(t *testing.T) {
	numbers := []float64{0, math.Inf(1), math.MaxFloat64, math.SmallestNonzeroFloat64, 0.5, 120, 12345678.5, 1.00000005}
	for exponent := -110; exponent <= 110; exponent++ {
		for _, x := range []float64{1, 1.5, 9.9999999, 9.99999995, 9.999999949, 9.999999951} {
			x *= math.Pow10(exponent)
			numbers = append(numbers, x, math.Nextafter(x, 0), math.Nextafter(x, math.Inf(1)))
		}
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		scale := math.Pow10(rng.IntN(30) - 20)
		halfWay, short := float64(rng.IntN(1e8))+0.5, float64(rng.IntN(1000))
		numbers = append(numbers, math.Float64frombits(rng.Uint64()), rng.Float64()*scale, halfWay*scale, short*scale)
	}
	for _, size := range numbers {
		for _, x := range []float64{size, -size} {
			got, want := string(appendNumber([]byte("a,"), x)), "a,"+strconv.FormatFloat(x, 'g', digits, 64)
			if got != want {
				t.Fatalf("%v is written as %s, not %s", x, got, want)
			}
		}
	}
}

// shares are like a fit's: mostly small, and of many sizes.
func shares(count int) []float64 {
	rng := rand.New(rand.NewPCG(3, 4))
	values := make([]float64, count)
	for at := range values {
		values[at] = math.Exp(-12 * rng.Float64())
	}
	return values
}

func BenchmarkNumber(b *testing.B) {
	values := shares(1 << 16)
	for name, write := range map[string]func([]byte, float64) []byte{
		"own":     appendNumber,
		"strconv": func(dst []byte, x float64) []byte { return strconv.AppendFloat(dst, x, 'g', digits, 64) },
	} {
		b.Run(name, func(b *testing.B) {
			var text []byte
			for at := 0; b.Loop(); at++ {
				text = write(text[:0], values[at%len(values)])
			}
		})
	}
}

func BenchmarkMembershipsTable(b *testing.B) {
	const nodes, k = 10_000, 40
	data := &model.Dataset{}
	for node := range nodes {
		data.Nodes = append(data.Nodes, "n"+strconv.Itoa(node))
	}
	x := shares(nodes*k + 6)
	side := inference.Memberships{
		Value: x, Low: x[1:], High: x[2:], Alpha: x[3:], AlphaPaper: x[4:], Mu: x[5:], SD: x[6:],
	}
	table := memberships(data, &inference.Result{K: k, Sides: []inference.Memberships{side, side}})
	for b.Loop() {
		if err := table.WriteCSV(b.Context(), io.Discard, 1); err != nil {
			b.Fatal(err)
		}
	}
}
