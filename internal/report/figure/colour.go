package figure

import (
	"fmt"
	"image/color"
	"math"
)

// The neutral colours.
var (
	Black = rgb(0x222222)
	Grey  = rgb(0x777777)
	Faint = rgb(0xdddddd)
	White = rgb(0xffffff)
)

// The palette's colours that have a role in charts.
var (
	Blue      = Colour(0)
	Orange    = Colour(1)
	Vermilion = Colour(5)
)

// palette has the app's hues in the app's order. Its first six are from Okabe
// and Ito's set for colour-blind readers.
var palette = []uint32{
	0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00,
	0x7b3fa0, 0xc9c040, 0x0b5d5d, 0x8c5a2b, 0x7fbf4d, 0x1b1f7a,
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

// Colour returns a colour of the palette. Past its end the hues come again
// paler, then darker, and then all three rounds repeat.
func Colour(slot int) color.RGBA {
	hue := rgb(palette[slot%len(palette)])
	switch slot / len(palette) % 3 {
	case 1:
		return Mix(hue, White, 0.4)
	case 2:
		return Mix(hue, Black, 0.4)
	}
	return hue
}

// Hex writes a colour as #rrggbb.
func Hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

// Mix returns the colour that lies that share of the way from a to b.
func Mix(a, b color.RGBA, share float64) color.RGBA {
	if !(share > 0) {
		return a
	}
	mix := func(from, to uint8) uint8 {
		return uint8(math.Round(float64(from) + min(share, 1)*(float64(to)-float64(from))))
	}
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
}

// Shade returns the heatmaps' colour for a share of the limit: from dark red at -1 to dark blue at 1.
func Shade(share float64) color.RGBA {
	paper, pale, dark := rgb(0xf7f8fa), rgb(0x7fb4d9), rgb(0x083d77)
	if share < 0 {
		pale, dark = rgb(0xeea082), rgb(0x8f1a1c)
	}
	depth := math.Abs(share)
	if depth > 0.5 {
		return Mix(pale, dark, 2*depth-1)
	}
	return Mix(paper, pale, 2*depth)
}

// InkOn returns the colour of text that can be read on a background, by the luma of ITU-R BT.601.
func InkOn(background color.RGBA) color.RGBA {
	luma := 0.299*float64(background.R) + 0.587*float64(background.G) + 0.114*float64(background.B)
	if luma < 135 {
		return White
	}
	return Black
}
