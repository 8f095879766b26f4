package predict

import (
	"piham/inference"
	"piham/model"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

const longestBar = 16

func tieTable(s *tabs.Scene, list *widget.List, ties []inference.Tie, width int) []string {
	const fixed = 28 // the cursor, the arrow, the gaps and the two figures
	source, target := "source", "target"
	if s.Data.Modes != nil && s.Data.Modes.Of(ties[0].From) == 0 {
		source, target = s.Nodes.ModeName(0), s.Nodes.ModeName(1)
	}
	layer := max(min(draw.Widest(len(s.Data.Layers), s.Layers.Name), width/5), len("layer"))
	name := min(max(s.Nodes.TaggedWidth(), draw.Width(source), draw.Width(target)), (width-layer-fixed)/2)
	bar := min(width-2*name-layer-fixed, longestBar)
	heading := "  " + draw.Pad(source, name) + "   " + draw.Pad(target, name) + " " + draw.Pad("layer", layer)
	rows := list.View(func(row int, here bool) string {
		tie, arrow := ties[row], " – "
		if s.Data.Layers[tie.Layer].Directed {
			arrow = " → "
		}
		ends := s.Nodes.Tagged(tie.From, name) + s.Muted.Paint(arrow) + s.Nodes.Tagged(tie.To, name)
		return s.Cursor(here) + ends + " " + draw.Pad(s.Layers.Name(tie.Layer), layer) + tieFigures(s, tie, bar)
	})
	return append([]string{s.Muted.Paint(heading + "  observed  expected")}, rows...)
}

func tieFigures(s *tabs.Scene, tie inference.Tie, bar int) string {
	observed := s.Muted.Paint("unknown")
	if words.Known(tie.Observed) {
		observed = words.Datum(tie.Observed)
	}
	line := draw.PadLeft(observed, 10)
	if s.Data.Layers[tie.Layer].Distribution.Metric() != model.AUC {
		return line + draw.PadLeft(words.Figure(tie.Expected), 10)
	}
	line += draw.PadLeft(chance(tie.Expected), 10)
	if bar >= 5 {
		line += " " + draw.Gauge(tie.Expected, bar, s.Accent)
	}
	return line
}

// chance is a percentage with the digits that tell rare events apart.
func chance(x float64) string {
	if x < 0.095 {
		return words.Figure(100*x) + "%"
	}
	return words.Percent(x)
}

func cellTable(s *tabs.Scene, list *widget.List, blanks []inference.Cell, width int) []string {
	name := max(min(s.Nodes.TaggedWidth(), width/4), len("node"))
	attribute := max(min(s.Attributes.NameWidth, width/5), len("attribute"))
	value := min(width/5, 24)
	bar := min(width-name-attribute-value-13, longestBar)
	heading := "  " + draw.Pad("node", name+2) + draw.Pad("attribute", attribute+2) + draw.Pad("predicted", value+2)
	rows := list.View(func(row int, here bool) string {
		cell := blanks[row]
		sure := s.PlusMinus() + words.Figure(cell.SD)
		if words.Known(cell.Probability) {
			sure = draw.PadLeft(words.Percent(cell.Probability), 4) + " " + draw.Gauge(cell.Probability, bar, s.Accent)
		}
		return s.Cursor(here) + s.Nodes.Tagged(cell.Node, name) + "  " +
			draw.Pad(s.Attributes.Name(cell.Attribute), attribute) + "  " +
			draw.Pad(s.Attributes.Value(cell.Attribute, cell.Value), value) + "  " + sure
	})
	return append([]string{s.Muted.Paint(heading + "how sure")}, rows...)
}
