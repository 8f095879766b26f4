package ui

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/model"
)

// predictTab lists what the fit expects of what was not observed.
type predictTab struct {
	*explorer
	question predictQuestion
	layer    int
	pair     [2]int // the nodes asked about
	paired   bool
	ordered  predictKey // the long search that the user asked for
	answers  lazy[predictKey, predictions]
	shown    predictions
	rows     list
}

type predictQuestion int

const (
	missingTies predictQuestion = iota
	surprisingTies
	blankCells
	givenPair
)

var predictTitles = []string{"Missing ties", "Surprising ties", "Blank attributes", "A pair"}

// A predictKey is all that the answers depend on. Sampling does not change them, so the fit enters by its K.
type predictKey struct {
	k        int
	question predictQuestion
	layer    int
	pair     [2]int
}

// predictions hold ties or cells.
type predictions struct {
	ties  []inference.Tie
	cells []inference.Cell
}

const listedTies = 500

func (key predictKey) answer(ctx context.Context, data *model.Dataset, f *fit) (a predictions, err error) {
	predictor, err := f.predictor(ctx)
	if err != nil {
		return a, err
	}
	switch key.question {
	case missingTies:
		a.ties, err = predictor.Missing(ctx, key.layer, listedTies)
	case surprisingTies:
		a.ties, err = predictor.Surprising(ctx, key.layer, listedTies)
	case blankCells:
		a.cells = predictor.Blanks()
	case givenPair:
		for layer := range data.Layers {
			for _, ends := range [][2]int{key.pair, {key.pair[1], key.pair[0]}} {
				value, observed := data.Layers[layer].Value(ends[0], ends[1])
				if !observed {
					value = math.NaN()
				}
				a.ties = append(a.ties, inference.Tie{Layer: layer, From: ends[0], To: ends[1], Observed: value, Expected: predictor.Expected(layer, ends[0], ends[1])})
				if !data.Layers[layer].Directed {
					break
				}
			}
		}
	}
	return a, err
}

// searchedUnasked is the most nodes on which a list of ties starts by itself.
// Above it the search is too long to set off by passing through the tab.
const searchedUnasked = 10_000

func (p *predictTab) key() predictKey { return predictKey{p.fit.K, p.question, p.layer, p.pair} }

func (p *predictTab) longSearch() bool {
	return p.question <= surprisingTies && len(p.data.Layers) > 0 && len(p.data.Nodes) > searchedUnasked
}

func (p *predictTab) view(width, height int) []string {
	lines := []string{p.strip(predictTitles, int(p.question), int(p.question)+1, width)}
	p.shown = predictions{}
	switch {
	case p.question == blankCells && len(p.data.Attributes) == 0:
		return slices.Concat(lines, []string{""}, p.remark("This data set has no node attributes.", width))
	case p.question != blankCells && len(p.data.Layers) == 0:
		return slices.Concat(lines, []string{""}, p.remark("This data set has no ties.", width))
	case p.question == givenPair && !p.paired:
		return append(lines, "", "Press "+p.accent.paint("/")+" and name two nodes, to see what each layer expects between them.")
	case p.longSearch() && p.ordered != p.key():
		return slices.Concat(lines, []string{clip(p.explanation(), width), ""}, wrap("Press "+p.accent.paint("enter")+" to search the "+
			counted(len(p.data.Nodes), "node")+". It can take longer than the fit did; the other tabs stay usable.", width))
	}
	key, data, f := p.key(), p.data, p.fit
	answers, ready := p.answers.get(p.session, key, func(ctx context.Context) (predictions, error) { return key.answer(ctx, data, f) })
	var body []string
	switch {
	case !ready:
		body = p.pending("Predicting", p.answers.err, width)
	case len(answers.ties) > 0:
		p.shown, body = answers, p.tieTable(answers.ties, width, height-3)
	case len(answers.cells) > 0:
		p.shown, body = answers, p.cellTable(answers.cells, width, height-3)
	case p.question == blankCells:
		body = p.remark("No attribute has a blank cell.", width)
	default:
		body = p.remark("There is no such pair in "+p.layerName(p.layer)+".", width)
	}
	position := ""
	if p.shown.ties != nil || p.shown.cells != nil {
		position = p.muted.paint(p.rows.position())
	}
	return slices.Concat(lines, []string{spread(p.explanation(), position, width), ""}, body)
}

func (p *predictTab) explanation() string {
	layer := p.accent.paint(p.layerName(p.layer))
	if len(p.data.Layers) == 1 {
		layer = p.layerName(0)
	}
	switch p.question {
	case missingTies:
		return "Ties that were not recorded, the likeliest first, in " + layer + "."
	case surprisingTies:
		return "Recorded ties, the least expected first, in " + layer + "."
	case blankCells:
		return "Blank cells, filled in from each node's communities."
	}
	return "What each layer expects between " + p.nodeName(p.pair[0]) + " and " + p.nodeName(p.pair[1]) + "."
}

