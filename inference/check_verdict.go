package inference

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"piham/internal/base/phrase"
	"piham/internal/marginal"
)

// judge completes the column's check, once every draw is in.
func (c *checkedColumn) judge(source Source, settings Settings) Check {
	check := c.Check
	check.Source = source
	var misses []Statistic
	for i, observed := range c.observed {
		values := make([]float64, len(c.simulated))
		for draw, descriptors := range c.simulated {
			values[draw] = finite(descriptors[i].value)
		}
		statistic := compareDescriptor(observed, values)
		check.Statistics = append(check.Statistics, statistic)
		if !statistic.Fits {
			misses = append(misses, statistic)
		}
	}
	near := nearAsDraws(check.ToData, check.ToDraw)
	check.Fits = near && misses == nil
	check.Partly = near && !check.Fits && !slices.ContainsFunc(misses, ofValues)
	switch {
	case c.cells == 0:
		check.Verdict = "Nothing to check: no value was observed."
	case check.Fits:
		check.Verdict = "Fits: simulated data look like the real data."
	default:
		d := c.diagnose(near, misses, settings)
		check.Remedy = d.remedy
		sentences := []string{finding(near, check.Partly, misses), d.meaning, d.remedy.advice()}
		check.Verdict = strings.TrimSpace(strings.Join(sentences, " "))
	}
	if c.partial {
		check.Verdict += fmt.Sprintf(" (Checked among %d random nodes.)", checkedNodes)
	}
	return check
}

// nearAsDraws is the paper's test. It fails if nearly every draw is farther from
// the data than from another draw, and by more than a hundredth.
func nearAsDraws(toData, toDraw []float64) bool {
	farther := 0.0
	for draw := range toData {
		if toData[draw] > 1.01*toDraw[draw] {
			farther++
		}
	}
	// Counting one more draw in favour keeps a handful from deciding.
	return farther/float64(len(toData)+1) <= 0.975
}

// compareDescriptor counts a miss only if it is clear and large: outside all the
// draws, three of their standard deviations from their mean, and off by a tenth.
func compareDescriptor(observed descriptor, values []float64) Statistic {
	slices.Sort(values)
	mean, sd := stat.MeanStdDev(values, nil)
	s := Statistic{
		Name:     observed.name,
		Observed: finite(observed.value),
		Mean:     mean,
		Low:      stat.Quantile(marginal.Tail, stat.Empirical, values, nil),
		High:     stat.Quantile(1-marginal.Tail, stat.Empirical, values, nil),
	}
	gap := math.Abs(s.Observed - mean)
	outside := s.Observed < values[0] || s.Observed > values[len(values)-1]
	large := gap > 0.1*max(math.Abs(s.Observed), math.Abs(mean)) && gap > slack[s.Name]
	s.Fits = !outside || gap <= 3*sd || !large
	return s
}

// slack is the gap that never matters, for the descriptors that can lie near 0.
var slack = map[string]float64{reciprocity: 0.02, clustering: 0.02, skewness: 0.5, tailWeight: 1}

// ofValues reports whether a statistic describes the values, not the pattern of the ties.
func ofValues(s Statistic) bool {
	return s.Name != degreeSpread && s.Name != reciprocity && s.Name != clustering
}

// finding says how the data of a column that does not fit differ from the simulations.
func finding(near, partly bool, misses []Statistic) string {
	var faults, figures []string
	if !near {
		faults = append(faults, "lie farther from the simulations than those do from each other")
	}
	for _, miss := range misses {
		figures = append(figures, missInWords(miss))
	}
	if figures != nil {
		faults = append(faults, "have "+phrase.List(figures))
	}
	opening := "Does not fit"
	if partly {
		opening = "Fits in part"
	}
	return fmt.Sprintf("%s: the real data %s.", opening, strings.Join(faults, ", and "))
}

func missInWords(miss Statistic) string {
	if miss.Name == nonZero {
		return fmt.Sprintf("%.3g%% of values above 0 (simulated: %.3g%%)", 100*miss.Observed, 100*miss.Mean)
	}
	direction := "less"
	if miss.Observed > miss.Mean {
		direction = "more"
	}
	return fmt.Sprintf("%s %s (%.3g against %.3g)", direction, miss.Name, miss.Observed, miss.Mean)
}
