package export

import (
	"strings"
	"testing"

	"piham/internal/report/fitted/fittest"
)

func TestGEXFHasTheTimesOfTiesAndOfCommunities(t *testing.T) {
	got := string(written(t, fittest.Panel(), Request{Path: "panel.gexf"}))
	for _, want := range []string{
		`<graph mode="dynamic" timeformat="double"`,
		`value="1" start="2001" end="2002"/><attvalue for="community_in_slice" value="2" start="2005" end="2006"/>`,
		`source="n0" target="n6" kind="meets@2005" weight="1" start="2005" end="2005">`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%.2000s", want, got)
		}
	}
}
