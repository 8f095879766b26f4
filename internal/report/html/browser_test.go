package html

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"piham/internal/report/fitted"
	"piham/internal/report/fitted/fittest"
	"piham/internal/report/layout"
)

// markup would end a script, a style or an attribute, and then add an element.
const markup = `"'></script></style><marquee>Zoë & co`

// markedUpFit has markup in every kind of name. Its first node lies in the middle of the picture.
func markedUpFit(t *testing.T) *fitted.Fit {
	data := fittest.Awkward(true)
	data.Labels[0] = "node " + markup
	data.Layers[0].Name = "layer " + markup
	data.Attributes[0].Name = "attribute " + markup
	data.Attributes[0].Categories[0] = "category " + markup
	fit := fittest.Furnish(t, fittest.Fit(t, data, 2, fittest.Laplace))
	fit.Names = []string{"community " + markup}
	fit.Title, fit.Notes = "title "+markup, []string{"note " + markup}
	fit.Command = func() (string, error) { return "command " + markup, nil }
	fit.Result.Warnings = []string{"warning " + markup}
	fit.Layout = func(context.Context) (*layout.Positions, error) {
		return &layout.Positions{X: []float64{0, -4, -4, 4, 4, 2}, Y: []float64{0, -3, 3, -3, 3, 2}}, nil
	}
	return fit
}

// A browser has a report open.
type browser struct {
	*testing.T
	ctx context.Context
}

// chromium returns the browser's path, or skips the test.
func chromium(t *testing.T) string {
	t.Helper()
	program, err := exec.LookPath("chromium")
	if err != nil || testing.Short() {
		t.Skip("needs chromium on the PATH, and is not short")
	}
	return program
}

func openInBrowser(t *testing.T, report string) browser {
	t.Helper()
	program := chromium(t)
	path := filepath.Join(t.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(report), 0o666); err != nil {
		t.Fatal(err)
	}
	options := []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(program), chromedp.Headless, chromedp.DisableGPU, chromedp.NoFirstRun,
		chromedp.WindowSize(1000, 1400),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // it does not start as root otherwise
	}
	for _, feature := range []string{"quic", "background-networking", "component-update", "sync", "dev-shm-usage"} {
		options = append(options, chromedp.Flag("disable-"+feature, true))
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), 2*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)

	b := browser{t, ctx}
	messages := chromedp.Console(ctx)
	t.Cleanup(func() {
		// The console has the scripts' errors, and every load that the page's policy refused.
		const last = "no more messages"
		b.holds(`!console.log("` + last + `")`)
		for message, err := range messages {
			if err != nil || message.Text == last {
				break
			}
			t.Errorf("the console says: %s", message.Text)
		}
	})
	b.do(chromedp.Navigate("file://" + path))
	return b
}

func (b browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.Fatal(err)
	}
}

func evaluate[T any](b browser, expression string) T {
	b.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	if err != nil {
		b.Fatalf("%s: %v", expression, err)
	}
	return value
}

func (b browser) holds(condition string) {
	b.Helper()
	if !evaluate[bool](b, condition) {
		b.Errorf("not so: %s", condition)
	}
}

// shows checks the visible text of an element.
func (b browser) shows(selector string, wants ...string) {
	b.Helper()
	text := evaluate[string](b, `[document.querySelector("`+selector+`")].map(e => e.hidden ? "" : e.innerText)[0]`)
	for _, want := range wants {
		if !strings.Contains(text, want) {
			b.Errorf("%s lacks %q; it shows %q", selector, want, text)
		}
	}
}

func (b browser) drawing() string { return evaluate[string](b, `byId("drawing").toDataURL()`) }

func TestTheReportInABrowser(t *testing.T) {
	b := openInBrowser(t, page(t, markedUpFit(t)))

	t.Log("names stay text")
	for _, kind := range strings.Fields("node layer attribute category community title command note warning") {
		b.shows("body", kind+" "+markup)
	}

	t.Log("pointing at a node names it, and a click gives its intervals")
	middle := evaluate[[]float64](b, `byId("picture").scrollIntoView({block: "center"});
		[byId("picture").getBoundingClientRect()].flatMap(r => [r.x + r.width / 2, r.y + r.height / 2])`)
	b.do(chromedp.MouseEvent(chromedp.MouseMoved, middle[0], middle[1]))
	b.shows("#tooltip", "node "+markup)
	b.do(chromedp.MouseClickXY(middle[0], middle[1]))
	b.shows("#chosen", "007", "2 ties", "Outgoing membership", "Incoming membership", "–")

	t.Log("Escape clears it, the keys move the picture, and a chosen node stays in view with its card")
	b.do(chromedp.KeyEvent(kb.Escape))
	b.holds(`byId("chosen").hidden`)
	before := b.drawing()
	b.do(chromedp.KeyEvent(kb.ArrowRight + kb.ArrowUp))
	if b.drawing() == before {
		t.Error("the arrows move nothing")
	}
	b.do(chromedp.KeyEvent(kb.Enter + "0"))
	b.holds(`[byId("chosen").getBoundingClientRect()].every(r => r.height > 0 && r.top >= 0 && r.bottom <= innerHeight)`)
	b.do(chromedp.KeyEvent("++++++"))
	b.shows("#view", "enlarged 16.8 times", "stand out")
	b.holds(`byId("highlight").getContext("2d").getImageData(0, 0, byId("highlight").width, byId("highlight").height)
.data.some((value, at) => at % 4 === 3 && value === 255)`) // something opaque lies on the veil
	b.do(chromedp.KeyEvent("0" + kb.Escape))

	t.Log("zooming and choosing a layer change the picture, and can be undone")
	whole := b.drawing()
	b.do(chromedp.Click(chromedp.ID("zoom-in")))
	zoomed := b.drawing()
	b.do(chromedp.Click(chromedp.ID("zoom-reset")))
	if zoomed == whole || b.drawing() != whole {
		t.Error("zooming in changed nothing, or showing all did not undo it")
	}
	b.do(chromedp.SendKeys(chromedp.ID("layer"), "trust"))
	if b.drawing() == whole {
		t.Error("one layer looks like all")
	}
	b.shows("#view", "Only the ties in trust")

	t.Log("the search finds a node, whose name leads to the picture")
	b.shows("#shown", "6 of 6 nodes")
	b.do(chromedp.SendKeys(chromedp.ID("search"), "zoe line"))
	b.shows("#shown", "1 of 1 node (matching “zoe line”)")
	b.do(chromedp.Click(chromedp.CSS("#node-table button")))
	b.shows("#chosen", "Ωmega")
	b.holds(`document.querySelector("marquee") === null`)
	b.holds(`[...document.images].every(image => image.naturalWidth > 0) && document.images.length > 0`)

	t.Log("after Back, the controls agree with the content")
	b.do(chromedp.Navigate("about:blank"), chromedp.NavigateBack())
	b.holds(`(byId("search").value === "") === byId("shown").textContent.startsWith("6 of 6") &&
(byId("layer").value === "") !== byId("view").textContent.includes("trust")`)

	t.Log("a phone need not scroll sideways")
	b.do(chromedp.EmulateViewport(360, 700))
	b.holds(`document.documentElement.scrollWidth <= 360`)
}
