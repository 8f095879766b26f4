package draw

import (
	"strconv"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// A colour is a number among xterm's 256 colours, and its stand-in among the 16.
type colour struct{ of256, of16 int }

func (c colour) complete() lipgloss.CompleteColor {
	return lipgloss.CompleteColor{
		TrueColor: termenv.ANSI256Color(c.of256).String(),
		ANSI256:   strconv.Itoa(c.of256),
		ANSI:      strconv.Itoa(c.of16),
	}
}

// A palette holds the colours for one kind of background. Communities avoid
// black, white and grey, and neighbours in the list differ for colour-blind
// readers. The grounds change steadily in lightness, so that their order shows
// to such readers too.
type palette struct {
	accent, muted, faint, good, warning, bad colour
	communities, ramp                        []colour
	grounds                                  []groundColours
}

// groundColours are numbers among the 256 colours.
type groundColours struct{ background, text int }

var darkPalette = palette{
	accent: colour{81, 14}, muted: colour{245, 7}, faint: colour{240, 8},
	good: colour{78, 10}, warning: colour{221, 11}, bad: colour{203, 9},
	communities: []colour{
		{75, 12}, {214, 11}, {42, 10}, {211, 13}, {87, 14}, {203, 9},
		{141, 5}, {186, 3}, {30, 6}, {173, 1}, {106, 2}, {63, 4},
		{226, 11}, {165, 13}, {119, 10}, {166, 9}, {153, 14}, {132, 5},
		{37, 6}, {223, 3}, {33, 12}, {198, 1}, {151, 2}, {183, 4},
	},
	ramp: []colour{{60, 4}, {67, 12}, {73, 6}, {79, 14}, {150, 10}, {227, 11}},
	grounds: []groundColours{
		{233, 248}, {17, 252}, {18, 255}, {19, 255}, {25, 255}, {31, 231}, {37, 16}, {73, 16},
		{79, 16}, {114, 16}, {150, 16}, {186, 16}, {192, 16}, {228, 16}, {229, 16}, {230, 16},
	},
}

var lightPalette = palette{
	accent: colour{25, 4}, muted: colour{242, 8}, faint: colour{250, 7},
	good: colour{28, 2}, warning: colour{130, 5}, bad: colour{160, 1},
	communities: []colour{
		{26, 4}, {172, 3}, {29, 2}, {168, 5}, {38, 6}, {160, 1},
		{92, 13}, {100, 8}, {23, 12}, {94, 9}, {70, 2}, {18, 4},
		{178, 3}, {127, 5}, {34, 2}, {202, 9}, {67, 6}, {89, 13},
		{36, 6}, {137, 8}, {57, 12}, {197, 1}, {58, 2}, {134, 4},
	},
	ramp: []colour{{110, 6}, {74, 6}, {32, 12}, {26, 12}, {20, 4}, {54, 4}},
	grounds: []groundColours{
		{231, 240}, {195, 16}, {159, 16}, {153, 16}, {117, 16}, {111, 16}, {75, 16}, {69, 16},
		{33, 231}, {27, 231}, {26, 231}, {25, 231}, {20, 231}, {19, 231}, {18, 231}, {17, 231},
	},
}
