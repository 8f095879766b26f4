package formats

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

var konectFormat = format{name: "konect", recognise: startsLike(konectStart), read: readKONECT}

const konectStart = `^\s*% *((?i:sym|asym|bip))\b[ \t]*(\w*).*\n(?:%[ \t]*(\d+)[ \t]+(\d+)[ \t]+(\d+)[ \t]*\n)?`

// A konectHeader is what the first comments say: the kind of network, and perhaps its sizes.
type konectHeader struct {
	structure string // sym, asym or bip
	weights   string // such as unweighted, positive or dynamic
	ties      int
	nodes     [2]int
}

var konectComments = regexp.MustCompile(konectStart)

func readKONECTHeader(f *text.File) konectHeader {
	parts := konectComments.FindStringSubmatch(f.Head(64 << 10))
	if parts == nil {
		return konectHeader{structure: "asym"}
	}
	h := konectHeader{structure: strings.ToLower(parts[1]), weights: strings.ToLower(parts[2])}
	h.ties, _ = text.WholeNumber(parts[3])
	h.nodes[0], _ = text.WholeNumber(parts[4])
	if h.structure == "bip" { // otherwise both sizes count the same nodes
		h.nodes[1], _ = text.WholeNumber(parts[5])
	}
	return h
}

// readKONECT reads source, target and perhaps a weight and a time.
func readKONECT(f *text.File, request Request) (*Content, error) {
	t, err := f.Table(text.Scanner{Name: f.Name, Text: f.Content, Delimiter: text.Spaces})
	if err != nil {
		return nil, err
	}
	t.Begin(0)
	if t.Width < 2 {
		return nil, t.Start().Errorf("a tie needs a source and a target, with spaces between them")
	}
	h := readKONECTHeader(f)
	rows := &Rows{Table: t, Roles: NewRoles(0, 1)}
	rows.Roles.Undirected = h.structure != "asym"
	rows.Roles.Prefixed = h.structure == "bip"
	rows.Roles.Events = h.weights == "positive" || strings.HasPrefix(h.weights, "multi")
	if t.Width > 2 {
		rows.Roles.Weight = 2
		rows.Roles.Ratings = slices.Contains([]string{"weighted", "multiweighted", "rating"}, h.weights)
	}
	if t.Width > 3 {
		rows.Roles.Time = 3
	}
	if lines := strings.Count(strings.TrimSpace(f.Content), "\n") + 2 - t.Start().Line; lines < h.ties && t.Width == 2 {
		f.Notes.Warn("%s declares %s and has %s; it may be cut short.",
			f.Name, phrase.Count(h.ties, "tie"), phrase.Thousands(lines))
	}
	for mode, size := range h.nodes {
		if err := f.Declare(size, "node", f.At(2)); err != nil {
			return nil, err
		}
		rows.Nodes[mode] = Numbered(rows.Roles.Prefix(mode), 1, size)
	}
	if rows.Roles.Ratings {
		f.Notes.Add("%s holds ratings, so 0 is a value, and a pair that is not listed is missing; %s changes that.",
			f.Name, diag.For(diag.Absent, t.Stem, "zero"))
	}
	if h.weights == "dynamic" && t.Width > 2 || h.weights == "multiweighted" && t.Width > 2 && !request.Sliced {
		return replayKONECT(rows)
	}
	return &Content{Rows: rows}, nil
}

// A konectHistory sums up the additions and removals of one tie, or its ratings.
type konectHistory struct {
	latest  float64 // the time of the last change
	change  float64 // the sum of the changes at that time
	balance float64 // the sum of all
	line    int
	rows    int
}

// replayKONECT reads a dynamic network, in which +1 adds a tie and -1 removes
// it, and keeps the ties that remain. The latest change decides. Of a pair that
// is rated several times, it keeps the mean.
func replayKONECT(rows *Rows) (*Content, error) {
	f, roles := rows.File, rows.Roles
	sources := names.SetOf(rows.Nodes[0])
	targets := sources
	if roles.Prefixed {
		targets = names.SetOf(rows.Nodes[1])
	}
	histories := map[[2]int32]konectHistory{}
	err := rows.Each(func(cells []string, line int) (bool, error) {
		change, err := f.Numbers.Weight(text.CellAt(cells, 2), f.At(line))
		if roles.Ratings && (err != nil || math.IsNaN(change)) {
			return true, err
		}
		if !roles.Ratings && math.Abs(change) != 1 {
			return false, f.At(line).Errorf("a row of a dynamic network needs +1 or -1 after its two nodes; correct it")
		}
		pair := [2]int32{sources.Add(roles.Prefix(0) + cells[0]), targets.Add(roles.Prefix(1) + cells[1])}
		if roles.Undirected && !roles.Prefixed {
			slices.Sort(pair[:])
		}
		when, _ := text.Number(text.CellAt(cells, 3))
		h, seen := histories[pair]
		h.balance, h.rows = h.balance+change, h.rows+1
		switch {
		case !seen || when > h.latest:
			h.latest, h.change, h.line = when, change, line
		case when == h.latest:
			h.change += change
		}
		histories[pair] = h
		return true, nil
	})
	m := &Matrix{File: f, Rows: sources.Names, Columns: targets.Names}
	m.TwoModes, m.Direction = roles.Prefixed, directedIf(!roles.Undirected)
	m.Ratings = roles.Ratings
	for pair, h := range histories {
		if m.Ratings {
			m.add(int(pair[0]), int(pair[1]), h.balance/float64(h.rows), f.At(h.line))
		} else if cmp.Or(h.change, h.balance) > 0 {
			m.add(int(pair[0]), int(pair[1]), 1, f.At(h.line))
		}
	}
	if m.Ratings {
		f.Notes.Add("%s may rate a pair several times; each has the mean of its ratings.", f.Name)
		return &Content{Matrices: []*Matrix{m}}, err
	}
	f.Notes.Add("%s adds and removes ties over time; of %s, the %s that remain at the end were read.",
		f.Name, phrase.Count(len(histories), "tie"), phrase.Thousands(m.Entries.Len()))
	return &Content{Matrices: []*Matrix{m}}, err
}
