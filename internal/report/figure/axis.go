package figure

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// An Axis is one direction of a chart. Its zero value follows the marks.
type Axis struct {
	Label string
	// Names, if set, label the positions 0, 1, 2, ... in place of numbers.
	Names []string
	// Whole keeps the ticks to whole numbers.
	Whole bool
	// Hidden leaves out the line and the ticks.
	Hidden bool

	low, high    float64
	known, fixed bool
}

// Include makes the axis reach these values, unless it is fixed.
func (a *Axis) Include(values ...float64) {
	for _, value := range values {
		switch {
		case a.fixed || !finite(value):
		case a.known:
			a.low, a.high = min(a.low, value), max(a.high, value)
		default:
			a.low, a.high, a.known = value, value, true
		}
	}
}

// Fix sets the ends of the axis, whatever the marks.
func (a *Axis) Fix(low, high float64) { a.low, a.high, a.fixed = low, high, true }

func (a *Axis) ends() (low, high float64) {
	room := 0.05 * (a.high - a.low)
	switch {
	case !(room > 1e-12*math.Abs(a.low)):
		room = max(math.Abs(a.low)/10, 0.1)
	case a.fixed:
		room = 0
	}
	return a.low - room, a.high + room
}

func (a *Axis) apply(axis *plot.Axis, length vg.Length, horizontal bool) {
	axis.Min, axis.Max = a.ends()
	axis.Padding = 2
	axis.Width, axis.Tick.Width, axis.Tick.Length = hairline, hairline, 2.5
	axis.Color, axis.Tick.Color = Black, Black
	axis.Label.TextStyle = textStyle(labelSize, axis.Label.TextStyle.XAlign, axis.Label.TextStyle.YAlign)
	axis.Label.Text, axis.Label.Padding = shorten(axis.Label.TextStyle, a.Label, length), 2
	axis.Tick.Label = textStyle(labelSize, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign)

	var ticks plot.ConstantTicks
	switch {
	case a.Hidden:
		axis.Width, axis.Tick.Length = 0, 0
	case a.Names != nil:
		axis.Width, axis.Tick.Length = 0, 0
		if horizontal && NameRoom(a.Names)*1.5*vg.Length(len(a.Names)) > length {
			axis.Tick.Label = textStyle(min(smallSize, length/vg.Length(len(a.Names))), text.XRight, text.YCenter)
			axis.Tick.Label.Rotation = math.Pi / 2
		}
		for i, name := range a.Names {
			ticks = append(ticks, plot.Tick{Value: float64(i), Label: shorten(axis.Tick.Label, name, longestName)})
		}
	case horizontal:
		widest := vg.Length(0)
		for _, tick := range numberTicks(axis.Min, axis.Max, float64(length/20), a.Whole) {
			widest = max(widest, axis.Tick.Label.Width(tick.Label))
		}
		ticks = numberTicks(axis.Min, axis.Max, float64(length/(1.2*widest+8)), a.Whole)
	default:
		ticks = numberTicks(axis.Min, axis.Max, float64(length/18), a.Whole)
	}
	axis.Tick.Marker = ticks
}

// longestName is the room for a name beside an axis.
const longestName vg.Length = 70

// NameRoom returns the height that these names take below a chart.
func NameRoom(names []string) Length {
	style, room := textStyle(smallSize, text.XRight, text.YCenter), Length(0)
	for _, name := range names {
		room = max(room, style.Width(shorten(style, name, longestName)))
	}
	return room
}

// numberTicks returns multiples of 1, 2 or 5 times a power of ten: about that
// many, and at least two where there are two.
func numberTicks(low, high, count float64, whole bool) plot.ConstantTicks {
	exponent := int(math.Ceil(math.Log10(high - low)))
	var ticks plot.ConstantTicks
	for ; !whole || exponent >= 0; exponent-- {
		for _, factor := range []float64{5, 2, 1} {
			step := factor * math.Pow10(exponent)
			if len(ticks) >= 2 && (high-low)/step > max(count, 2) {
				return ticks
			}
			ticks = nil
			for i := math.Ceil(low/step - 1e-9); i <= high/step+1e-9; i++ {
				ticks = append(ticks, plot.Tick{Value: min(max(i*step, low), high), Label: tickLabel(i*step+0, exponent)})
			}
		}
	}
	return ticks
}

func tickLabel(value float64, exponent int) string {
	if value != 0 && (exponent < -5 || exponent > 5) {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 12, 64), 64) // drops the error of i × step
		return strconv.FormatFloat(rounded, 'e', -1, 64)
	}
	if exponent < -5 {
		return "0"
	}
	return strconv.FormatFloat(value, 'f', max(-exponent, 0), 64)
}
