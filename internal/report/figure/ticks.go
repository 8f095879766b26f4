package figure

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

// numberTicks returns multiples of 1, 2 or 5 times a power of ten. It takes
// ever finer steps while they give at most about that many, or fewer than two.
func numberTicks(low, high, count float64, whole bool) plot.ConstantTicks {
	var ticks plot.ConstantTicks
	for exponent := int(math.Ceil(math.Log10(high - low))); !whole || exponent >= 0; exponent-- {
		for _, factor := range []float64{5, 2, 1} {
			step := factor * math.Pow10(exponent)
			if len(ticks) >= 2 && (high-low)/step > max(count, 2) {
				return ticks
			}
			ticks = multiples(low, high, step, exponent)
		}
	}
	return ticks
}

func multiples(low, high, step float64, exponent int) plot.ConstantTicks {
	const rounding = 1e-9
	var ticks plot.ConstantTicks
	for i := math.Ceil(low/step - rounding); i <= high/step+rounding; i++ {
		value := i*step + 0 // adding 0 turns -0 into 0
		ticks = append(ticks, plot.Tick{Value: min(max(value, low), high), Label: tickLabel(value, exponent)})
	}
	return ticks
}

// tickLabel writes a multiple of that power of ten.
func tickLabel(value float64, exponent int) string {
	const plain = 5 // the largest exponent that is written out
	switch {
	case -plain <= exponent && exponent <= plain:
		return strconv.FormatFloat(value, 'f', max(-exponent, 0), 64)
	case value == 0:
		return "0"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 12, 64), 64) // drops the error of i × step
	return strconv.FormatFloat(rounded, 'e', -1, 64)
}

// logTicks returns round numbers at their logarithms to base 10, as finely as gives at most about that many.
func logTicks(low, high, count float64) (ticks plot.ConstantTicks) {
	for _, factors := range [][]float64{{1, 1.5, 2, 3, 5, 7}, {1, 2, 5}, {1, 3}, {1}} {
		ticks = nil
		for exponent := int(math.Floor(low)); float64(exponent) <= high; exponent++ {
			for _, factor := range factors {
				value := factor * math.Pow10(exponent)
				if at := math.Log10(value); at >= low && at <= high {
					ticks = append(ticks, plot.Tick{Value: at, Label: strconv.FormatFloat(value, 'g', 6, 64)})
				}
			}
		}
		if float64(len(ticks)) <= count {
			break
		}
	}
	return ticks
}
