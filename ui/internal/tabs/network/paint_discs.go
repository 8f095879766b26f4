package network

import (
	"math"
	"slices"
	"strconv"

	"piham/internal/base/phrase"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/words"
)

// A discPainter paints a picture of communities.
type discPainter struct {
	*tabs.Scene
	canvas  *draw.Canvas
	picture *picture
	cursor  int
}

// paint fills the canvas, and returns the lines that describe the cursor's community.
func (d discPainter) paint(width int) []string {
	own := d.flows()
	for _, m := range d.picture.marks {
		d.disc(m)
	}
	at := slices.IndexFunc(d.picture.marks, func(m mark) bool { return m.id == d.cursor })
	if at >= 0 {
		x, y := d.picture.marks[at].at.cell()
		d.canvas.Label(x, y, "["+strconv.Itoa(d.cursor+1)+"]", d.Selected)
	}
	for _, m := range d.picture.marks {
		d.label(m)
	}
	if d.cursor < 0 {
		return nil
	}
	return d.caption(own, width)
}

// flows paints the strongest flows, about as many as there are discs, and lights
// the strongest few of the cursor's. It returns those.
func (d discPainter) flows() (own []line) {
	const mostLit = 6
	flows := d.picture.lines
	strongest := flows[:min(len(flows), 3*len(d.picture.marks)/2, d.canvas.Width/2)]
	for _, l := range strongest {
		gap := 4 - draw.Level(float64(l.ties)/float64(flows[0].ties), 3) // the more ties, the denser the dots
		d.connect(l, gap, d.Faint)
	}
	for _, l := range flows {
		if slices.Contains(l.ends[:], d.cursor) && len(own) < mostLit {
			own = append(own, l)
			d.connect(l, 1+draw.Level(1-float64(l.ties)/float64(own[0].ties), 3), d.Strong)
		}
	}
	return own
}

func (d discPainter) connect(l line, every int, ink draw.Ink) {
	d.canvas.Dotted(l.from.x, l.from.y, l.to.x, l.to.y, every, ink)
}

// disc paints a community's outline, which is an ellipse where the picture is stretched.
func (d discPainter) disc(m mark) {
	const corners = 48
	on := func(corner int) (x, y int) {
		sin, cos := math.Sincos(2 * math.Pi * float64(corner) / corners)
		return m.at.x + int(math.Round(cos*float64(m.radius.x))), m.at.y + int(math.Round(sin*float64(m.radius.y)))
	}
	for corner := range corners {
		x0, y0 := on(corner)
		x1, y1 := on(corner + 1)
		d.canvas.Line(x0, y0, x1, y1, d.Communities.Ink(m.id))
	}
}

// label names a disc in its middle, or just numbers it, if there is room.
func (d discPainter) label(m mark) {
	if m.id == d.cursor || !d.picture.lens.sees(m.at) {
		return
	}
	x, y := m.at.cell()
	ink, name := d.Strong+d.Communities.Ink(m.id), d.Fit.Name(m.id)
	if draw.Width(name) > m.radius.x+2 || !d.canvas.Label(x, y, name, ink) {
		d.canvas.Label(x, y, strconv.Itoa(m.id+1), ink)
	}
}

func (d discPainter) caption(own []line, width int) []string {
	profile := &d.Fit.Summary.Communities[d.cursor]
	heading := d.Strong.Paint("Community "+d.Communities.Named(d.cursor)) + ": " + phrase.Count(profile.Size, "node")
	if words.Known(profile.Inside) {
		heading += d.Muted.Paint("; " + words.Percent(profile.Inside) + " of all their ties stay inside")
	}
	var items []string
	for _, l := range own {
		other := l.ends[0] + l.ends[1] - d.cursor
		items = append(items, d.Communities.Named(other)+d.Muted.Paint(" ("+phrase.Thousands(l.ties)+")"))
	}
	if items == nil {
		items = []string{"no other"}
	}
	partners := draw.Flow(d.Muted.Paint("most ties with "), items, ", ", width, 1)[0]
	return []string{draw.Clip(heading, width), partners}
}
