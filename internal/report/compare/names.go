package compare

import (
	"fmt"
	"strings"
	"unicode"
)

// Names proposes a name for each community: the labels that at least a quarter
// of its labelled nodes have, as in "sales" or "sales + legal", provided that
// they cover more than half together. Otherwise the name is empty. Communities
// that would share a name are numbered: "sales #1", "sales #2".
func (c *Comparison) Names() []string {
	names, uses := make([]string, len(c.Rows)), map[string]int{}
	for community, row := range c.Rows {
		names[community] = c.nameOf(row)
		uses[names[community]]++
	}
	numbered := map[string]int{}
	for community, name := range names {
		if name != "" && uses[name] > 1 {
			numbered[name]++
			names[community] = fmt.Sprintf("%s #%d", name, numbered[name])
		}
	}
	return names
}

func (c *Comparison) nameOf(row Row) string {
	var labels []string
	covered := 0
	for _, count := range row.Counts {
		if 4*count.Nodes >= row.Labelled {
			labels = append(labels, c.Labels.Names[count.Label])
			covered += count.Nodes
		}
	}
	if 2*covered <= row.Labelled {
		return ""
	}
	name := strings.Join(labels, " + ")
	if !strings.ContainsFunc(name, unicode.IsLetter) {
		// A bare code would be taken for the community's own number.
		return strings.TrimSpace(c.Labels.Title + " " + name)
	}
	return name
}
