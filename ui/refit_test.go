package ui

import (
	"os"
	"strings"
	"testing"

	"piham/loaders"
)

func TestARunWhoseInputHasChangedIsFittedAgainLikeItself(t *testing.T) {
	config := quickly("nodes.csv", "edges.csv")
	p := atResults(t, config)
	p.do(func() { p.run().Fits.Rename([]string{"Alpha", "Beta"}, func(error) {}) })
	p.see("Alpha")
	p.press("q")
	p.end()

	edges := twoCliques()[1] + strings.ReplaceAll("x,n6,advice,1\nx,n7,advice,1\nx,n8,advice,1\n", "x", "newcomer")
	if err := os.WriteFile("edges.csv", []byte(edges), 0o644); err != nil {
		t.Fatal(err)
	}
	parse := func([]string) (loaders.Options, error) { return config.Data, nil }
	p = fly(t, Config{Run: onlyRun(t, "piham-runs"), ParseData: parse})
	p.see("edges.csv changed after this run")
	p.press("r")
	p.see("[Columns]")
	p.press("enter")
	p.see("will follow")
	p.press("enter")
	p.see("Alpha", "Beta", "0 changed, 1 new")
	p.press("L")
	p.see("2 persist", "newcomer")
	p.fitsEverySize()
}
