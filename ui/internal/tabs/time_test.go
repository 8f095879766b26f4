package tabs_test

import (
	"testing"

	"piham/inference"
	"piham/internal/report/fitted/fittest"
	"piham/internal/study/synthetic"
)

func inPanel(t *testing.T, followsMoves bool) *driver {
	panel := fittest.Panel()
	shares := panel.Result.Sides[0].Value
	p := &synthetic.Planted{Data: panel.Data, K: 2, Out: shares, In: shares}
	return drive(t, p.Data, plantedFit(p, oneSide, func(result *inference.Result) {
		result.Affinities = panel.Result.Affinities
		if followsMoves {
			result.Timeline = panel.Result.Timeline
		}
	}))
}

func TestMoversAreListedAndLeadToTheirHistory(t *testing.T) {
	d := inPanel(t, true).shows("1 of the 12 nodes changes community, from 1 to 2 at time 2005.")
	d.hit("3 v v").shows("[Moves]", "n0 1 → 2 ~2005 95% 1▇▇▇▇▇▇▇▇▇▇▇▇▇▇▇╎2░░░░░░░▇▇▇▇▇▇▇▇ n1 1 → 2 2006 20%")
	d.hit("enter").shows("[History]", "2005 to 2006 2 share 80%, 70% to 95% sure", "a move 1 → 2 about time 2005 is 95% likely")
	inPanel(t, false).hit("3 v v").shows("do not follow moves").lacks("Flows")
}

func TestFlowsCountWhoStaysChangesAndIsAbsent(t *testing.T) {
	d := inPanel(t, true).hit("3 v v v").shows("Nodes from 2001 to 2002 11 stay, 0 change")
	d.hit("] right").shows("from 2002 to 2005 10 stay, 1 change", "1 → 2: 1 node")
	d.hit("down down").shows("absent → 2: 1 node").hit("} } ]").shows("from 2002 to 2006")
}

func TestTheNetworkStepsThroughTheSlices(t *testing.T) {
	d := inPanel(t, true).hit("8 / n0 enter esc ] ]").shows("11 of 12 nodes", "meets@2002 (2/4)", "n0 then in 1")
	d.hit("]").shows("(3/4, after a gap)", "n0 then in 2, 70% sure")
}