func (p *predictTab) tieTable(ties []inference.Tie, width, height int) []string {
	layer := max(min(widest(len(p.data.Layers), p.layerName), width/5), len("layer"))
	name := max(min(p.nodeWidth()+3+p.nameWidth(0), (width-layer-28)/2), len("source"))
	bar := min(width-2*name-layer-28, 16)
	heading := "  " + pad("source", name+3) + pad("target", name+1) + pad("layer", layer) + "  observed  expected"
	return append([]string{p.muted.paint(heading)}, p.rows.view(len(ties), height-1, func(row int, here bool) string {
		tie := ties[row]
		about, arrow, observed, expected := &p.data.Layers[tie.Layer], " – ", p.muted.paint("unknown"), padLeft(figure(tie.Expected), 10)
		if about.Directed {
			arrow = " → "
		}
		if known(tie.Observed) {
			observed = datum(tie.Observed)
		}
		if about.Distribution == model.Bernoulli {
			expected = padLeft(chance(tie.Expected), 10)
			if bar >= 5 {
				expected += " " + gauge(tie.Expected, bar, p.accent)
			}
		}
		return p.cursor(here) + p.taggedNode(tie.From, name) + p.muted.paint(arrow) + p.taggedNode(tie.To, name) + " " +
			pad(p.layerName(tie.Layer), layer) + padLeft(observed, 10) + expected
	})...)
}

// chance is percent with the digits that tell rare events apart.
func chance(x float64) string {
	if x < 0.095 {
		return figure(100*x) + "%"
	}
	return percent(x)
}

func (p *predictTab) cellTable(blanks []inference.Cell, width, height int) []string {
	name := max(min(p.nodeWidth()+3+p.nameWidth(0), width/4), len("node"))
	attribute, value := max(min(widest(len(p.data.Attributes), p.attributeName), width/5), len("attribute")), min(width/5, 24)
	heading := "  " + pad("node", name+2) + pad("attribute", attribute+2) + pad("predicted", value+2) + "how sure"
	return append([]string{p.muted.paint(heading)}, p.rows.view(len(blanks), height-1, func(row int, here bool) string {
		cell := blanks[row]
		sure := p.plusMinus() + figure(cell.SD)
		if known(cell.Probability) {
			sure = padLeft(percent(cell.Probability), 4) + " " + gauge(cell.Probability, min(width-name-attribute-value-13, 16), p.accent)
		}
		return p.cursor(here) + p.taggedNode(cell.Node, name) + "  " + pad(p.attributeName(cell.Attribute), attribute+2) +
			pad(p.attributeValue(cell.Attribute, cell.Value), value) + "  " + sure
	})...)
}

// lookUp finds a node by its id, or failing that by its label.
func (e *explorer) lookUp(name string) (int, error) {
	name = strings.TrimSpace(name)
	for _, names := range [][]string{e.data.Nodes, e.data.Labels} {
		if node := slices.Index(names, name); node >= 0 && name != "" {
			return node, nil
		}
	}
	return 0, fmt.Errorf("no node is called %q; find its name in the Nodes tab", safetext.Terminal(name))
}

func (p *predictTab) askPair() {
	p.ask(prompt{label: "First node", accept: func(text string) error {
		first, err := p.lookUp(text)
		if err != nil {
			return err
		}
		p.ask(prompt{label: p.nodeName(first) + " and", accept: func(text string) error {
			second, err := p.lookUp(text)
			if err == nil && second == first {
				err = errors.New("that is the first node again; name another")
			}
			if err == nil {
				p.question, p.pair, p.paired, p.rows = givenPair, [2]int{first, second}, true, list{}
			}
			return err
		}})
		return nil
	}})
}

func (p *predictTab) keys() []binding {
	table := append(p.rows.keys(""), bindPair("left h", "right l", "list", "show the previous or the next list (also h, l)", func(by int) {
		p.question, p.rows = predictQuestion(cycle(int(p.question), by, len(predictTitles))), list{}
	}))
	if p.question <= surprisingTies {
		table = append(table, p.layerKeys(&p.layer)...)
	}
	switch row := p.rows.cursor; {
	case p.longSearch() && p.ordered != p.key():
		table = append(table, bind("enter", "search", "search for this list", func() { p.ordered = p.key() }))
	case p.longSearch() && !p.answers.ready:
		table = append(table, bind("s", "stop", "give up the search", func() {
			p.answers.cancel()
			p.answers, p.ordered = lazy[predictKey, predictions]{}, predictKey{}
		}))
	case row < len(p.shown.ties):
		tie := p.shown.ties[row]
		table = append(table,
			bind("enter", "source", "open the source's details", func() { p.showNode(tie.From) }),
			bind("t", "target", "open the target's details", func() { p.showNode(tie.To) }))
	case row < len(p.shown.cells):
		table = append(table, bind("enter", "node", "open the node's details", func() { p.showNode(p.shown.cells[row].Node) }))
	}
	if len(p.data.Layers) > 0 {
		table = append(table, bind("/", "pair", "ask about two nodes of your choice", p.askPair))
	}
	return table
}

func (p *predictTab) about() []topic {
	return []topic{
		{"Expected", "In a layer of 0 and 1, the chance of a tie; otherwise the expected count or value. Choose K shows how well such predictions do on hidden data."},
		{"Missing ties", "Pairs that look like those that are tied: ties that a survey may have missed, or that may yet form."},
		{"Surprising ties", "Ties that the fit accounts for least: bridges between communities, or slips in the data."},
		{"How sure", "For a category, the chance that it is the right one. For a number, one standard deviation."},
		mainTopic,
	}
}
