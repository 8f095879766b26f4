package text

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"piham/loaders/internal/diag"
)

const byteOrderMark = "\ufeff"

// foreignFiles are the first bytes of files that people try, and what to do instead.
var foreignFiles = [][2]string{
	{"\xd0\xcf\x11\xe0", "an old or password-protected Excel workbook; save it as .xlsx or CSV"},
	{"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"},
	{"PAR1\x15", "a Parquet file; save it as CSV"},
	{"MATLAB 5", "a MATLAB file; save it as CSV"},
	{"<stata_dta>", "a Stata file; save it as CSV"},
	{"$FL2@", "an SPSS file; save it as CSV"},
	{"%PDF-", "a PDF document; save the table as CSV"},
}

// CheckEncoding refuses the name of a code page that is not known.
func CheckEncoding(name string) error {
	_, err := parseEncoding(name)
	return err
}

var dosCodePages = map[string]encoding.Encoding{
	"cp437": charmap.CodePage437, "cp850": charmap.CodePage850, "cp852": charmap.CodePage852,
}

func parseEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	if found, ok := dosCodePages[strings.ToLower(name)]; ok {
		return found, nil
	}
	found, err := htmlindex.Get(name)
	if err != nil {
		return nil, diag.Errorf("unknown %s %s; "+
			"try a name such as windows-1252, windows-1251, macintosh, shift_jis or gbk",
			diag.Encoding, diag.Quote(name))
	}
	return found, nil
}

// decode turns a file's content into UTF-8 whose lines end in line feeds.
func (f *File) decode() error {
	for _, foreign := range foreignFiles {
		if strings.HasPrefix(f.Content, foreign[0]) {
			return f.Errorf("this is %s", foreign[1])
		}
	}
	text := f.Content
	if strings.HasPrefix(text[min(len(text), 257):], "ustar") && strings.Contains(text[:257], "\x00") {
		return f.Errorf("this is a tar archive; unpack it, and name the files in it")
	}
	from := wideEncoding(text)
	if from == nil && strings.Contains(text[:min(len(text), 4096)], "\x00\x00") {
		return f.Errorf("this is not text, nor a format that piham reads; save it as CSV")
	}
	if from == nil {
		text = strings.TrimPrefix(text, byteOrderMark)
		from = namedEncoding(f.opener.Encoding, text)
		if from == nil && !utf8.ValidString(text) {
			text = f.guessEncoding(text)
		}
	}
	if from != nil {
		var err error
		text, err = from.NewDecoder().String(text)
		if err != nil {
			return f.Errorf("the text cannot be decoded (%v); save it as UTF-8", err)
		}
	}
	text = strings.TrimRight(strings.TrimLeft(text, byteOrderMark), "\x1a") // DOS ends a file with Ctrl-Z
	f.Content = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	if strings.TrimSpace(f.Content) == "" {
		return f.Errorf("the file is empty; check that it was saved or copied whole")
	}
	return nil
}

// wideEncoding recognises UTF-16 and UTF-32, by their mark or by their zero bytes.
func wideEncoding(text string) encoding.Encoding {
	var zeros [2]int
	head := text[:min(len(text), 1024)]
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(side int) bool { return zeros[side] > len(head)/8 && zeros[1-side] <= zeros[side]/8 }
	switch {
	case strings.HasPrefix(text, "\xff\xfe\x00\x00"), strings.HasPrefix(text, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(text, "\xff\xfe"), strings.HasPrefix(text, "\xfe\xff"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding=["']([\w-]+)`)

// namedEncoding returns the code page that the user or the file names for text that is not UTF-8.
func namedEncoding(name, text string) encoding.Encoding {
	if match := xmlEncoding.FindStringSubmatch(text[:min(len(text), 200)]); name == "" && match != nil {
		name = match[1]
	}
	named, _ := parseEncoding(name)
	if named == nil || named == unicode.UTF8 || utf8.ValidString(text) {
		return nil
	}
	return named
}

// guessEncoding reads the bytes that are not UTF-8 as windows-1252, and says
// so. Where they are most of the text's accents, all of it is read that way.
func (f *File) guessEncoding(text string) string {
	isStray := func(i int, c rune) bool { return c == utf8.RuneError && !strings.HasPrefix(text[i:], "\ufffd") }
	first, strays, accents := 0, 0, 0
	for i, c := range text {
		if isStray(i, c) {
			strays++
			if strays == 1 {
				first = i
			}
		} else if c >= utf8.RuneSelf {
			accents++
		}
	}
	decode := func(text string) string {
		var decoded strings.Builder
		for text != "" {
			c, size := utf8.DecodeRuneInString(text)
			if size == 1 || strays > accents {
				c, size = charmap.Windows1252.DecodeByte(text[0]), 1
			}
			decoded.WriteRune(c)
			text = text[size:]
		}
		return decoded.String()
	}
	const breaks = ",;\t\r\n\" <>"
	word := text[strings.LastIndexAny(text[:first], breaks)+1:]
	if end := strings.IndexAny(word, breaks); end >= 0 {
		word = word[:end]
	}
	f.Notes.Warn("%s is not UTF-8, so it was read as windows-1252, which gives %s; "+
		"if that is wrong, name the code page with %s.",
		f.At(1+strings.Count(text[:first], "\n")), diag.Quote(decode(word)), diag.Encoding)
	return decode(text)
}
