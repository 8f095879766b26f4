package blocks

import (
	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
)

// joinGain is what a join would add to the evidence under the present priors,
// apart from the change in partitionPrior.
func (t *tally) joinGain(j Join) float64 {
	if t.work == nil {
		t.work = make([]float64, 6*t.K)
	}
	a, b := j.Into, j.From
	gain := t.tiesGain(a, b)
	for _, sizes := range t.sizes {
		gain += logChoose(sizes[a]+sizes[b], sizes[a])
	}
	for i := range t.marks {
		if m := &t.marks[i]; m.precision > 0 {
			gain += t.markGain(m, a, b)
		}
	}
	for i := range t.traits {
		gain += t.traits[i].joinGain(a, b)
	}
	return gain
}

func (t *tally) tiesGain(a, b int) (gain float64) {
	k, p := t.K, t.prior
	tiesA, tiesB := t.ties[a*k:][:k], t.ties[b*k:][:k]
	expectedA, expectedB := t.expected[a*k:][:k], t.expected[b*k:][:k]

	// The two blocks' ties to each third one come to share a rate.
	logA, logB, logBoth := t.work[:k], t.work[k:][:k], t.work[2*k:][:k]
	apart, pooled := t.work[3*k:3*k], t.work[5*k:5*k]
	for s := range k {
		inverse := 1 / (p.rate + expectedA[s] + expectedB[s])
		logA[s], logB[s] = (p.rate+expectedA[s])*inverse, (p.rate+expectedB[s])*inverse
		logBoth[s] = logA[s] * (p.rate + expectedB[s])
		if tiesA[s]*tiesB[s] > 0 && s != a && s != b {
			apart, pooled = append(apart, tiesA[s], tiesB[s]), append(pooled, tiesA[s]+tiesB[s])
		}
	}
	floats.Scale(1/p.rate, logBoth)
	kernel.Log(t.work[:3*k], t.work[:3*k])
	logA[a], logA[b], logB[a], logB[b], logBoth[a], logBoth[b] = 0, 0, 0, 0, 0, 0
	gain = kernel.Dot(tiesA, logA) + kernel.Dot(tiesB, logB) + p.shape*floats.Sum(logBoth)
	gain += sumLgamma(pooled, p.shape) - sumLgamma(apart, p.shape) + float64(len(pooled))*lgamma(p.shape)

	// Their ties to each other become ties within.
	gain -= p.evidence(tiesA[b], expectedA[b])
	gain -= p.within(t.share[a]).evidence(tiesA[a]/2, expectedA[a]/2)
	gain -= p.within(t.share[b]).evidence(tiesB[b]/2, expectedB[b]/2)
	ties := (tiesA[a]+tiesB[b])/2 + tiesA[b]
	expected := (expectedA[a]+expectedB[b])/2 + expectedA[b]
	return gain + p.within(t.share[a]+t.share[b]).evidence(ties, expected)
}

func (t *tally) markGain(m *markTally, a, b int) (gain float64) {
	k := t.K
	tiesA, tiesB, sumsA, sumsB := t.ties[a*k:][:k], t.ties[b*k:][:k], m.sums[a*k:][:k], m.sums[b*k:][:k]
	logs := t.work[:0]
	for s := range k {
		if tiesA[s]*tiesB[s] > 0 && s != a && s != b {
			x, y := sumsA[s]-tiesA[s]*m.between, sumsB[s]-tiesB[s]*m.between
			precisionA, precisionB := tiesA[s]+m.precision, tiesB[s]+m.precision
			pooled := precisionA + tiesB[s]
			gain += (x+y)*(x+y)/pooled - x*x/precisionA - y*y/precisionB
			logs = append(logs, precisionA*precisionB/(pooled*m.precision))
		}
	}
	kernel.Log(logs, logs)
	gain = (gain+floats.Sum(logs))/2 - m.evidence(tiesA[b], sumsA[b], m.between)
	if m.mirror > 0 {
		gain += m.evidence((tiesA[a]+tiesB[b])/2+tiesA[b], (sumsA[a]+sumsB[b])/2+sumsA[b], m.within)
		gain -= m.evidence(tiesA[a]/2, sumsA[a]/2, m.within) + m.evidence(tiesB[b]/2, sumsB[b]/2, m.within)
	}
	return gain
}

// joinGain compares one Pólya urn that gave both blocks' counts with one for each.
func (t *traitTally) joinGain(a, b int) float64 {
	alpha, totalA, totalB := t.concentration, t.totals[a], t.totals[b]
	pooled, apart := t.work[0][:0], t.work[1][:0]
	pooled, apart = append(pooled, alpha+totalA, alpha+totalB), append(apart, alpha+totalA+totalB, alpha)
	rowB := t.row(b)
	for category, count := range t.row(a) {
		if other := rowB[category]; count*other > 0 {
			prior := alpha * t.frequency[category]
			pooled, apart = append(pooled, prior+count+other, prior), append(apart, prior+count, prior+other)
		}
	}
	t.work = [2][]float64{pooled, apart}
	return t.weight * (sumLgamma(pooled, 0) - sumLgamma(apart, 0))
}
