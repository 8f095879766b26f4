package guess

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

// wordsOf splits a name such as start_time, startTime or year1 into its words, in lower case.
func wordsOf(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range diag.Shorten(name, 100) {
		if !unicode.IsLetter(r) || unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		if unicode.IsLetter(r) {
			spaced.WriteRune(unicode.ToLower(r))
		}
		previous = r
	}
	return strings.Fields(spaced.String())
}

// hasWord reports whether a name has one of the words.
func hasWord(name string, words map[string]bool) bool {
	return slices.ContainsFunc(wordsOf(name), func(word string) bool { return words[word] })
}

// keyOf returns the key of a column's name, or "" without a header.
func keyOf(t *text.Table, column int) string { return text.Key(text.CellAt(t.Header, column)) }

// columnNamed returns the first column with this key, or -1.
func columnNamed(header []string, key string) int {
	return slices.IndexFunc(header, func(name string) bool { return text.Key(name) == key })
}

// namesLayers reports whether a column of words with this key says what kind of tie a row is.
func namesLayers(key string) bool { return kindWords[key] || layerWords[key] }

// coreOf returns the key of a column's name without its filler words, unless it has no others.
func coreOf(t *text.Table, column int) string {
	words := slices.DeleteFunc(wordsOf(text.CellAt(t.Header, column)),
		func(word string) bool { return fillerWords[word] })
	return cmp.Or(strings.TrimSuffix(strings.Join(words, ""), "id"), keyOf(t, column))
}

// endKey is text.Key without the words around an end's name, as in FromNodeId.
func endKey(name string) string {
	key := text.Key(name)
	for _, suffix := range []string{"nodeid", "nid", "node", "id", "name"} {
		if rest, ok := strings.CutSuffix(key, suffix); ok && rest != "" {
			return rest
		}
	}
	return strings.TrimPrefix(strings.TrimPrefix(key, "node"), "id")
}

// ends are two columns whose names say that they are the source and the target.
type ends struct {
	source, target int
	found          bool
	sure           bool // the names could not be ids
	numbered       bool // they are named as id1 and id2 are
	continued      bool // and id3 follows, so they are likelier the start of a family
}

// namedEnds finds the ends by their names, among the columns that are not excluded.
func namedEnds(header []string, excluded func(column int) bool) ends {
	free := func(a, b int) bool { return a >= 0 && b >= 0 && (excluded == nil || !excluded(a) && !excluded(b)) }
	for _, key := range []func(string) string{text.Key, endKey} {
		keys := make([]string, len(header))
		for i, name := range header {
			keys[i] = key(name)
		}
		for rank, words := range endWords {
			source, target := slices.Index(keys, words[0]), slices.Index(keys, words[1])
			inAlphabet := len(words[0]) == 1 && source >= firstColumns
			if free(source, target) && !inAlphabet {
				// An arrow points to its head, but a triple of a knowledge graph starts there.
				if words[0] == "tail" && target < source && slices.Contains(keys, "relation") {
					source, target = target, source
				}
				return ends{source: source, target: target, found: true, sure: rank < len(sureEndWords)}
			}
		}
	}
	for i, seen := 0, 0; i+1 < len(header) && seen < firstColumns-1; i++ {
		if !free(i, i+1) {
			continue
		}
		if isNumberedPair(header[i], header[i+1]) {
			third := strings.TrimSuffix(text.Key(header[i]), "1") + "3"
			continued := text.Key(text.CellAt(header, i+2)) == third
			return ends{source: i, target: i + 1, found: true, numbered: true, continued: continued}
		}
		seen++
	}
	return endsInLongerNames(header, free)
}

// endsInLongerNames finds two names that differ only in the words for the ends, as start_station and end_station do.
func endsInLongerNames(header []string, free func(a, b int) bool) ends {
	const searched = 30
	phrases := make([]string, min(len(header), searched))
	for i := range phrases {
		phrases[i] = " " + strings.Join(wordsOf(header[i]), " ") + " "
	}
	for _, words := range endWords {
		for source, phrase := range phrases {
			opposite := strings.Replace(phrase, " "+words[0]+" ", " "+words[1]+" ", 1)
			target := slices.Index(phrases, opposite)
			if len(words[0]) > 1 && opposite != phrase && target >= 0 && free(source, target) {
				return ends{source: source, target: target, found: true}
			}
		}
	}
	return ends{}
}

// isNumberedPair recognises id_1 and id_2, or userA and userB.
func isNumberedPair(first, second string) bool {
	for _, marks := range [][2]string{{"1", "2"}, {"a", "b"}} {
		stem, ok := strings.CutSuffix(text.Key(first), marks[0])
		wordy := len(stem) > 1 && !text.OnlyOf(stem[len(stem)-1:], text.Digits)
		if ok && wordy && stem != "layer" && text.Key(second) == stem+marks[1] {
			return true
		}
	}
	return false
}

// NamesEnds reports whether two names are only those of a tie's ends, and so say nothing of the kinds of node.
func NamesEnds(source, target string) bool { return namedEnds([]string{source, target}, nil).found }

// isKnownHeader reports whether a row is a header by its words alone.
func isKnownHeader(cells []string) bool {
	return namedEnds(cells, nil).sure || len(cells) > 0 && text.NamesID(cells[0])
}
