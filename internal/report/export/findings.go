package export

import (
	"context"
	"strconv"
	"strings"

	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/internal/report/layout"
)

// findings are a fit with what the formats for other tools derive from it.
type findings struct {
	*fitted.Fit
	partition *describe.Partition
	cover     *describe.Cover
	features  []string // by community: its clearest, as one text
	positions *layout.Positions
}

func newFindings(ctx context.Context, fit *fitted.Fit, threads int) (*findings, error) {
	positions, err := fit.Positions(ctx, threads)
	if err != nil {
		return nil, err
	}
	f := findCommunities(fit)
	f.positions = positions
	return f, nil
}

// findCommunities returns the findings without the layout.
func findCommunities(fit *fitted.Fit) *findings {
	const mostFeatures = 5
	f := &findings{
		Fit:       fit,
		partition: describe.MainCommunities(fit.Data, fit.Result),
		cover:     describe.NewCover(fit.Data, fit.Result),
	}
	for _, features := range describe.FindFeatures(fit.Data, f.partition) {
		var names []string
		for _, feature := range features[:min(len(features), mostFeatures)] {
			names = append(names, feature.Name)
		}
		f.features = append(f.features, strings.Join(names, "; "))
	}
	return f
}

// main returns a node's main community.
func (f *findings) main(node int) int { return f.partition.Homes[node].Community }

type fact struct{ name, value string }

// facts describes the fit as a whole, for the formats that have room for that.
func (f *findings) facts() []fact {
	list := []fact{
		{"k", strconv.Itoa(f.Result.K)},
		{"log_posterior", measured.format(f.Result.LogPosterior)},
		{"intervals", string(f.Result.Source)},
	}
	for c := range f.Result.K {
		name := "community_" + strconv.Itoa(c+1)
		list = append(list, fact{name, f.Name(c)})
		if f.features[c] != "" {
			list = append(list, fact{name + "_features", f.features[c]})
		}
	}
	if modes := f.Data.Modes; modes != nil {
		list = append(list, fact{"mode_1", modes.Names[0]}, fact{"mode_2", modes.Names[1]})
	}
	for i, warning := range f.Result.Warnings {
		list = append(list, fact{"warning_" + strconv.Itoa(i+1), warning})
	}
	return list
}
