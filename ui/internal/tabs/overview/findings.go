package overview

import (
	"fmt"
	"slices"
	"strings"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/words"
)

// sentences puts the fit into words, the main thing first.
func sentences(s *tabs.Scene) []string {
	all := append(describe.Findings(s.Data, s.Fit.Summary, s.Fit.Names), s.EffectFinding())
	if s.Fit.K == 1 { // where the search found that the data have no communities, that is the main thing
		all = slices.Concat([]string{s.Fit.Reason}, all, []string{"Choose K shows how larger values compare, and + fits two communities."})
	}
	for n, sentence := range all {
		all[n] = safetext.Terminal(sentence)
	}
	return slices.DeleteFunc(all, func(sentence string) bool { return sentence == "" })
}

// findings gives as many whole sentences as fit in that many lines, without
// those on single communities, which the table shows.
func findings(s *tabs.Scene, width, height int) []string {
	all := slices.DeleteFunc(sentences(s), func(text string) bool { return strings.HasPrefix(text, "Community ") })
	all[0] = s.Strong.Paint(all[0])
	if s.Fit.K > 1 && !s.Fit.Provisional {
		all = append(all, describe.Restarts(s.Fit.Result))
	}
	for ; ; all = all[:len(all)-1] {
		lines := draw.Wrap(strings.Join(all, " "), min(width, draw.ProseWidth+30))
		if len(lines) <= height || len(all) == 1 {
			return lines
		}
	}
}

// warnings shows as many as fit in that many lines, and says where the rest are.
func warnings(s *tabs.Scene, width, height int) []string {
	if lines := allWarnings(s, width); len(lines) <= height {
		return lines
	}
	shown, more := draw.Cut(s.Fit.Warnings, height), "w reads on"
	if len(shown) < len(s.Fit.Warnings) {
		more = fmt.Sprintf("w shows %d more", len(s.Fit.Warnings)-len(shown))
	}
	begun := func(warning string, width int) string {
		return s.Warning.Paint(draw.Flow("! ", strings.Fields(safetext.Terminal(warning)), " ", width, 1)[0])
	}
	var lines []string
	for _, warning := range shown[:len(shown)-1] {
		lines = append(lines, begun(warning, width))
	}
	last := begun(shown[len(shown)-1], width-len(more)-2)
	return append(lines, draw.Spread(last, s.Accent.Paint(more), width))
}

func allWarnings(s *tabs.Scene, width int) (lines []string) {
	for _, warning := range s.Fit.Warnings {
		lines = append(lines, draw.Paragraph(s.Warning.Paint("! "), safetext.Terminal(warning), s.Warning, width)...)
	}
	return lines
}

// fullReport gives all that the tab's first page must cut short.
func fullReport(s *tabs.Scene, width int) []string {
	var lines []string
	section := func(title string, body []string) {
		if len(body) > 0 {
			lines = slices.Concat(lines, []string{s.Rule(title, width)}, body, []string{""})
		}
	}
	section("Warnings", allWarnings(s, width))
	section("Findings", draw.Wrap(strings.Join(sentences(s), " "), width))
	if s.Fit.K > 1 {
		section("What each column tells", evidenceTable(s, width, len(s.Fit.Summary.Columns)))
	}
	if !s.Fit.Provisional {
		section("Intervals", intervals(s, width))
		section(words.Capitalised(s.Fit.Terms().Restart)+"s", restarts(s, width))
	}
	return lines[:len(lines)-1]
}

func intervals(s *tabs.Scene, width int) []string {
	d := s.Fit.Sampling
	switch {
	case s.Fit.Source == inference.NoIntervals:
		return []string{"No intervals were computed."}
	case d == nil:
		text := "Intervals are approximate (" + tabs.SourceName(s.Fit.Result) + "); S samples better ones. "
		return draw.Wrap(text+safetext.Terminal(s.Fit.SourceNote), width)
	}
	figures := "They come from " + describe.Sampling(s.Fit.Result) + ". An R-hat of 1 is ideal."
	if slices.Contains(s.Fit.Warnings, d.Verdict) { // it stands above
		return draw.Wrap(figures, width)
	}
	return append(draw.Wrap(safetext.Terminal(d.Verdict), width), s.Remark(figures, width)...)
}

func restarts(s *tabs.Scene, width int) []string {
	result := s.Fit.Result
	lines := draw.Wrap(describe.Restarts(result), width)
	if s.Fit.Terms().Wanders {
		return append(lines, chainTable(s)...)
	}
	lines = append(lines, s.Muted.Paint("restart   log-posterior  below the best   steps  ended"))
	for index, r := range result.Restarts {
		value := fmt.Sprintf("%.1f", r.LogPosterior)
		gap := fmt.Sprintf("%.1f", result.Restarts[result.Best].LogPosterior-r.LogPosterior)
		switch {
		case r.Stop == inference.Diverged:
			value, gap = words.Absent, words.Absent
		case index == result.Best:
			gap = "best"
		}
		ended := safetext.Terminal(string(r.Stop))
		steps := phrase.Thousands(r.Steps)
		lines = append(lines, fmt.Sprintf("%7d %15s %15s %7s  %s", r.Index+1, value, gap, steps, ended))
	}
	return lines
}

// chainTable ranks no chain: the lowest loss that one happened to pass says little of it.
func chainTable(s *tabs.Scene) []string {
	lines := []string{s.Muted.Paint("chain  sweeps     lowest loss")}
	for _, chain := range s.Fit.Restarts {
		line := fmt.Sprintf("%5d %7s %15.1f", chain.Index+1, phrase.Thousands(chain.Steps), -chain.LogPosterior)
		if chain.Stop == inference.Interrupted {
			line += s.Warning.Paint("  stopped early")
		}
		lines = append(lines, line)
	}
	return lines
}
