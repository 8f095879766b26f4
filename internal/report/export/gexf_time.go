package export

import (
	"math"
	"strconv"
	"strings"
	"time"

	"piham/internal/report/describe"
	"piham/model"
)

// gexfTimes are the slices of time as a dynamic GEXF graph has them. Its zero value is that of a static one.
type gexfTimes struct {
	*describe.Chronicle
	format  string
	moments []string // by slice
}

// The id and title of the attribute that holds a node's community from slice to slice.
const communityThen = "community_in_slice"

// newGEXFTimes takes the slices' labels for their times where those are dates or rising numbers, and otherwise counts from 1.
func newGEXFTimes(c *describe.Chronicle) gexfTimes {
	if c == nil {
		return gexfTimes{}
	}
	var labels, counted []string
	dates, numbers, before := true, true, math.Inf(-1)
	for at, slice := range c.Slices {
		lastWord := slice.Label[strings.LastIndex(slice.Label, " ")+1:] // of "wave 3"
		_, notDate := time.Parse(time.DateOnly, slice.Label)
		number, notNumber := strconv.ParseFloat(lastWord, 64)
		dates, numbers, before = dates && notDate == nil, numbers && notNumber == nil && number > before, number
		labels, counted = append(labels, lastWord), append(counted, strconv.Itoa(at+1))
	}
	switch {
	case dates:
		return gexfTimes{c, "date", labels}
	case numbers:
		return gexfTimes{c, "double", labels}
	}
	return gexfTimes{c, "double", counted}
}

// mode returns the graph's attributes that say whether it has time.
func (t gexfTimes) mode() string {
	if t.Chronicle == nil {
		return `mode="static"`
	}
	return `mode="dynamic" timeformat="` + t.format + `"`
}

// span returns the attributes of what lasts from one slice to another, both included.
func (t gexfTimes) span(first, last int) string {
	return ` start="` + t.moments[first] + `" end="` + t.moments[last] + `"`
}

// ofLayer returns the span of a layer's ties; "" if they have none.
func (t gexfTimes) ofLayer(slice *model.Slice) string {
	if t.Chronicle == nil || slice == nil {
		return ""
	}
	return t.span(slice.Index, slice.Index)
}

func (t gexfTimes) followsMoves() bool { return t.Chronicle != nil && t.Line != nil }

func (d *gexf) declareHistory() {
	if d.times.followsMoves() {
		d.put("    <attributes class=\"node\" mode=\"dynamic\">\n")
		d.declare(communityThen, communityThen, "long")
		d.put("    </attributes>\n")
	}
}

// putHistory writes a value for each run of slices that a node spends in one community.
func (d *gexf) putHistory(node int) {
	if !d.times.followsMoves() {
		return
	}
	for _, stay := range d.times.Stays(node) {
		community := strconv.Itoa(stay.Community + 1)
		d.put(`<attvalue for="`, communityThen, `" value="`, community, `"`, d.times.span(stay.First, stay.Last), `/>`)
	}
}
