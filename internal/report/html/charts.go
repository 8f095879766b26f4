package html

import (
	"bytes"
	"encoding/base64"
	"html/template"

	"piham/internal/report/figure"
)

// A chart is one panel of a figure. Each is an image of its own, so that they can wrap on a phone.
type chart struct {
	Source template.URL
	Width  int // in CSS pixels
}

func newChart(panel figure.Panel) (chart, error) {
	return newPageChart(&figure.Page{Panels: []figure.Panel{panel}})
}

func newPageChart(page *figure.Page) (chart, error) {
	const pixelsPerPoint = 1.6 // makes the figures' type as large as the page's small print
	var svg bytes.Buffer
	if err := page.Write(&svg, ".svg"); err != nil {
		return chart{}, err
	}
	return chart{dataURL("image/svg+xml", svg.Bytes()), int(pixelsPerPoint * page.Width())}, nil
}

func dataURL(mediaType string, content []byte) template.URL {
	return template.URL("data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(content))
}

// charts are the panels of a figure, with its legend and its note.
type charts struct {
	Charts []chart
	Keys   []key
	Note   string
}

// A key is one entry of the charts' legend.
type key struct {
	Label, Colour string
	Line, Dashed  bool
}

func newCharts(page *figure.Page) (*charts, error) {
	const mostCharts = 16
	c := &charts{Note: page.Note}
	for _, panel := range first(page.Panels, mostCharts) {
		drawn, err := newChart(panel)
		if err != nil {
			return nil, err
		}
		c.Charts = append(c.Charts, drawn)
	}
	for _, entry := range page.Legend {
		c.Keys = append(c.Keys, key{entry.Label, figure.Hex(entry.Colour), entry.Line, entry.Dashed})
	}
	return c, nil
}
