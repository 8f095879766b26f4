package model

// Categorical describes an attribute that takes one of several named values.
// Its mean is the probability of the category that was observed.
var Categorical = register("categorical", &family{
	rank:       7,
	title:      "categorical",
	about:      "one of several named groups, in no order",
	domain:     "a category",
	admits:     isCount,
	metric:     Accuracy,
	link:       softmaxLink,
	logDensity: func(_ float64, p, _ number) number { return log(p) },
	variance:   func(p, _ float64) float64 { return p * (1 - p) },
})
