package loaders

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"
	"testing/fstest"
)

func benchmarkLoad(b *testing.B, content []byte, rows int) {
	options := Options{Input: Input{Files: []string{"ties.csv"}, FS: fstest.MapFS{"ties.csv": {Data: content}}}}
	b.SetBytes(int64(len(content)))
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := Load(b.Context(), options); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
}

// BenchmarkWide loads all pairs of 200 nodes, in three layers.
func BenchmarkWide(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	content := bytes.NewBufferString("source,target,binary,count,real\n")
	for pair := range 200 * 200 {
		fmt.Fprintf(content, "n%03d,n%03d,%d,%d,%.9f\n", pair/200, pair%200, rng.IntN(7)/6, rng.IntN(12)/9,
			rng.NormFloat64())
	}
	benchmarkLoad(b, content.Bytes(), 200*200)
}

// BenchmarkLong loads ten ties per node, with text ids in no useful order. Time
// per row should stay level as the size grows tenfold.
func BenchmarkLong(b *testing.B) {
	for _, nodes := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(10*nodes), func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 2))
			content := bytes.NewBufferString("source,target\n")
			for _, source := range rng.Perm(nodes) {
				for range 10 {
					fmt.Fprintf(content, "p%d,p%d\n", source, rng.IntN(nodes))
				}
			}
			benchmarkLoad(b, content.Bytes(), 10*nodes)
		})
	}
}

// BenchmarkFeatures loads 50 features for each node, of half as many as there are nodes.
// Time and memory per entry should stay level as the size grows tenfold.
func BenchmarkFeatures(b *testing.B) {
	const each = 50
	for _, nodes := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(each*nodes), func(b *testing.B) {
			rng := rand.New(rand.NewPCG(1, 2))
			ring, features := bytes.NewBufferString("source,target\n"), bytes.NewBufferString("node,feature\n")
			for node := range nodes {
				fmt.Fprintf(ring, "p%d,p%d\n", node, (node+1)%nodes)
				for range each {
					fmt.Fprintf(features, "p%d,w%d\n", node, rng.IntN(nodes/2))
				}
			}
			options := files{"ties.csv": ring.String(), "features.csv": features.String()}.options()
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := Load(b.Context(), options); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*each*nodes), "ns/entry")
		})
	}
}
