package tables

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"strconv"
	"strings"
	"testing"

	"piham/inference"
	"piham/model"
)

func written(t *testing.T, table Table, threads int) string {
	t.Helper()
	var text bytes.Buffer
	if err := table.WriteCSV(t.Context(), &text, threads); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestTheTablesOfAFit(t *testing.T) {
	data := &model.Dataset{
		Nodes:      []string{"=1+1", `O'Neil, "Pat"`},
		Layers:     []model.Layer{{Name: "ties"}},
		Attributes: []model.Attribute{{Name: "office", Categories: []string{"a", "b"}}},
	}
	estimates := []inference.Estimate{{Value: 1}, {Value: 2}, {Value: 3}, {Value: 4, Low: 5, High: 6, Mu: 7, SD: 8}}
	result := &inference.Result{
		K: 2, Affinities: [][]inference.Estimate{estimates}, Effects: [][]inference.Estimate{estimates},
		Sides: []inference.Memberships{{
			Value: []float64{1.0 / 3, 2.0 / 3, 1, 1e-9}, Mu: []float64{-1, 0, 2, 3}, Strongest: []int32{1, 0},
		}},
	}
	want := []string{
		"'=1+1,both,1,0.33333333,,,,,-1,\n'=1+1,both,2,0.66666667,,,,,0,\n" +
			`"O'Neil, ""Pat""",both,1,1,,,,,2,` + "\n" + `"O'Neil, ""Pat""",both,2,1e-09,,,,,3,` + "\n",
		"'=1+1,both,2,0.66666667,,,,,\n" + `"O'Neil, ""Pat""",both,1,1,,,,,` + "\n",
		"ties,1,1,1,0,0,0,0\nties,1,2,2,0,0,0,0\nties,2,1,3,0,0,0,0\nties,2,2,4,5,6,7,8\n",
		"office,a,1,1,0,0,0,0\noffice,a,2,3,0,0,0,0\noffice,b,1,2,0,0,0,0\noffice,b,2,4,5,6,7,8\n",
	}
	for i, table := range OfResult(data, result) {
		if got := written(t, table, 1); got != strings.Join(table.Header, ",")+"\n"+want[i] {
			t.Errorf("%s:\n%s\nwant\n%s", table.Name, got, want[i])
		}
	}
	if got := written(t, OfScores(nil), 4); got != "k,fold,column,metric,value,baseline\n" {
		t.Errorf("an empty table gave %q", got)
	}
}

func counting(groups int) Table {
	return Table{Header: []string{"n", "x"}, Groups: groups, Fill: func(rows Rows, group int) {
		rows.Int(group)
		rows.Number(float64(group) / 7)
		rows.End()
	}}
}

func TestThreadsKeepTheOrder(t *testing.T) {
	const groups = 7*groupsPerBlock + 5
	rows, err := csv.NewReader(strings.NewReader(written(t, counting(groups), 3))).ReadAll()
	if err != nil || len(rows) != groups+1 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	for i, row := range rows[1:] {
		if row[0] != strconv.Itoa(i) {
			t.Fatalf("row %d is %v", i, row)
		}
	}
}

func TestWritingEndsWithItsReader(t *testing.T) {
	reader, writer := io.Pipe()
	go func() {
		_, _ = io.CopyN(io.Discard, reader, 20_000)
		_ = reader.Close()
	}()
	if err := counting(100_000).WriteCSV(t.Context(), writer, 3); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := counting(10).WriteCSV(ctx, io.Discard, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
