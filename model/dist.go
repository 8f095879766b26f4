package model

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// A Distribution names the likelihood of a layer or an attribute, as the
// command line spells it.
type Distribution string

// A Metric names a score of predictions, as cv.csv spells it.
type Metric string

// The metrics. Each distribution has one of the first four; LogDensity spans all.
const (
	AUC        Metric = "auc"
	MAE        Metric = "mae"
	RMSE       Metric = "rmse"
	Accuracy   Metric = "accuracy"
	LogDensity Metric = "log_density"
)

// A family is all that the model needs to know of a distribution. Gradients
// and Hessians follow from logDensity by dual numbers.
type family struct {
	rank   int    // its place in lists
	title  string // its name in a sentence
	about  string // what it is for, in one sentence
	domain string // completes "2.5 is not ..."
	admits func(y float64) bool
	metric Metric

	// link maps an entry of W or H to the range of the mean.
	link link
	// scaled families have a parameter of spread: σ or a dispersion.
	scaled bool
	// logarithmic families describe log(y): the mean, the scale and the y of
	// logDensity and draw are all on that scale.
	logarithmic bool

	logDensity func(y float64, mean, scale number) number
	draw       func(rng *rand.Rand, mean, scale float64) float64
	variance   func(mean, scale float64) float64

	// shortcut is the hand-derived path for layers; nil takes the generic one.
	shortcut *shortcut
}

var families = map[Distribution]*family{}

func register(name Distribution, f *family) Distribution {
	families[name] = f
	return name
}

// Distributions lists every distribution, the commonest first.
func Distributions() []Distribution {
	names := slices.Sorted(maps.Keys(families))
	slices.SortStableFunc(names, func(a, b Distribution) int { return families[a].rank - families[b].rank })
	return names
}

// ParseDistribution returns the distribution of that name, in any letter case.
func ParseDistribution(name string) (Distribution, error) {
	var known []string
	for _, d := range Distributions() {
		if strings.EqualFold(name, string(d)) || strings.EqualFold(name, d.Title()) {
			return d, nil
		}
		known = append(known, string(d))
	}
	return "", fmt.Errorf("unknown distribution %q; choose one of %s", name, strings.Join(known, ", "))
}

func (d Distribution) family() *family {
	if f, ok := families[d]; ok {
		return f
	}
	return &family{title: string(d), admits: func(float64) bool { return false }}
}

// Title returns the name as a sentence would write it: "Bernoulli", "log-normal".
func (d Distribution) Title() string { return d.family().title }

// About says in one sentence what the distribution is for.
func (d Distribution) About() string { return d.family().about }

// Domain names the values that it admits, to complete "2.5 is not ...".
func (d Distribution) Domain() string { return d.family().domain }

// Admits reports whether the distribution can produce the value. A layer whose
// distribution does not admit 0 must treat unlisted pairs as missing.
func (d Distribution) Admits(value float64) bool {
	return !math.IsNaN(value) && !math.IsInf(value, 0) && d.family().admits(value)
}

// ForLayers reports whether a layer can take the distribution.
func (d Distribution) ForLayers() bool { return d != Categorical }

// ForAttributes reports whether an attribute can take the distribution.
func (d Distribution) ForAttributes() bool { return d != Strength }

// Metric returns the score by which its predictions are judged.
func (d Distribution) Metric() Metric { return d.family().metric }

func isCount(y float64) bool { return y >= 0 && y == math.Floor(y) }
