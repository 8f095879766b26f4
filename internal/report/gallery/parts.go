package gallery

import (
	"strconv"
	"strings"

	"piham/inference"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
)

// legend has a key for each community.
func legend(fit *fitted.Fit) []figure.Key {
	keys := make([]figure.Key, fit.Result.K)
	for c := range keys {
		keys[c] = figure.Key{Label: fit.NumberedName(c), Colour: fit.Colour(c)}
	}
	return keys
}

// headings numbers the communities beside a heatmap; the legend names them.
func headings(fit *fitted.Fit) []figure.Heading {
	list := make([]figure.Heading, fit.Result.K)
	for c := range list {
		list[c] = figure.Heading{Label: number(c), Colour: fit.Colour(c)}
	}
	return list
}

// number returns a community's number as people count, from 1.
func number(community int) string { return strconv.Itoa(community + 1) }

// sentences joins those that are not empty.
func sentences(list ...string) string {
	return strings.Join(strings.Fields(strings.Join(list, " ")), " ")
}

// intervalNote says what the lines of [addIntervals] are.
func intervalNote(fit *fitted.Fit) string {
	if words := fit.IntervalWords(); words != "" {
		return "Lines are " + words + "."
	}
	return ""
}

// addIntervals draws an estimate for each community, the first on top.
func addIntervals(chart *figure.Chart, fit *fitted.Fit, estimates []inference.Estimate) {
	k := len(estimates)
	chart.Y.Fix(-0.5, float64(k)-0.5)
	for y := range k {
		c := k - 1 - y
		level := []float64{float64(y), float64(y)}
		chart.Y.Names = append(chart.Y.Names, strings.TrimSpace(number(c)+" "+fit.GivenName(c)))
		chart.Line([]float64{estimates[c].Low, estimates[c].High}, level, fit.Colour(c), false)
		chart.Dots([]float64{estimates[c].Value}, level, fit.Colour(c), 2.2)
	}
}

func intervalHeight(k int) figure.Length { return 40 + 11*figure.Length(k) }
