package figure

import (
	"bytes"
	"encoding/xml"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
)

func titled(t *testing.T, title, extension string) (written []byte, warning string) {
	t.Helper()
	page := &Page{Panels: []Panel{(&Chart{Title: title}).Panel(60, 50)}, Warn: func(text string) { warning = text }}
	var out bytes.Buffer
	if err := page.Write(&out, extension); err != nil {
		t.Fatal(err)
	}
	return out.Bytes(), warning
}

func TestForeignCharactersAreDrawnFromTheSystemsFonts(t *testing.T) {
	const gopher = "\uf800" // the Go font has it, and the embedded one does not
	folder := t.TempDir()
	defer func(usual *fontFinder) { systemFonts = usual }(systemFonts)
	folders := func() []string { return []string{folder} }

	systemFonts = &fontFinder{folders: folders}
	blank, _ := titled(t, " ", ".png")
	boxed, warning := titled(t, gopher, ".png")
	if bytes.Equal(boxed, blank) || warning == "" {
		t.Errorf("without a font there is no box, or no warning: %q", warning)
	}

	if err := os.WriteFile(filepath.Join(folder, "go.ttf"), goregular.TTF, 0o666); err != nil {
		t.Fatal(err)
	}
	systemFonts = &fontFinder{folders: folders}
	if drawn, warning := titled(t, gopher, ".png"); bytes.Equal(drawn, blank) || bytes.Equal(drawn, boxed) || warning != "" {
		t.Errorf("with a font it is not drawn, or there is a warning: %q", warning)
	}
}

func TestNonCharactersLeaveAnSVGWellFormed(t *testing.T) {
	written, _ := titled(t, "a\ufffe\uffffb", ".svg")
	if err := xml.Unmarshal(written, new(struct{})); err != nil {
		t.Error(err)
	}
}
