package inference

import (
	"fmt"
	"slices"
	"strings"
)

// findings are what a verdict tells beside the diagnostics' own figures.
type findings struct {
	quantities int
	unsettled  int   // quantities with too large an R-hat
	disputed   []int // communities
}

// verdict puts the figures into words.
func (d *Diagnostics) verdict(found findings) string {
	var sentences []string
	if d.Brief {
		sentences = []string{
			fmt.Sprintf("The %d draws are worth %.0f independent ones for a typical estimate, and %.0f for the slowest.",
				d.Draws, min(d.TypicalESS, float64(d.Draws)), min(d.ESS, float64(d.Draws))),
			found.optima(),
		}
		if d.RHat > plainlyApart {
			sentences = append(sentences, d.agreement(found), d.advice(found))
		}
	} else {
		sentences = []string{d.agreement(found), found.optima(), d.worth(), d.divergence(), d.advice(found)}
	}
	return strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}

func (d *Diagnostics) agreement(found findings) string {
	who := fmt.Sprintf("The %d chains", d.Chains)
	if d.Chains == 1 {
		who = "The two halves of the chain"
	}
	if found.unsettled == 0 {
		return fmt.Sprintf("%s agree (R-hat at most %.2f).", who, d.RHat)
	}
	return fmt.Sprintf("%s disagree on %d of %d estimates (R-hat up to %.3f).",
		who, found.unsettled, found.quantities, d.RHat)
}

func (f findings) optima() string {
	if len(f.disputed) == 0 {
		return ""
	}
	return nameCommunities(f.disputed, "differs", "differ") +
		" from chain to chain: the data allow more than one way to group those nodes."
}

func (d *Diagnostics) worth() string {
	if d.ESS >= essLimit {
		return fmt.Sprintf("The %d draws are worth at least %.0f independent ones.", d.Draws, d.ESS)
	}
	return fmt.Sprintf("For the slowest estimate the %d draws are worth only %.0f independent ones.", d.Draws, d.ESS)
}

func (d *Diagnostics) divergence() string {
	switch {
	case d.Divergences == 0:
		return "None diverged."
	case d.smooth():
		return fmt.Sprintf("%d diverged, too few to matter.", d.Divergences)
	}
	return fmt.Sprintf("%d diverged, so part of the posterior may have been missed.", d.Divergences)
}

func (d *Diagnostics) advice(found findings) string {
	const remedy = "; more draws or a smaller K should help."
	switch {
	case d.Trusted:
		return ""
	case d.smooth() && found.unsettled <= found.quantities/20:
		return "Most intervals are sound, but some are rough" + remedy
	}
	return "Take the intervals as rough" + remedy
}
