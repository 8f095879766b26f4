package loaders_test

import (
	"context"
	"fmt"
	"log"
	"testing/fstest"

	"piham/loaders"
	"piham/model"
)

func Example() {
	folder := fstest.MapFS{
		"calls.csv": {Data: []byte("source,target,weight\nann,bo,3\nbo,cy,2.5\n")},
		"nodes.csv": {Data: []byte("node,office\nann,Boston\nbo,Hartford\ncy,Boston\n")},
	}
	data, err := loaders.Read(context.Background(),
		loaders.Input{Files: []string{"calls.csv"}, Nodes: "nodes.csv", FS: folder})
	if err != nil {
		log.Fatal(err)
	}
	dataset, report, err := data.Build(loaders.Choices{Undirected: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(dataset.Nodes, report.Layers[0].Summary, dataset.Attributes[0].Categories)

	_, _, err = data.Build(loaders.Choices{Layers: map[string]model.Distribution{"calls": model.Poisson}})
	fmt.Println(err)
	// Output:
	// [ann bo cy] 2 ties, 2.5 to 3 [Boston Hartford]
	// calls.csv:3: weight 2.5 in layer "calls" is not a count; try Options.Layers["calls"] = "gaussian"
}
