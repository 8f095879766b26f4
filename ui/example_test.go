package ui_test

import (
	"context"
	"log"
	"os"

	"piham/loaders"
	"piham/ui"
)

// Opens the app on two files, with K = 5 filled in. It needs a terminal.
func ExampleRun() {
	input := loaders.Input{Files: []string{"edges.csv"}, Nodes: "nodes.csv"}
	config := ui.Config{Data: loaders.Options{Input: input}, Ks: []int{5}}
	err := ui.Run(context.Background(), config, os.Stdout)
	if err != nil {
		log.Fatal(err)
	}
}
