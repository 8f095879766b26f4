package inference_test

import (
	"context"
	"fmt"
	"testing/fstest"

	"piham/inference"
	"piham/loaders"
)

func Example() {
	ctx, files := context.Background(), fstest.MapFS{"ties.csv": {Data: []byte(
		"source,target\na,b\na,c\na,d\na,e\nb,c\nb,d\nb,e\nc,d\nc,e\nd,e\n" +
			"v,w\nv,x\nv,y\nv,z\nw,x\nw,y\nw,z\nx,y\nx,z\n")}}
	data, _, err := loaders.Load(ctx, loaders.Options{
		Input:   loaders.Input{Files: []string{"ties.csv"}, FS: files},
		Choices: loaders.Choices{Undirected: true, GuessStrength: true},
	})
	if err != nil {
		panic(err)
	}
	result, _, err := inference.Find(ctx, data, inference.SparseSettings(), 2)
	if err != nil {
		panic(err)
	}
	fmt.Print(result.K, " communities; the first node is with ")
	homes := inference.Homes(data, result)
	for node, id := range data.Nodes {
		if homes[node].Community == homes[0].Community {
			fmt.Print(id)
		}
	}
	fmt.Println("\nmost of it lies there:", homes[0].Share > 0.5)
	// Output:
	// 2 communities; the first node is with abcde
	// most of it lies there: true
}
