package guess

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/text"
)

// tableOf reads rows that are written with spaces between them, and _ for a space.
func tableOf(t *testing.T, rows string) *text.Table {
	t.Helper()
	content := strings.ReplaceAll(strings.Join(strings.Fields(rows), "\n"), "_", " ")
	opener := text.Opener{Context: t.Context(), Notes: new(diag.Notes), Stdin: strings.NewReader(content)}
	f, err := opener.Open("-")
	if err != nil {
		t.Fatal(err)
	}
	table, err := f.Table(f.Scanner())
	if err != nil {
		t.Fatal(err)
	}
	Begin(table)
	return table
}

// repeated returns a header and rows that are made from their number.
func repeated(header string, rows int, row func(i int) string) string {
	for i := range rows {
		header += " " + row(i)
	}
	return header
}

// letters writes a letter for each column's role, or says that the table is a matrix or raises a question:
// Source, Target, Layer, Weight, time (@), Direction, a layer of its Own, Nomination, Attribute, or nothing (-).
func letters(t *text.Table) string {
	if shape, found := Matrix(t, Given{}); found && shape.TwoModes {
		return "two modes"
	} else if found {
		return "matrix"
	}
	roles, _, err := Roles(t, Given{})
	if errors.As(err, new(*diag.Question)) {
		return "question"
	} else if err != nil {
		return err.Error()
	}
	all := bytes.Repeat([]byte("-"), t.Width)
	for i, column := range roles.Singles() {
		if column != formats.NoColumn {
			all[column] = "STLW@D"[i]
		}
	}
	for _, column := range roles.Wide {
		all[column] = 'O'
	}
	for _, nomination := range roles.Nominations {
		all[nomination.Column] = 'N'
	}
	for _, column := range roles.Attributes {
		all[column] = 'A'
	}
	return string(all)
}

func TestRoles(t *testing.T) {
	for _, c := range []struct{ rows, want string }{
		{"weight,to,from 2,a,b", "WTS"},
		{"Source,Target,Type,Kind,Id a,b,Ungerichtet,kin,1", "STDL-"},
		{"from,to,kin,work a,b,1,0", "STOO"},
		{"from,to,travelTime a,b,35", "STW"},
		{"from,to,createdAt a,b,35", "ST@"},
		{"from,to,x a,b,1999 b,c,2004", "ST@"},
		{"from,to,x a,b,1999 b,c,4", "STW"},
		{"from,to,clock a,b,14:05", "ST@"},
		{"from,to,day,night a,b,1,0 b,c,0,1", "STOO"},
		{"from,to,relation_code a,b,1 b,c,3", "STL"},
		{"from,to,callType a,b,1 b,c,3", "STL"},
		{"from,to,survey_wave,n a,b,1,4 b,c,2,5", "ST@W"},
		{"from,to,bikeid a,b,14001", "ST-"},
		{"from,to,paid a,b,14001", "STW"},
		{"year1,year2,firm1,firm2 1990,1995,a,b", "@-ST"},
		{"start,end,caller,callee 1700000000,1700000090,1,2 1700000100,1700000130,2,3", "@-ST"},
		{"start,end 1700000000,1700000090", "ST"},
		{"secs,start_lat,end_lat,start_station,end_station 60,1.5,2.5,7,8", "OOOST"},
		{"ccode1,ccode2,year,flow1,flow2 2,20,1950,0.5,0.7", "ST@OO"},
		{"id,age,friend1,friend2,close1,close2 a,9,b,c,1,1 b,8,c,,2, c,9,a,b,2,2", "SANN--"},
		{"name,best,other a,b,c b,c,d c,a,b d,a,c", "SNN"},
		{"id,x1,x2 1,2,3 2,3,4 3,4,1 4,1,2", "question"},
		{"a,b,1700000000 b,c,1700000001", "ST@"},
		{"a,pp,b b,pd,c c,pp,a", "SLT"},
		{"1_2_3_4_5 2_3 3_4_5 4", "question"},
		{"site,sp1,sp2,sp3 a,0,4,0 b,1,0,2", "two modes"},
		{"plot,sp1,sp2,sp3 1,0,1,1 2,2,0,2 3,0,0,1", "two modes"},
		{"judge,a,b,c,d,e,f,g,h,i,j p,1,2,3,4,5,1,2,3,4,5 q,1,2,3,4,5,1,2,3,4,5 r,1,2,3,4,5,1,2,3,4,5", "question"},
		{",a,b a,0,1 b,1,0", "matrix"},
		{",a,b,w 0,1,2,5 1,2,3,5 2,3,1,4", "-STW"},
		{repeated("from,to,layer", 30, func(i int) string { return fmt.Sprintf("a,b,note%d", i) }), "ST-"},
		{repeated("from,to,type", 900, func(i int) string { return fmt.Sprintf("a,b,kind%d", i%40) }), "STL"},
		{repeated("id,Q1,Q2,Q3", 40,
			func(i int) string { return fmt.Sprintf("%d,%d,%d,", 1+i, 1+(i+1)%40, i%2*(1+(i+2)%40)) }), "SNNN"},
		{repeated("", 99, func(i int) string { return fmt.Sprintf("%d,%d,%d", 20*i, 1801+i%30, 1801+(i+7)%30) }),
			"question"},
	} {
		if got := letters(tableOf(t, c.rows)); got != c.want {
			t.Errorf("%s: got %s, want %s", diag.Shorten(c.rows, 70), got, c.want)
		}
	}
}

func TestListSeparator(t *testing.T) {
	for cells, want := range map[string]string{
		"a; b/b; c/c/a":                    ";",
		"a|b/b|c|a":                        "|",
		"['a', 'b']/['b']/['c', 'a', 'b']": ",",
		"Lee, Ann/Lee, Bo/Ray, Ann":        "",
		"red/green/red; green":             "",
		"a;b/c;d/e;f":                      "",
	} {
		if got := listSeparator(strings.Split(cells, "/")); got != want {
			t.Errorf("%s: got %q, want %q", cells, got, want)
		}
	}
}
