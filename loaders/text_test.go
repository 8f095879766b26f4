package loaders

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	cleanTies = "source,target,weight\nZoë,Bob,2.5\nBob,Cy,1\nCy,Zoë,0.25\n"
	cleanWant = "Bob|Cy|Zoë\nt gaussian: Bob>Cy Cy>Zoë=0.25 Zoë>Bob=2.5"
)

func encoded(e encoding.Encoding, text string) string { return must(e.NewEncoder().String(text)) }

func savedTies() map[string]string {
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanTies) }
	const header = "source,target,weight\n"
	return map[string]string{
		"clean":           cleanTies,
		"byte-order mark": "\ufeff" + cleanTies,
		"UTF-16": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
			swap(",", "\t", "\n", "\r\n")),
		"UTF-16 unmarked":    encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), cleanTies),
		"UTF-32":             encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), cleanTies),
		"windows-1252":       encoded(charmap.Windows1252, cleanTies),
		"one stray byte":     cleanTies + "# caf\xe9\n",
		"gzip":               gzipped(cleanTies),
		"old Mac":            swap("\n", "\r"),
		"DOS":                swap("\n", "\r\n") + "\x1a",
		"no last line end":   strings.TrimSpace(cleanTies),
		"semicolons":         swap(",", ";", ".", ","),
		"Excel's sep":        "sep=;\n" + swap(",", ";"),
		"pipes":              swap(",", "|"),
		"spaces":             swap(",", "   "),
		"spaces and commas":  swap(header, "", ",", " ", ".", ","),
		"aligned with tabs":  swap("Bob,", "Bob\t\t", ",", "\t"),
		"padded":             swap(",", " ,\u00a0 "),
		"quoted":             `"` + strings.TrimSuffix(swap(",", `", "`, "\n", "\"\n\""), `"`),
		"trailing delimiter": swap("\n", ",\n"),
		"empty first column": "," + strings.TrimSuffix(swap("\n", "\n,"), ","),
		"comments":           "# made today, by hand\n% so\n" + swap("Bob,Cy", "# more\nBob,Cy"),
		"commented header":   "# " + cleanTies,
		"title":              "Survey of 2024,,\n,,\n" + cleanTies,
		"title with commas":  "Survey, wave 2\n\n" + cleanTies,
		"title above spaces": "Who talks to whom here\n" + swap(",", " "),
		"empty rows":         swap("\n", "\n\n,,\n"),
		"no header":          swap(header, ""),
		"upper case":         swap(header, "SOURCE,Target,WEIGHT\n"),
		"from and to":        swap(header, "from,to,hours\n"),
		"ego and alter":      swap(header, "ego,alter,value\n"),
		"i and j":            swap(header, "i,j,w\n"),
		"unknown names":      swap(header, "caller,callee,minutes\n"),
		"other order":        "weight,target,source\n2.5,Bob,Zoë\n1,Cy,Bob\n0.25,Zoë,Cy\n",
		"pandas":             ",source,target,w\n0,Zoë,Bob,2.5\n1,Bob,Cy,1.0\n2,Cy,Zoë,2.5e-01\n",
		"R": "\"a\" \"b\" \"w\"\n\"1\" \"Zoë\" \"Bob\" 2.5\n\"2\" \"Bob\" \"Cy\" 1\n" +
			"\"3\" \"Cy\" \"Zoë\" 0.25\n",
		"header repeated": swap("Cy,Zoë", header+"Cy,Zoë"),
		"yes for 1":       swap(",1\n", ",Yes\n"),
		"networkx": "Zoë Bob {'weight': 2.5, 'note': 'a, b'}\nBob Cy {}\n" +
			"Cy Zoë {'weight': np.float64(0.25)}\n",
	}
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	var readings []reading
	for name, text := range savedTies() {
		readings = append(readings, reading{name: name, files: files{"t.csv": text}, want: cleanWant})
	}
	checkReadings(t, readings)
}

func TestIDsStayText(t *testing.T) {
	checkReadings(t, []reading{
		{name: "numbers and NA", files: files{"t.csv": "source,target\n007,7\nNA,10\n2,1e5\n100000,2\n"},
			want: "1e5|2|007|7|10|100000|NA\nt bernoulli: 2>1e5 007>7 100000>2 NA>10", note: "look alike"},
		{name: "two encodings of an accent", files: files{"t.csv": "source,target\nZoe\u0308,a\nZo\u00eb,Rene\u0301\n"},
			want: "Rene\u0301|Zo\u00eb|a\nt bernoulli: Zo\u00eb>Rene\u0301 Zo\u00eb>a", note: "encoded in two ways"},
		{name: "quotes", files: files{"t.csv": "source,target\n\"O'Neil, Pat\",\"a \"\"b\"\"\"\n" +
			"\"Big\" Joe,\"c \\\"d\\\"\"\n\"e\\\",5'2\"\n"},
			want: "\"Big\" Joe|5'2\"|O'Neil, Pat|a \"b\"|c \"d\"|e\\\n" +
				"t bernoulli: \"Big\" Joe>c \"d\" O'Neil, Pat>a \"b\" e\\>5'2\""},
		{name: "guarded formulas", files: files{"t.csv": "source,target\n'=1+1,'tis\n"},
			want: "'tis|=1+1\nt bernoulli: =1+1>'tis"},
		{name: "hashtags",
			files: files{"t.csv": "source,target\n#go,#rust\n# a comment\nann,#go\n",
				"nodes.csv": "id,n\n#go,0.5\nann,1\n"},
			want: "#go|#rust|ann\nt bernoulli: #go>#rust ann>#go\nn gaussian: 0.5|?|1"},
		{name: "a row commented out", files: files{"t.csv": "source,target\na,b\n#b,c\nb,a\n"},
			want: "a|b\nt bernoulli: a>b b>a", note: "t.csv:3: skipped 1 line"},
		{name: "ids like a header", files: files{"t.csv": "node1,node2\nnode3,node4\n"},
			want: "node1|node2|node3|node4\nt bernoulli: node1>node2 node3>node4"},
		{name: "i and j as ids", files: files{"t.csv": "i,j\nj,k\n"}, want: "i|j|k\nt bernoulli: i>j j>k"},
		{name: "spaces in ids", files: files{"t.csv": "Ann Lee,Bo Ray\nBo Ray,Cy Li\n"},
			want: "Ann Lee|Bo Ray|Cy Li\nt bernoulli: Ann Lee>Bo Ray Bo Ray>Cy Li"},
		{name: "a code page", files: files{"t.csv": encoded(charmap.Windows1251, "source,target\nАня,Боря\n")},
			change: func(o *Options) { o.Encoding = "windows-1251" }, want: "Аня|Боря\nt bernoulli: Аня>Боря"},
	})
}
