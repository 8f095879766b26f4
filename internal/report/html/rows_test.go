package html

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/internal/report/fitted/fittest"
	"piham/internal/report/tables"
	"piham/model"
)

// csvRows returns the rows of a fit's tables as they are written, by the table's name and the column's.
func csvRows(t *testing.T, fit *fitted.Fit) map[string][]map[string]string {
	all := map[string][]map[string]string{}
	for _, table := range slices.Concat(tables.OfCommunities(fit.Data, fit.Result), tables.OfResult(fit.Data, fit.Result)) {
		var written bytes.Buffer
		if err := table.WriteCSV(t.Context(), &written, 1); err != nil {
			t.Fatal(err)
		}
		records, err := csv.NewReader(&written).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, record := range records[1:] {
			row := map[string]string{}
			for at, cell := range record {
				row[records[0][at]] = cell
			}
			all[table.Name] = append(all[table.Name], row)
		}
	}
	return all
}

// printed is how a reader would round a row's figure and its interval, after the community's number.
func printed(row map[string]string, column string) string {
	figure := func(column string) float64 {
		x, _ := strconv.ParseFloat(row[column], 64)
		return x
	}
	line := fmt.Sprintf("%s %.2f", row["community"], figure(column))
	if row["low"] != "" {
		line += fmt.Sprintf(" %.2f–%.2f", figure("low"), figure("high"))
	}
	return line
}

// town has three noisy groups of people with directed ties, and a last node of which nothing is known.
func town() *model.Dataset {
	const nodes = 120
	rng := rand.New(rand.NewPCG(1, 2))
	layer := model.Layer{Name: "asks", Distribution: model.Bernoulli, Directed: true}
	gender := model.Attribute{Name: "gender", Distribution: model.Categorical, Categories: []string{"man", "woman"}}
	data := &model.Dataset{}
	for from := range int32(nodes) {
		data.Nodes = append(data.Nodes, fmt.Sprint("p", from))
		gender.Values = append(gender.Values, float64(min(from%4, 1)))
		for to := range int32(nodes) {
			if chance := rng.Float64(); from != to && (chance < 0.025 || from%3 == to%3 && chance < 0.16) {
				layer.Listed.From, layer.Listed.To = append(layer.Listed.From, from), append(layer.Listed.To, to)
				layer.Values = append(layer.Values, 1)
			}
		}
	}
	data.Nodes, gender.Values = append(data.Nodes, "alone"), append(gender.Values, math.NaN())
	data.Layers, data.Attributes = []model.Layer{layer}, []model.Attribute{gender}
	return data
}

func TestEveryDisplayedRowEqualsTheTables(t *testing.T) {
	chromium(t)
	fit := fittest.Fit(t, town(), 3, fittest.Sparse)
	b, want := openInBrowser(t, page(t, fit)), csvRows(t, fit)
	type shownRow struct {
		Node, Home string
		Lists      [][]string // the shares, and then each side's
	}
	shown := evaluate[[]shownRow](b, `byId("more").click(); byId("more").click();
[...byId("node-table").tBodies[0].rows].map((row) => ({
Node: row.querySelector("button").textContent, Home: row.cells[1].innerText,
Lists: [...row.cells].slice(2, -1).map((cell) =>
[...cell.querySelectorAll(".share")].map((line) => line.textContent.replace(/ +/g, " "))),
}))`)
	if len(shown) != len(fit.Data.Nodes) {
		t.Fatalf("%d rows are shown", len(shown))
	}
	sizes := map[string]int{}
	for _, row := range shown {
		node := slices.Index(fit.Data.Nodes, row.Node)
		home := want["communities"][node]
		if home["placed_by"] == "nothing" {
			if !strings.Contains(row.Home, "stray") || len(row.Lists[0]) > 0 {
				t.Errorf("the stray is shown as %v", row)
			}
			continue
		}
		sizes[home["community"]]++
		probability, _ := strconv.ParseFloat(home["probability"], 64)
		says := fmt.Sprintf("Community %s\n%s sure", home["community"], describe.Sure(probability))
		if row.Lists[0][0] != printed(home, "share") || !strings.Contains(row.Home, says) {
			t.Errorf("the page shows %q, and communities.csv has %v", row, home)
		}
		for side, lines := range row.Lists[1:] {
			rows := want["memberships"][(2*node+side)*fit.Result.K:][:fit.Result.K]
			for _, line := range lines {
				if !slices.ContainsFunc(rows, func(r map[string]string) bool { return printed(r, "membership") == line }) {
					t.Errorf("the page shows %q, and memberships.csv has %v", line, rows)
				}
			}
		}
	}

	t.Log("a community has one size")
	for c := range fit.Result.K {
		size := sizes[strconv.Itoa(c+1)]
		b.shows(fmt.Sprintf("#communities article:nth-child(%d) dd", c+1), fmt.Sprintf("%d nodes", size))
		b.holds(fmt.Sprintf(`byId("community").value = %d, byId("community").onchange(), true`, c))
		b.shows("#shown", fmt.Sprintf("of %d nodes (Community %d)", size, c+1))
	}

	t.Log("a search for men finds no woman")
	b.holds(`byId("community").value = "", true`)
	b.do(chromedp.SendKeys(chromedp.ID("search"), "man"))
	b.shows("#shown", "of 30 nodes")
}
