package tabs

import (
	"piham/internal/report/describe"
	"piham/ui/internal/widget"
)

// What the help says of the quantities that several tabs show.
var (
	AboutShares   = Explain(describe.ShareTerm)
	AboutMain     = Explain(describe.MainTerm, "Colours and the number in brackets after a name use it.")
	AboutSure     = Explain(describe.SureTerm, "Below half it is marked !.")
	AboutStrays   = Explain(describe.StrayTerm)
	AboutInterval = Explain(describe.IntervalTerm)
)

// Explain makes a topic of a term that the report uses too, with any sentences that only the app needs.
func Explain(term describe.Term, more ...string) widget.Topic {
	return widget.Explain(term.Name, append([]string{term.Meaning}, more...)...)
}
