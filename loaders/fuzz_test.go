package loaders

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"maps"
	"math/rand/v2"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"piham/internal/base/safetext"
)

func TestMain(m *testing.M) {
	// Property tests repeat exactly, unless the command line gives another seed.
	must(0, errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")))
	os.Exit(m.Run())
}

// survive loads any bytes as ties, and as nodes or features. The mode's bits pick the options.
func survive(t *testing.T, ties, nodes string, mode uint16) {
	bit := func(n int) bool { return mode>>n&1 == 1 }
	given := files{"t": ties}
	if nodes != "" && bit(8) && bit(9) {
		given["features"] = nodes
	} else if nodes != "" {
		given["nodes"] = nodes
	}
	asked := slices.Concat(make([]Format, 48), Formats())
	o := given.options(format(asked[int(mode>>1&127)%len(asked)]))
	o.Undirected = bit(0)
	if bit(10) && bit(11) {
		o.Modes = TwoModes
	}
	if bit(12) && bit(13) {
		o.Slices = []string{"3", "each", "week", "day"}[mode>>14]
	}
	surviveOptions(t, o, int(mode))
}

// surviveOptions requires a valid data set, a question or an Error, and no
// text that could steer a terminal. It answers questions by the number given.
func surviveOptions(t *testing.T, o Options, answer int) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Errorf("%v\n%s", cause, debug.Stack())
		}
		if !t.Failed() {
			return
		}
		for name, file := range o.FS.(fstest.MapFS) {
			t.Logf("%s: %q", name, file.Data)
		}
		t.Log(o.Args())
	}()
	var question *Question
	dataset, report, err := Load(context.Background(), o)
	for asked := 0; asked < 3 && errors.As(err, &question); asked++ {
		checkPrintable(t, err.Error())
		o.Input = question.Answers[answer%len(question.Answers)].Input
		dataset, report, err = Load(context.Background(), o)
	}
	if err != nil {
		if !errors.As(err, new(*Error)) && !errors.As(err, &question) {
			t.Fatalf("an error of type %T: %v", err, err)
		}
		checkPrintable(t, err.Error())
		return
	}
	_, unwritable := json.Marshal(report)
	if err := errors.Join(dataset.Validate(), unwritable); err != nil {
		t.Fatal(err)
	}
	checkPrintable(t, notesOf(report))
}

func checkPrintable(t *testing.T, text string) {
	if safetext.Lines(text) != text {
		t.Fatalf("not safe to print: %q", text)
	}
}

// seeds returns a file of ties, and one of nodes or "", in every format.
func seeds() (pairs [][2]string) {
	saved := savedTies()
	for _, name := range slices.Sorted(maps.Keys(saved)) {
		pairs = append(pairs, [2]string{saved[name], ""})
	}
	readings := slices.Concat(tableReadings, nodeReadings, formatReadings, exchangeReadings,
		columnReadings, timeReadings, modeReadings, featureReadings, specificationReadings, fieldReadings)
	for _, r := range readings {
		o := r.files.options()
		for _, name := range o.Files {
			pairs = append(pairs, [2]string{r.files[name], r.files[cmp.Or(o.Nodes, o.Features)]})
		}
	}
	return pairs
}

// FuzzLoad reaches every parser of text, since a file's content picks its parser.
func FuzzLoad(f *testing.F) {
	for _, seed := range seeds() {
		f.Add(seed[0], seed[1], uint16(0))
	}
	f.Fuzz(survive)
}

// FuzzArrays packs its input, since changing a zip file's bytes only breaks its checksum.
func FuzzArrays(f *testing.F) {
	f.Add(npy("<f4", "False", "1, 2, 2", []float32{0, 1, 2, 0}), npy("|u1", "True", "2, 2", []byte{0, 1, 1, 0}))
	f.Fuzz(func(t *testing.T, ties, categories string) {
		survive(t, zipped(files{"A.npy": ties, "X_categorical.npy": categories}), "", 0)
	})
}

func FuzzSheet(f *testing.F) {
	const (
		schemas       = "http://schemas.openxmlformats.org/"
		office        = schemas + "officeDocument/2006/relationships"
		relationships = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	)
	f.Add(`<row r="1"><c r="A1"><v>1</v></c><c r="B1" t="inlineStr"><is><t>b</t></is></c></row>` +
		`<row><c t="s" s="1"><v>0</v></c><c><v>1</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		survive(t, zipped(files{
			"xl/workbook.xml": `<workbook xmlns="` + schemas + `spreadsheetml/2006/main" xmlns:r="` + office + `">` +
				`<sheets><sheet name="ties" sheetId="1" r:id="r"/></sheets></workbook>`,
			"_rels/.rels": relationships +
				`<Relationship Id="b" Type="` + office + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
			"xl/_rels/workbook.xml.rels": relationships +
				`<Relationship Id="r" Target="worksheets/sheet1.xml"/></Relationships>`,
			"xl/worksheets/sheet1.xml": "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
		}), "", 0)
	})
}

var mutations = flag.Int("mutations", 25, "damaged copies of each sample file to load")

// TestDamagedFiles is a short fuzzing run that repeats exactly.
func TestDamagedFiles(t *testing.T) {
	if testing.Short() {
		t.Skip("loads many damaged files")
	}
	rng := rand.New(rand.NewPCG(1, 2))
	pieces := strings.Fields("\" , ; # % * [ ] < > : - 0 1 2 1,000 NA 1e99 \x1b[2J \u202e \xff \x00 ,, ''")
	pieces = append(pieces, "", "", "\n", "\n", " ", "\t")
	damage := func(text string) string {
		for range rng.IntN(4) {
			start := rng.IntN(len(text) + 1)
			end := min(len(text), start+rng.IntN(1+rng.IntN(12)))
			text = text[:start] + pieces[rng.IntN(len(pieces))] + text[end:]
		}
		return text
	}
	for _, seed := range seeds() {
		for range *mutations {
			nodes := seed[1]
			if nodes != "" {
				nodes = damage(nodes)
			}
			survive(t, damage(seed[0]), nodes, uint16(rng.Uint32()))
		}
	}
}
