package sampledata_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/loaders"
	sampledata "piham/sample_data"
)

func Example() {
	sample := sampledata.Samples()[0]
	data, _, err := loaders.Load(context.Background(), sample.Options)
	if err != nil {
		panic(err)
	}
	fmt.Println(sample.Title, len(data.Nodes), data.Layers[0].Name)
	// Output: Research institute (synthetic) 120 advice
}

func TestEachSampleLoadsAsDrawnAndGivesBackItsCommunities(t *testing.T) {
	generators := synthetic.Generators()
	for _, sample := range sampledata.Samples() {
		g := generators[slices.IndexFunc(generators, func(g synthetic.Generator) bool { return g.Name == sample.Name })]
		planted := g.Draw(g.Default, 1)
		data, _, err := loaders.Load(t.Context(), sample.Options)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(data.Nodes, planted.Data.Nodes) || len(data.Attributes) != len(planted.Data.Attributes) {
			t.Fatalf("%s has other nodes or attributes than were drawn", sample.Name)
		}
		for a, drawn := range planted.Data.Attributes {
			if read := data.Attributes[a]; read.Distribution != drawn.Distribution {
				t.Errorf("%s: %s is read as %s, not %s", sample.Name, read.Name, read.Distribution, drawn.Distribution)
			}
		}
		if testing.Short() {
			continue
		}
		settings := inference.DefaultSettings()
		settings.Restarts, settings.MapOnly = 2, true
		result, _, err := inference.Fit(t.Context(), data, sample.K, settings, 2)
		if err != nil {
			t.Fatal(err)
		}
		similarity := planted.Similarity(result.Sides[0].Value, result.Sides[1].Value)
		if t.Logf("%s: cosine similarity %.3f", sample.Name, similarity); similarity < 0.85 {
			t.Errorf("%s does not give back its communities", sample.Name)
		}
	}
}
