package nodes

import (
	"math"
	"strings"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/words"
)

// A card is the node in view, with what the inspector and the details need to know of it.
type card struct {
	*tabs.Scene
	node  int
	paper bool     // show the paper's uncentred numbers
	ties  [2][]int // by side and community; nil until counted

	hubTies background.Lazy[nodeInFit, [2][]int]
}

type nodeInFit struct {
	node      int
	partition *describe.Partition
}

func (c *card) update(node int, paper bool) {
	const hub = 20_000 // only a node with more ties takes longer than a frame to count
	c.node, c.paper, c.ties = node, paper, [2][]int{}
	network, partition := c.WantNetwork(), c.Fit.Partition
	if network == nil || len(c.Data.Layers) == 0 {
		return
	}
	count := func() [2][]int {
		sent, received := network.TiesByCommunity(node, partition)
		return [2][]int{sent, received}
	}
	if network.Degree(node) < hub {
		c.ties = count()
		return
	}
	c.hubTies.Compute(c.Work, nodeInFit{node, partition}, count)
	if ties, ready := c.hubTies.Get(); ready {
		c.ties = ties
	}
}

// title gives the node's name and its attributes.
func (c *card) title(width int) string {
	var facts []string
	for a := range min(len(c.Data.Attributes), width/3) {
		value := c.Data.Attributes[a].Values[c.node]
		if math.IsNaN(value) {
			continue
		}
		fact := c.Attributes.Value(a, value)
		if !tabs.SelfEvident(fact) {
			fact = c.Muted.Paint(c.Attributes.Name(a)) + " " + fact
		}
		facts = append(facts, fact)
	}
	return draw.Clip(c.Nodes.Title(c.node)+"  "+strings.Join(facts, ", "), width)
}

// shares gives the node's share of its main community with its interval, and then its next largest shares.
func (c *card) shares(width int) string {
	const least, most = 0.05, 4
	home, shares := c.Fit.Partition.Homes[c.node], c.Fit.Blended(c.node)
	in := func(community int) string { return c.Muted.Paint(" in ") + c.Communities.Number(community) }
	first := words.Decimal(home.Share)
	if words.Known(home.Low) {
		first += c.Muted.Paint(" (" + words.Fraction(home.Low) + "-" + words.Fraction(home.High) + ")")
	}
	items := []string{first + in(home.Community)}
	for _, community := range describe.Descending(shares) {
		if community != home.Community && shares[community] >= least && len(items) < most {
			items = append(items, words.Decimal(shares[community])+in(community))
		}
	}
	return draw.Flow(c.Muted.Paint("share "), items, ", ", width, 1)[0]
}

func (c *card) posterior(side model.Side) (describe.Posterior, bool) {
	return describe.NodePosterior(c.Fit.Result, side, c.node, c.paper)
}

// curveSource says which approximation the Dirichlet, the overlap and the curves come from.
func (c *card) curveSource() string {
	if c.paper {
		return "(" + c.Fit.Terms().Curves + ", uncentred)"
	}
	return "(" + c.Fit.Terms().Curves + ", centred)"
}

func sideName(result *inference.Result, side model.Side) string {
	if len(result.Sides) == 1 {
		return describe.TermsOf(result.Model).Weight
	}
	return [...]string{"outgoing", "incoming"}[side]
}
