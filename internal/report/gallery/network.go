package gallery

import (
	"cmp"
	"context"
	"math"
	"slices"

	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/internal/report/layout"
)

// What a page can hold.
const (
	mostPies     = 10_000
	mostLines    = 25_000
	allLabelled  = 40 // nodes up to which every one is named
	mostHubs     = 24 // that are named in a larger network
	mostInLegend = 8  // communities that colour alone tells apart; more are numbered in the picture
)

// betweenColour is that of a tie whose ends differ in colour.
var betweenColour = figure.Mix(figure.Grey, figure.White, 0.25)

// drawNetwork draws the nodes at their places in the layout, as pies of their memberships.
func drawNetwork(ctx context.Context, fit *fitted.Fit, options Options) (*figure.Page, error) {
	shown, err := withLayers(fit.Data, options.Layers)
	if err != nil {
		return nil, err
	}
	var colouring *describe.Colouring
	if options.Colour != "" {
		if colouring, err = colouringNamed(fit.Data, options.Colour); err != nil {
			return nil, err
		}
	}
	positions, err := fit.Positions(ctx, options.Threads)
	if err != nil {
		return nil, err
	}
	partition := describe.MainCommunities(fit.Data, fit.Result)
	sketch := fitted.NewSketch(shown, partition, positions, mostPies, mostLines)
	network := &figure.Network{Ties: tieLines(fit, partition, sketch), Labels: hubLabels(fit, partition, sketch)}
	for _, node := range sketch.Nodes {
		network.Nodes = append(network.Nodes, figure.Node{
			X: node.X, Y: node.Y, Radius: node.Radius,
			Square: fit.Data.Modes.Of(node.Node) == 1, Slices: pieSlices(fit, partition, node.Node),
		})
	}

	page := &figure.Page{Legend: legend(fit), Note: networkNote(fit, sketch)}
	if fit.Result.K > mostInLegend {
		network.Badges = communityBadges(fit, partition, positions)
		page.Legend = namedKeys(fit)
	}
	if colouring != nil {
		recolour(page, network, sketch, colouring)
		page.Note = sentences(page.Note, sketch.Omissions())
	}
	page.Note = sentences(page.Note, layerNote(options.Layers))
	const tallest, longestUnit = 400, 18
	page.Panels = []figure.Panel{network.Panel(figure.Width, tallest, longestUnit)}
	return page, nil
}

// pieSlices gives a slice to each large share, and a grey one to the small shares together.
func pieSlices(fit *fitted.Fit, partition *describe.Partition, node int) []figure.Slice {
	var pie []figure.Slice
	rest := 1.0
	for _, share := range fit.LargeShares(partition, node) {
		pie = append(pie, figure.Slice{Share: share.Value, Colour: fit.Colour(share.Community)})
		rest -= share.Value
	}
	if rest > 0.005 {
		pie = append(pie, figure.Slice{Share: rest, Colour: fitted.RestColour})
	}
	return pie
}

// tieLines has one line for each tied pair: grey between communities, and over those the coloured ones within.
func tieLines(fit *fitted.Fit, partition *describe.Partition, sketch *fitted.Sketch) []figure.Tie {
	const between = describe.NoCommunity
	type pair struct{ community, low, high int32 }
	pairs := make([]pair, len(sketch.Ties))
	for i, tie := range sketch.Ties {
		community := int32(partition.Main(sketch.Nodes[tie.From].Node))
		if int(community) != partition.Main(sketch.Nodes[tie.To].Node) {
			community = between
		}
		pairs[i] = pair{community, min(tie.From, tie.To), max(tie.From, tie.To)}
	}
	slices.SortFunc(pairs, func(a, b pair) int {
		return cmp.Or(cmp.Compare(a.community, b.community), cmp.Compare(a.low, b.low), cmp.Compare(a.high, b.high))
	})

	var lines []figure.Tie
	for _, p := range slices.Compact(pairs) {
		colour := betweenColour
		if p.community != between {
			colour = fit.Colour(int(p.community))
		}
		lines = append(lines, figure.Tie{From: int(p.low), To: int(p.high), Colour: colour})
	}
	return lines
}

// hubLabels names every node of a small network, and otherwise the most tied nodes of each community and mode.
func hubLabels(fit *fitted.Fit, partition *describe.Partition, sketch *fitted.Sketch) []figure.Label {
	type group struct{ community, mode int }
	named, each := map[group]int{}, min(max(mostHubs/2/fit.Result.K, 1), 5)
	var labels []figure.Label
	for i, node := range sketch.Nodes {
		own := group{partition.Main(node.Node), fit.Data.Modes.Of(node.Node)}
		isHub := named[own] < each && len(labels) < mostHubs && node.Degree > 0
		if isHub || len(sketch.Nodes) <= allLabelled {
			named[own]++
			labels = append(labels, figure.Label{Node: i, Text: fit.NodeName(node.Node)})
		}
	}
	return labels
}

// communityBadges puts each community's number at the rim of its nodes.
func communityBadges(fit *fitted.Fit, partition *describe.Partition, positions *layout.Positions) []figure.Badge {
	discs := positions.Discs(partition)
	distances := make([][]float64, fit.Result.K)
	for node, c := range partition.Community {
		if partition.IsStray(node) {
			continue
		}
		distances[c] = append(distances[c], math.Hypot(positions.X[node]-discs[c].X, positions.Y[node]-discs[c].Y))
	}
	var badges []figure.Badge
	for c, disc := range discs {
		if disc.Nodes == 0 {
			continue
		}
		// Half of an even disc lies within 1/√2 of its radius. Far nodes must not carry the badge away.
		slices.Sort(distances[c])
		radius := min(math.Sqrt2*distances[c][disc.Nodes/2], 1.3*disc.Radius) + 0.3
		badges = append(badges, figure.Badge{X: disc.X, Y: disc.Y, Radius: radius, Text: number(c), Colour: fit.Colour(c)})
	}
	return badges
}

// namedKeys is the legend without the communities that have only a number.
func namedKeys(fit *fitted.Fit) []figure.Key {
	var keys []figure.Key
	for c, key := range legend(fit) {
		if fit.GivenName(c) != "" {
			keys = append(keys, key)
		}
	}
	return keys
}

func networkNote(fit *fitted.Fit, sketch *fitted.Sketch) string {
	var words string
	if len(sketch.Nodes) > allLabelled {
		words = "The hubs are named."
	}
	if fit.Result.K > mostInLegend {
		words = sentences(words, "Numbers on colour are the communities'.")
	}
	return sentences(fit.PieNote(), words, sketch.Omissions())
}
