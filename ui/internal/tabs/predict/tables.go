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
	const fixed = 31 // the cursor, the arrow, the gaps and the two figures
	source, target := "source", "target"
	if s.Data.Modes != nil && s.Data.Modes.Of(ties[0].From) == 0 {
		source, target = s.Nodes.ModeName(0), s.Nodes.ModeName(1)
	}
	layer := widget.Left("layer", min(draw.Widest(len(s.Data.Layers), s.Layers.Name), width/5))
	name := min(max(s.Nodes.TaggedWidth(), draw.Width(source), draw.Width(target)), (width-layer.Width-fixed)/2)
	table := widget.Table{
		widget.Left(draw.Pad(source, name)+"   "+draw.Pad(target, name), 0), layer,
		widget.Right("observed", 0), widget.Right("expected", 0), widget.Left("", 0),
	}
	return table.View(s.Theme, list, width, func(row int) []string {
		tie, arrow := ties[row], " – "
		if s.Data.Layers[tie.Layer].Directed {
			arrow = " → "
		}
		observed, expected, bar := s.Muted.Paint("unknown"), words.Figure(tie.Expected), ""
		if words.Known(tie.Observed) {
			observed = words.Datum(tie.Observed)
		}
		if s.Data.Layers[tie.Layer].Distribution.Metric() == model.AUC {
			expected, bar = chance(tie.Expected), draw.Gauge(tie.Expected, min(table.Rest(width), longestBar), s.Accent)
		}
		ends := s.Nodes.Tagged(tie.From, name) + s.Muted.Paint(arrow) + s.Nodes.Tagged(tie.To, name)
		return []string{ends, s.Layers.Name(tie.Layer), observed, expected, bar}
	})
}

// chance is a percentage with the digits that tell rare events apart.
func chance(x float64) string {
	if x < 0.095 {
		return words.Figure(100*x) + "%"
	}
	return words.Percent(x)
}

func cellTable(s *tabs.Scene, list *widget.List, blanks []inference.Cell, width int) []string {
	table := widget.Table{
		widget.Left("node", min(s.Nodes.TaggedWidth(), width/4)), widget.Left("attribute", min(s.Attributes.NameWidth, width/5)),
		widget.Left("predicted", min(width/5, 24)), widget.Left("how sure", 0),
	}
	bar := min(table.Rest(width)-len("100% "), longestBar)
	return table.View(s.Theme, list, width, func(row int) []string {
		cell := blanks[row]
		sure := s.PlusMinus() + words.Figure(cell.SD)
		if words.Known(cell.Probability) {
			sure = draw.PadLeft(words.Percent(cell.Probability), 4) + " " + draw.Gauge(cell.Probability, bar, s.Accent)
		}
		value := s.Attributes.Value(cell.Attribute, cell.Value)
		return []string{s.Nodes.Tagged(cell.Node, table[0].Width), s.Attributes.Name(cell.Attribute), value, sure}
	})
}
