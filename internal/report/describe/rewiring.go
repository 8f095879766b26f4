package describe

import (
	"fmt"

	"piham/inference"
	"piham/internal/base/phrase"
)

// RewiringVerdict says whether the ties hold more evidence of communities than rewired copies of them do.
func RewiringVerdict(r *inference.Rewiring) string {
	reached, divided, most := 0, 0, 0.0
	for _, found := range r.Copies {
		most = max(most, found.Evidence)
		if found.Evidence >= r.Observed.Evidence {
			reached++
		}
		if found.K > 1 {
			divided++
		}
	}
	copies := fmt.Sprintf("In %d rewired copies it is at most %.1f, and communities are found in %d of them.",
		len(r.Copies), most, divided)
	if r.Observed.K == 1 {
		return fmt.Sprintf("The ties alone show no communities: their evidence is %.1f. %s", r.Observed.Evidence, copies)
	}
	verdict := "No copy reaches the ties' evidence, so the communities are more than the degrees explain"
	if reached > 0 {
		verdict = phrase.CountAs(reached, "copy reaches", "copies reach") +
			" the ties' evidence, so the degrees may explain the communities"
	}
	return fmt.Sprintf("The ties alone show %d communities, with an evidence of %.1f. %s %s (p = %.2f).",
		r.Observed.K, r.Observed.Evidence, copies, verdict, float64(1+reached)/float64(1+len(r.Copies)))
}
