package network

import (
	"fmt"

	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/tabs"
	"piham/ui/internal/words"
)

// slice returns the slice of time that the shot's layer is, or nil. The nodes then keep their
// places, but have their communities of that slice, and those without a tie in it are dimmed.
func (s shot) slice() *model.Slice {
	if s.time == nil || s.layer == describe.AllLayers {
		return nil
	}
	return s.data.Layers[s.layer].Slice
}

func (s shot) absent(node int) bool {
	slice := s.slice()
	return slice != nil && !s.time.Present(node, slice.Index)
}

// sliceCaption says where in time the shot's slice is.
func (s shot) sliceCaption() string {
	slice := s.slice()
	if slice.Gap > 0 {
		return fmt.Sprintf(" (%d/%d, after a gap)", slice.Index+1, len(s.time.Slices))
	}
	return fmt.Sprintf(" (%d/%d)", slice.Index+1, len(s.time.Slices))
}

// belonging says where the cursor's node belongs: in the slice in view, if the fit follows moves.
func (n nodePainter) belonging() string {
	slice := n.picture.slice()
	if slice == nil || !n.FollowsMoves() {
		return n.Nodes.Belonging(n.cursor, n.canvas.Width/2)
	}
	spell := n.picture.time.At(n.cursor, slice.Index)
	text := n.Muted.Paint("then in ") + n.Communities.Named(spell.Community)
	if words.Known(spell.Probability) {
		text += n.Muted.Paint(", ") + tabs.Sure(n.Theme, spell.Probability) + n.Muted.Paint(" sure")
	}
	return text + "  " + tabs.History{Scene: n.Scene}.Strip(n.cursor, n.canvas.Width/3)
}
