package html

import (
	"fmt"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
)

// A chip is a community's number on its colour, and the user's name for it if any.
type chip struct {
	Number int    `json:"number"`
	Name   string `json:"name"`
	Colour string `json:"colour"`
	Ink    string `json:"ink"`
}

func newChip(fit *fitted.Fit, community int) *chip {
	colour := fit.Colour(community)
	return &chip{community + 1, name(fit.GivenName(community)), figure.Hex(colour), figure.Hex(figure.InkOn(colour))}
}

// A community is the card that describes one.
type community struct {
	Chip        *chip
	Size        string
	Mixed       int
	Inside      float64 // the share of its ties that stay within it, or NaN
	Conductance string
	Stability   float64 // or NaN

	Typical, Traits, Features []string
}

func newCommunities(fit *fitted.Fit, summary *describe.Summary) []community {
	const mostCards, mostTypical, mostTraits, mostFeatures = 500, 6, 4, 8
	var cards []community
	for c, profile := range first(summary.Communities, mostCards) {
		card := community{
			Chip: newChip(fit, c), Size: phrase.Count(profile.Size, "node"),
			Mixed: profile.Mixed, Inside: profile.Inside, Stability: describe.Entry(fit.Result.Stability, c),
		}
		card.Conductance = digitsFor(1)(summary.Cohesion.Conductance[c])
		if modes := fit.Data.Modes; modes != nil {
			card.Size += " " + text(describe.ByMode(modes, profile.ByMode))
		}
		for _, node := range first(profile.Typical, mostTypical) {
			card.Typical = append(card.Typical, fit.NodeName(node))
		}
		for _, trait := range first(profile.Traits, mostTraits) {
			card.Traits = append(card.Traits, trait.Words(fit.Data))
		}
		for _, feature := range first(profile.Features, mostFeatures) {
			card.Features = append(card.Features, feature.Name)
		}
		cards = append(cards, card)
	}
	return cards
}

// An influence is a row of the table of what each column tells.
type influence struct {
	Name, Kind, Bits string
	Share            float64
}

func newInfluences(summary *describe.Summary) []influence {
	const mostRows = 100
	if len(summary.Columns) < 2 || len(summary.Columns) > mostRows || len(summary.Communities) < 2 {
		return nil
	}
	var rows []influence
	for _, column := range summary.Columns {
		rows = append(rows, influence{column.Column, fmt.Sprint(column.Kind), digitsFor(1)(max(column.Bits, 0)), column.Share})
	}
	return rows
}
