package figure

import (
	"math"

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
	// Log takes the positions as logarithms to base 10, and labels them with the numbers themselves.
	Log bool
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

// ends returns the axis's ends, which leave a little room around the marks, or around a lone value.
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

// apply sets up one of gonum's axes, which will be that long.
func (a *Axis) apply(axis *plot.Axis, length vg.Length, horizontal bool) {
	axis.Min, axis.Max = a.ends()
	axis.Padding = 2
	axis.Color, axis.Tick.Color = Black, Black
	axis.Label.TextStyle = textStyle(labelSize, axis.Label.TextStyle.XAlign, axis.Label.TextStyle.YAlign)
	axis.Label.Text = shorten(axis.Label.TextStyle, a.Label, length)
	axis.Label.Padding = 2
	axis.Tick.Label = textStyle(labelSize, axis.Tick.Label.XAlign, axis.Tick.Label.YAlign)
	axis.Tick.Width = hairline

	switch {
	case a.Hidden:
		axis.Width, axis.Tick.Length = 0, 0
		axis.Tick.Marker = plot.ConstantTicks(nil)
	case a.Names != nil:
		axis.Width, axis.Tick.Length = 0, 0
		a.applyNames(axis, length, horizontal)
	case a.Log:
		axis.Width, axis.Tick.Length = hairline, 2.5
		axis.Tick.Marker = logTicks(axis.Min, axis.Max, float64(length/30))
	default:
		axis.Width, axis.Tick.Length = hairline, 2.5
		a.applyNumbers(axis, length, horizontal)
	}
}

// applyNames labels the positions, and stands the names upright where they would run together.
func (a *Axis) applyNames(axis *plot.Axis, length vg.Length, horizontal bool) {
	each := length / vg.Length(len(a.Names))
	if horizontal && 1.5*NameRoom(a.Names) > each {
		axis.Tick.Label = textStyle(min(smallSize, each), text.XRight, text.YCenter)
		axis.Tick.Label.Rotation = math.Pi / 2
	}
	var ticks plot.ConstantTicks
	for i, name := range a.Names {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: shorten(axis.Tick.Label, name, longestName)})
	}
	axis.Tick.Marker = ticks
}

// applyNumbers sets as many ticks as have room for their labels.
func (a *Axis) applyNumbers(axis *plot.Axis, length vg.Length, horizontal bool) {
	each := vg.Length(18)
	if horizontal {
		widest := vg.Length(0)
		for _, tick := range numberTicks(axis.Min, axis.Max, float64(length/20), a.Whole) {
			widest = max(widest, axis.Tick.Label.Width(tick.Label))
		}
		each = 1.2*widest + 8
	}
	axis.Tick.Marker = numberTicks(axis.Min, axis.Max, float64(length/each), a.Whole)
}

// nameWidth returns the room that an upright axis's names take from the other axis.
func (a *Axis) nameWidth() vg.Length {
	if a.Hidden {
		return 0
	}
	return NameRoom(a.Names) * labelSize / smallSize
}

// longestName is the room for a name beside an axis.
const longestName vg.Length = 110

// NameRoom returns the height that these names take below a chart.
func NameRoom(names []string) Length {
	style, room := textStyle(smallSize, text.XRight, text.YCenter), Length(0)
	for _, name := range names {
		room = max(room, style.Width(shorten(style, name, longestName)))
	}
	return room
}
