package cli

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"piham/internal/report/compare"
	"piham/internal/report/describe"
	"piham/internal/runs"
	"piham/loaders"
	"piham/model"
)

// labels returns what the run in dir is compared with, as groups of its nodes.
func (f *compareFlags) labels(cmd *cobra.Command, run *runs.Run, dir string) (*compare.Grouping, error) {
	switch {
	case f.attr != "":
		return attributeLabels(run.Data(), f.attr)
	case f.truth != "":
		return fileLabels(cmd, run.Data(), f.truth)
	}
	return otherFitLabels(cmd, run.Data(), dir, cmp.Or(f.other, dir), f.otherK)
}

func attributeLabels(data *model.Dataset, name string) (*compare.Grouping, error) {
	var usable []string
	for _, attribute := range slices.Concat(data.Attributes, data.Ignored) {
		switch blank := attribute.Missing() == len(data.Nodes); {
		case attribute.Name == name && blank:
			return nil, fmt.Errorf("attribute %q is blank for every node; name another, or give --truth FILE", name)
		case attribute.Name == name:
			return compare.OfAttribute(&attribute), nil
		case !blank:
			usable = append(usable, attribute.Name)
		}
	}
	if usable == nil {
		return nil, fmt.Errorf("unknown attribute %q; the run has none, so give --truth FILE", name)
	}
	return nil, fmt.Errorf("unknown attribute %q; the run has %s", name, strings.Join(usable, ", "))
}

func fileLabels(cmd *cobra.Command, data *model.Dataset, path string) (*compare.Grouping, error) {
	labels, err := loaders.ReadLabels(cmd.Context(), path, data)
	if err != nil {
		return nil, withDataFlags(err)
	}
	for _, note := range labels.Notes {
		notef(cmd, "Note: %s", note.Text)
	}
	title := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	return compare.OfGroups(title, labels.Names, labels.Members, len(data.Nodes)), nil
}

func otherFitLabels(cmd *cobra.Command, data *model.Dataset, dir, otherDir string, k int) (*compare.Grouping, error) {
	if info, err := os.Stat(otherDir); err == nil && !info.IsDir() {
		return nil, usagef("%s is a file, not a run folder; to compare with its labels, put --truth before it", otherDir)
	}
	other, k, err := openFit(cmd, otherDir, k)
	if err != nil {
		return nil, err
	}
	match, err := compare.MatchNodes(data, other.Data())
	if err != nil {
		return nil, fmt.Errorf("%s and %s are not runs of the same nodes; %w", dir, otherDir, err)
	}
	onlyOurs, onlyTheirs := len(data.Nodes)-match.Common, len(other.Data().Nodes)-match.Common
	if onlyOurs+onlyTheirs > 0 {
		notef(cmd, "Note: the runs share %d nodes; the first has %d more, and the second %d.", match.Common, onlyOurs, onlyTheirs)
	}
	communities, err := communitiesOf(other, k, otherDir)
	if err != nil {
		return nil, err
	}
	return match.Carry(communities), nil
}

func communitiesOf(run *runs.Run, k int, dir string) (*compare.Grouping, error) {
	fit := run.At(k)
	result, err := fit.Result()
	if err != nil {
		return nil, err
	}
	partition, cover := describe.MainCommunities(run.Data(), result), describe.NewCover(run.Data(), result)
	return compare.OfFit(fmt.Sprintf("%s (K = %d)", filepath.Clean(dir), k), partition, cover, fit.Names()), nil
}
