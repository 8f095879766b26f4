package ui

import (
	"testing"

	"piham/ui/internal/paths"
)

func TestFilesArePickedAndMarked(t *testing.T) {
	files := twoCliques()
	inScratch(t, "study/edges.csv", files[1], "study/nodes.csv", files[3], "study/.hidden", "")
	p := fly(t, Config{})
	p.see("study/")
	p.press("tab", "enter")
	p.see("> edges.csv", "source,target,layer,weight")
	p.press("space", "n")
	p.see("[ties]", "[nodes]", "Marked: edges.csv + nodes.csv")
	p.fitsEverySize()
	p.press("enter")
	p.see("[Columns]", "12 nodes", "height")
	p.press("esc", "backspace")
	p.see("> study/")
}

func TestATypedPathMustExist(t *testing.T) {
	inScratch(t)
	p := fly(t, Config{})
	p.press("/", "nowhere", "enter")
	p.see("✗", "File, folder or run: nowhere")
}

func TestPathsAreCompletedAsFarAsTheyAgree(t *testing.T) {
	inScratch(t, "data/éa1.csv", "", "data/éa2.csv", "")
	cases := map[string]string{"d": "data/", "data/": "data/éa", "data/éa1": "data/éa1.csv", "x": "x"}
	for typed, want := range cases {
		got := paths.Complete(typed)
		if got != want {
			t.Errorf("%q gives %q, want %q", typed, got, want)
		}
	}
}

func TestHelpListsTheKeysOfTheScreen(t *testing.T) {
	inScratch(t)
	p := fly(t, Config{})
	p.press("?")
	p.see("type the path of a file", "ctrl+c")
	p.fitsEverySize()
	p.press("q")
	p.see("Try a sample")
}
