package html

import (
	"strings"
	"testing"

	"piham/internal/report/fitted/fittest"
)

func TestTheReportSaysWhoMoved(t *testing.T) {
	fit := fittest.Panel()
	fit.Data.Nodes[0] = "<n0>"
	_, section, _ := strings.Cut(page(t, fit), `<section id="time"`)
	section, _, _ = strings.Cut(section, "</section>")
	for _, want := range []string{"1 of the 12 nodes changes community", "image/svg", "&lt;n0&gt;", "95%"} {
		if !strings.Contains(section, want) {
			t.Errorf("no %q in the section on time", want)
		}
	}
}
