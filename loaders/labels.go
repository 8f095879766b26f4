package loaders

import (
	"context"

	"piham/loaders/internal/network"
	"piham/model"
)

// Labels are known groups of a data set's nodes. A node may be in several, or in none.
type Labels struct {
	Names   []string  // in natural order
	Members [][]int32 // the nodes of each, in order
	Notes   []Note
}

// ReadLabels reads rows of a node and a label, with a column called mode where
// two modes share ids. It leaves out the ids that the data set lacks, with a
// note, and refuses a file in which most are such. The path "-" is standard input.
func ReadLabels(ctx context.Context, path string, data *model.Dataset) (*Labels, error) {
	files := newFileSet(ctx, Input{})
	t, err := files.openTable(path, FeaturesFile)
	if err != nil {
		return nil, publish(err, Input{})
	}
	read, err := network.ReadLabels(t, network.NodesOf(data))
	if err != nil {
		return nil, publish(err, Input{})
	}
	labels := &Labels{Names: read.Names, Members: make([][]int32, len(read.Names)), Notes: publishNotes(*files.Notes)}
	for e, label := range read.Entries.To {
		labels.Members[label] = append(labels.Members[label], read.Entries.From[e])
	}
	return labels, nil
}
