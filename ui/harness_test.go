package ui

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf8"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/exp/teatest"

	"piham/inference"
	"piham/loaders"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
)

// patience is how long a test waits for a screen, on however loaded a machine.
const patience = 40 * time.Second

// A pilot drives the whole app under teatest, as a user would.
type pilot struct {
	*testing.T
	app      *app
	program  *teatest.TestModel
	terminal *sharedBuffer // what the app writes past Bubble Tea
	stopped  bool
}

type sharedBuffer struct {
	sync.Mutex
	buffer bytes.Buffer
}

func (b *sharedBuffer) Write(p []byte) (int, error) {
	b.Lock()
	defer b.Unlock()
	return b.buffer.Write(p)
}

func (b *sharedBuffer) String() string {
	b.Lock()
	defer b.Unlock()
	return b.buffer.String()
}

// inScratch moves the test to an empty folder, which is its home too, and writes
// files there: name, content, name, ...
func inScratch(t *testing.T, files ...string) {
	dir := t.TempDir()
	t.Chdir(dir)
	for _, name := range []string{"HOME", "XDG_STATE_HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, filepath.Join(dir, ".home"))
	}
	for pair := range slices.Chunk(files, 2) {
		if err := os.MkdirAll(filepath.Dir(pair[0]), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(pair[0], []byte(pair[1]), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// quickly returns a configuration that reads these files and fits in no time: two restarts at K = 2, no intervals.
func quickly(nodes string, ties ...string) Config {
	settings := inference.DefaultSettings()
	settings.Restarts, settings.MapOnly = 2, true
	data := loaders.Options{Input: loaders.Input{Files: ties, Nodes: nodes}}
	return Config{Data: data, Settings: settings, Ks: []int{2}}
}

// fly starts the app at 80 × 24 on a terminal with 256 colours.
func fly(t *testing.T, config Config) *pilot {
	p := &pilot{T: t, terminal: &sharedBuffer{}}
	environment := map[string]string{"TERM": "xterm-256color"}
	p.app = newApp(config, p.terminal, func(name string) string { return environment[name] })
	p.program = teatest.NewTestModel(t, p.app, teatest.WithInitialTermSize(80, 24))
	t.Cleanup(func() {
		if !p.stopped {
			_ = p.program.Quit()
			p.end()
		}
	})
	return p
}

// end waits for the app to quit, and returns its last words.
func (p *pilot) end() string {
	p.Helper()
	p.program.WaitFinished(p.T, teatest.WithFinalTimeout(patience))
	p.stopped = true
	var out strings.Builder
	p.app.exits.farewell(&out)
	return out.String()
}

// do runs a function on the event loop.
func (p *pilot) do(f func()) {
	p.Helper()
	done := make(chan struct{})
	p.program.Send(background.Finished(func() {
		f()
		close(done)
	}))
	select {
	case <-done:
	case <-time.After(patience):
		p.Fatal("the app has ended, or is stuck")
	}
}

// frame returns the screen with its inks.
func (p *pilot) frame() (frame string) {
	p.do(func() { frame = p.app.View() })
	return frame
}

func (p *pilot) screen() string { return ansi.Strip(p.frame()) }

var keyTypes = func() map[string]tea.KeyType {
	types := map[string]tea.KeyType{"space": tea.KeySpace}
	for key := tea.KeyF20; key <= tea.KeyBackspace; key++ {
		types[key.String()] = key
	}
	return types
}()

// press sends keys by name, each once the app is not waiting. Any other word is typed, as one message.
func (p *pilot) press(keys ...string) {
	p.Helper()
	for _, name := range keys {
		p.await("the end of a wait", func() bool { return p.app.frame.Work.Waiting() == nil })
		key := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
		kind, ok := keyTypes[name]
		if ok && utf8.RuneCountInString(name) > 1 {
			key = tea.KeyMsg{Type: kind}
		}
		p.program.Send(key)
	}
}

// await waits until a condition, which is tested on the event loop, holds.
func (p *pilot) await(what string, holds func() bool) {
	p.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(2 * time.Millisecond) {
		var held bool
		p.do(func() { held = holds() })
		if held {
			return
		}
		if time.Now().After(deadline) {
			p.Fatalf("waited in vain for %s, on this screen:\n%s", what, p.screen())
		}
	}
}

// see waits until all the words are on the screen. A run of spaces or line ends counts as one space.
func (p *pilot) see(words ...string) {
	p.Helper()
	p.await(strings.Join(words, " | "), func() bool {
		screen := strings.Join(strings.Fields(ansi.Strip(p.app.View())), " ")
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(screen, word) })
	})
}

func (p *pilot) resize(width, height int) {
	p.program.Send(tea.WindowSizeMsg{Width: width, Height: height})
}

// fitsEverySize checks that no size breaks the frame of the page in view.
func (p *pilot) fitsEverySize() {
	p.Helper()
	for _, size := range [][2]int{{160, 50}, {1, 1}, {40, 10}, {41, 13}, {60, 16}, {132, 24}, {300, 90}, {80, 24}} {
		width, height := size[0], size[1]
		p.resize(width, height)
		lines := strings.Split(p.frame(), "\n")
		if len(lines) != height || draw.Longest(lines, func(line string) string { return line }) > width {
			p.Errorf("the frame is not %d × %d:\n%s", width, height, p.screen())
		}
	}
}

// run returns the open run. Call it on the event loop.
func (p *pilot) run() *session.Session { return p.app.exits.session }

// twoCliques returns the ties of twelve people in two groups, with a binary
// layer and one of counts, and their attributes.
func twoCliques() []string {
	var edges, nodes strings.Builder
	edges.WriteString("source,target,layer,weight\n")
	nodes.WriteString("id,team,height,east,north\n")
	for i := range 12 {
		for j := range 12 {
			if i != j && i/6 == j/6 && (i+2*j)%7 != 0 {
				fmt.Fprintf(&edges, "n%d,n%d,advice,1\nn%d,n%d,calls,%d\n", i, j, i, j, 2+(i+j)%3)
			}
		}
		fmt.Fprintf(&nodes, "n%d,%s,%.1f,%d.5,%d.25\n", i, []string{"東京", "Malmö"}[i/6], 160.5+float64(i), i, i*i%11)
	}
	return []string{"edges.csv", edges.String(), "nodes.csv", nodes.String()}
}
