// Package draw turns text and numbers into lines for a terminal: it pads, clips
// and joins them, paints them in a [Theme]'s inks, and plots on a [Canvas].
//
// It keeps no state between frames and knows nothing of networks. Everything is
// drawn in Unicode; [ToASCII] reduces a finished frame where that is needed.
package draw
