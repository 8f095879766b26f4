package formats

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

// all lists the formats. The first that recognises a file reads it.
var all = []format{
	edgesFormat, delimited(Wide), delimited(Grid), delimited(CoMuNe), delimited(MuxViz),
	multinetFormat, graphMLFormat, gexfFormat, gmlFormat, infomapFormat, pajekFormat,
	matrixMarketFormat, konectFormat, delimited(SNAP), networkXFormat,
	dlFormat, jsonFormat, sifFormat, dotFormat, adjacencyListFormat,
	workbookFormat, rFormat, npyFormat, npzFormat, zippedTablesFormat,
}

// A Name is a format as the user spells it.
type Name string

type format struct {
	name    Name     // empty if the user has no need to name it
	endings []string // that such files usually have
	claims  bool     // a file with such an ending has this format, unless it says otherwise
	binary  bool     // it is not text

	// recognise is nil if the bytes cannot tell.
	recognise func(*text.File) bool
	read      func(*text.File, Request) (*Content, error)
}

// A Request holds the user's wishes for reading a file.
type Request struct {
	Format Name     // for a file that does not declare its own
	Sheets []string // to be read even if they are hidden
	Sliced bool     // the ties are to be kept apart by their times
}

// Names lists the formats that can be asked for.
func Names() []Name {
	var listed []Name
	for _, f := range all {
		if f.name != "" {
			listed = append(listed, f.name)
		}
	}
	return listed
}

// Endings lists the endings, in lower case, that network files usually have.
func Endings() []string {
	var endings []string
	for _, f := range all {
		endings = append(endings, f.endings...)
	}
	return append(endings, packedEndings...)
}

var packedEndings = []string{".gz", ".bz2", ".xz"}

// Stem returns a file's name without its folder and endings.
func Stem(path string) string {
	if path == "-" || strings.HasPrefix(path, "/dev/") && !strings.HasPrefix(path, "/dev/shm/") {
		return "stdin"
	}
	name := unpackedName(path)
	ending := filepath.Ext(name)
	rest, konect := strings.CutPrefix(name, "out.")
	if konect && rest != "" && !slices.Contains(Endings(), strings.ToLower(ending)) {
		return rest
	}
	if ending == name {
		return name
	}
	return strings.TrimSuffix(name, ending)
}

func unpackedName(path string) string {
	name := filepath.Base(path)
	if ending := filepath.Ext(name); slices.Contains(packedEndings, strings.ToLower(ending)) {
		return strings.TrimSuffix(name, ending)
	}
	return name
}

// Read parses a file of ties, in whatever format it has.
func Read(f *text.File, request Request) (*Content, error) {
	chosen, found := recognise(f)
	if !found && f.IsArchive() {
		return nil, refuseArchive(f)
	}
	// Infomap's format extends Pajek's, so a file may be in both.
	kin := []Name{pajekFormat.name, infomapFormat.name}
	if !found || slices.Contains(kin, chosen.name) && slices.Contains(kin, request.Format) {
		chosen = choose(f, request.Format)
	}
	if chosen.binary && !f.IsBinary() {
		return nil, f.Errorf("this is text, not %s; leave out %s", chosen.name, diag.Format)
	}
	return chosen.parse(f, request)
}

func (chosen format) parse(f *text.File, request Request) (*Content, error) {
	content, err := chosen.read(f, request)
	if err != nil {
		return nil, err
	}
	content.Format = chosen.name
	return content, nil
}

// ReadTables parses a file that should be a table: delimited text, a workbook, or the objects of R or NumPy.
func ReadTables(f *text.File, request Request) (*Content, error) {
	declared, found := recognise(f)
	switch {
	case f.IsArchive():
		return workbookFormat.parse(f, request)
	case f.IsBinary():
		return Read(f, request)
	case found:
		return nil, f.Errorf("this is a network in the format %s, not a table; "+
			"give it as a file of ties, and its attributes come with it", declared.name)
	}
	return readDelimited(f, request)
}

// recognise returns the format that a file declares for itself, if any.
func recognise(f *text.File) (format, bool) {
	for _, candidate := range all {
		if candidate.recognise != nil && candidate.binary == f.IsBinary() && candidate.recognise(f) {
			return candidate, true
		}
	}
	return format{}, false
}

// choose returns the format that was asked for, or else the one that claims the file's ending.
func choose(f *text.File, asked Name) format {
	ending := strings.ToLower(filepath.Ext(unpackedName(f.Path)))
	for _, candidate := range all {
		claimed := asked == "" && candidate.claims && slices.Contains(candidate.endings, ending)
		if claimed || asked != "" && candidate.name == asked {
			return candidate
		}
	}
	return edgesFormat
}

// startsLike recognises a format by the first lines of a file.
func startsLike(pattern string) func(*text.File) bool {
	start := regexp.MustCompile(pattern)
	return func(f *text.File) bool { return start.MatchString(f.Head(64 << 10)) }
}
