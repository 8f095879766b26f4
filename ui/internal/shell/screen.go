package shell

import "piham/ui/internal/widget"

// A Screen is what fills the frame between the title and the footer. At 80 × 24 it gets 78 × 20.
type Screen interface {
	// Update is called after every message, before any other method. It fits the
	// screen to its size, and starts the background work that it needs.
	Update(width, height int)
	// View returns at most height lines of at most width cells. It changes nothing and starts nothing.
	View(width, height int) []string
	// Keys returns the key table of the present state, the most useful rows first:
	// the footer shows as many as fit. They outrank the frame's own keys.
	Keys() []widget.Binding
	// About returns what the help says beside the keys.
	About() []widget.Topic
}

// A Page is a screen with a header.
type Page interface {
	Screen
	// Header returns the two lines above the view.
	Header(width int) (title, rule string)
}

// A Reporter is a page with something to keep in the status line, around the passing messages.
type Reporter interface {
	Report() (lead, usual, right string)
}

// A Clicker is a screen that takes clicks, in the coordinates of its own view.
// The wheel needs nothing: it arrives as the up and down keys.
type Clicker interface{ Click(x, y int) }

// A Loader is a screen whose keys act on something that is computed in the
// background. While it is loading, keys wait for it rather than get lost.
type Loader interface{ Loading() bool }
