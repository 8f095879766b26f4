package gallery

import (
	"strings"
	"testing"

	"piham/internal/report/fitted/fittest"
)

func TestTheAlluvialDiagramNamesSlicesGapsAndAbsence(t *testing.T) {
	fit := fittest.Panel()
	text := strings.Join(wordsOf(t, fit, "alluvial", Options{}), " ")
	for _, want := range []string{"2001 2002 2005 2006", "No ties in the slice", "dashed line"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in: %s", want, text)
		}
	}
	fit.Result.Timeline = nil
	alluvial, _ := Named("alluvial")
	if err := alluvial.Unavailable(fit); err == nil || !strings.Contains(err.Error(), "do not follow moves") {
		t.Errorf("without a timeline: %v", err)
	}
}
