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
