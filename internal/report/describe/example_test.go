package describe_test

import (
	"fmt"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/model"
)

func ExampleNewLineage() {
	age := model.Attribute{Name: "age", Distribution: model.Gaussian, Values: []float64{20, 25, 60}}
	data := &model.Dataset{Nodes: []string{"a", "b", "c"}, Attributes: []model.Attribute{age}}
	fit := func(k int, memberships ...float64) *describe.Partition {
		result := &inference.Result{K: k, Sides: []inference.Memberships{{Value: memberships}}}
		return describe.MainCommunities(data, result)
	}
	one, two := fit(1, 1, 1, 1), fit(2, 0.9, 0.1, 0.7, 0.3, 0.2, 0.8)
	lineage := describe.NewLineage(one, two)
	fmt.Println(two.Sizes, lineage.Continues, lineage.Splits())
	// Output: [2 1] [0 -1] [{0 [0 1]}]
}
