package loaders

import (
	"regexp"
	"slices"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/network"
	"piham/loaders/internal/text"
	"piham/model"
)

// A survey says who was asked about their ties. With nil, everyone was.
type survey struct {
	column  *guess.Attribute // nil if, in each layer, those who name someone were asked
	unasked []bool           // by that column
}

func findSurvey(b *build, attributes []*guess.Attribute, respondents string) *survey {
	if respondents == "" {
		return nil
	}
	c := attributeCatalog(attributes)
	i, found := names.Index(c.names, respondents)
	switch {
	case !found && respondents == bySenders:
		return new(survey)
	case !found:
		_, err := c.find(respondents)
		b.fail(err)
		return nil
	case !isBinary(attributes[i]):
		b.fail(diag.Errorf("%s must say who was asked by 1 or yes, and otherwise be 0, no or blank, but it holds %s; "+
			"name another column, or give %s", diag.Quote(c.names[i]), valuesOf(attributes[i]),
			diag.Respondents.Is(bySenders)))
		return nil
	}
	return &survey{column: attributes[i], unasked: unaskedBy(attributes[i])}
}

func valuesOf(a *guess.Attribute) string {
	if a.Present == 0 {
		return "nothing"
	}
	return diag.Some(a.Levels, 12)
}

func unaskedBy(column *guess.Attribute) []bool {
	unasked := make([]bool, len(column.Codes))
	for node, value := range column.Values(model.Bernoulli) {
		unasked[node] = value != 1
	}
	return unasked
}

// covers reports whether the survey is where a layer's ties come from. A control, such
// as a distance, is known of everyone, and a layer that lists all it observed needs no more.
func (s *survey) covers(p *layerPlan) bool {
	return s != nil && !p.Derived && !p.control && !p.unlistedMissing()
}

// orient turns a kind of tie round if it runs to the respondents and not from them,
// as with "who comes to you for advice?". Otherwise most of it would count as unobserved.
func (s *survey) orient(b *build, k *kind) {
	if s == nil || s.column == nil {
		return
	}
	fromUnasked, toUnasked := 0, 0
	for _, p := range k.plans {
		if !s.covers(p) || !p.directed || p.distribution == Ignore {
			return
		}
		p.EachTie(func(from, to int32) {
			if s.unasked[from] {
				fromUnasked++
			}
			if s.unasked[to] {
				toUnasked++
			}
		})
	}
	const clearly = 10 // times as many, which allows for a few slips
	if fromUnasked > clearly*toUnasked {
		for _, p := range k.plans {
			p.Layer = p.Reversed()
		}
		b.remarks.add(turnedRound, k.name, 0)
	}
}

// apply marks those who were not asked about a layer, and takes their pairs out of it.
func (s *survey) apply(p *layerPlan, data *model.Dataset) {
	if !s.covers(p) {
		return
	}
	unasked := s.unasked
	if s.column == nil {
		unasked = slices.Repeat([]bool{true}, len(data.Nodes))
		p.EachTie(func(from, _ int32) { unasked[from] = false })
	}
	firstSource, endSource := data.Ends(model.Out)
	firstTarget, endTarget := data.Ends(model.In)
	if !slices.Contains(unasked[firstSource:endSource], true) || !slices.Contains(unasked[firstTarget:endTarget], true) {
		return // every pair has an end that was asked
	}
	ties := p.view.Profile.N
	p.view = p.view.Without(func(from, to int32) bool { return unasked[from] && (p.directed || unasked[to]) })
	p.unasked, p.unreported = unasked, ties-p.view.Profile.N
}

// note says what the survey does.
func (s *survey) note(b *build) {
	switch {
	case s == nil:
	case s.column == nil:
		b.notes.Add("In each layer, the pairs of those who name nobody are unobserved, unless the other end could name them.")
	default:
		asked := int(s.column.Profile.Sum)
		b.notes.Add("By %s, %s of the %s were asked; the ties that the others would name are unobserved.",
			diag.Quote(s.column.Name), phrase.Thousands(asked), phrase.Count(len(s.unasked), "node"))
	}
}

var respondentWords = regexp.MustCompile(`respond|respons|interview|surv|asked|sampled|participa`)

// offerSurvey points out data that look like a survey of some of the nodes.
func offerSurvey(b *build, net *network.Result, choices Choices) {
	layers := tieLayers(net.Layers, choices)
	if net.Modes != nil || len(layers) == 0 {
		return
	}
	for _, a := range net.Attributes {
		if saysWhoResponded(a, layers) {
			b.notes.Add("%s seems to say who responded. The others now count as having named nobody; %s makes "+
				"their ties unobserved, and %s leaves them out.", diag.Quote(a.Name), diag.Respondents.Is(a.Name),
				diag.Keep.Is(a.Name+"="+a.Levels[len(a.Levels)-1]))
			return
		}
	}
	const few, share = 10, 4 // at least so many, and a quarter of those with ties
	if silent, tied := namedButSilent(b.dataset); silent >= few && share*silent >= tied {
		b.notes.Add("%s of the %s with ties are named but name nobody. If they were not asked, give %s.",
			phrase.Thousands(silent), phrase.Count(tied, "node"), diag.Respondents.Is(bySenders))
	}
}

// saysWhoResponded reports whether a column of 0 and 1 is named so, or if so many ties reach
// the nodes without a 1, and none joins two of them, that it cannot be chance.
func saysWhoResponded(a *guess.Attribute, layers []*network.Layer) bool {
	if !isBinary(a) || int(a.Profile.Sum) == len(a.Codes) {
		return false
	}
	if respondentWords.MatchString(text.Key(a.Name)) {
		return true
	}
	const many, enough = 30, 10_000 // ties: to rule out chance, and to look at
	unasked, from, to := unaskedBy(a), 0, 0
	for _, layer := range layers {
		rows := &layer.Arcs
		for i := range min(rows.Len(), enough/len(layers)) {
			if rows.IsTie(i) && unasked[rows.From[i]] {
				from++
			}
			if rows.IsTie(i) && unasked[rows.To[i]] {
				to++
			}
		}
	}
	return from == 0 && to >= many
}

// namedButSilent counts the nodes that receive directed ties and send none, and all that have such ties.
func namedButSilent(data *model.Dataset) (silent, tied int) {
	const sends, receives = 1, 2
	roles := make([]uint8, len(data.Nodes))
	for i := range data.Layers {
		if layer := &data.Layers[i]; layer.Directed && !layer.Control && !layer.UnlistedMissing {
			data.TiesOf(i).Each(func(from, to int32) {
				roles[from] |= sends
				roles[to] |= receives
			})
		}
	}
	for _, role := range roles {
		if role != 0 {
			tied++
		}
		if role == receives {
			silent++
		}
	}
	return silent, tied
}
