package formats

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/text"
)

// An element is an open XML element, with the named values found inside it so far.
type element struct {
	xml.StartElement
	parent *element
	line   int
	data   []byte
	fields []Field
}

func (e *element) is(name string) bool { return e != nil && e.Name.Local == name }

func (e *element) get(name string) string {
	for _, attribute := range e.Attr {
		if attribute.Name.Local == name {
			return text.Trim(attribute.Value)
		}
	}
	return ""
}

func (e *element) content() string { return text.Trim(string(e.data)) }

// within returns the nearest element around e that has one of the names, or nil.
func (e *element) within(names ...string) *element {
	for outer := e.parent; outer != nil; outer = outer.parent {
		if slices.Contains(names, outer.Name.Local) {
			return outer
		}
	}
	return nil
}

// walkXML calls closed at the end of each element. It expands no entity that
// the file defines, and fetches nothing.
func walkXML(f *text.File, root string, closed func(*element) error) error {
	decoder := xml.NewDecoder(text.Cancellable(f.Context(), strings.NewReader(f.Content)))
	// The text is UTF-8 by now, whatever it declares.
	decoder.CharsetReader = func(_ string, utf8 io.Reader) (io.Reader, error) { return utf8, nil }
	decoder.Entity = xml.HTMLEntity
	var open *element
	depth, rooted := 0, false
	for {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		var syntax *xml.SyntaxError
		switch {
		case f.Context().Err() != nil && err != nil:
			return f.Context().Err()
		case errors.Is(err, io.EOF) && rooted:
			return nil
		case errors.Is(err, io.EOF):
			return f.Errorf("there is no <%s> element; check the file's format", root)
		case errors.As(err, &syntax):
			return f.At(syntax.Line).Errorf("the XML is malformed (%s); mend it there, or export the file again",
				diag.Shorten(syntax.Msg, 100))
		case err != nil:
			return f.At(line).Errorf("the XML cannot be read (%s); export the file again",
				diag.Shorten(err.Error(), 100))
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			if depth > limit.Nesting {
				return f.At(line).Errorf("elements are nested deeper than the limit of %d; flatten the graph",
					limit.Nesting)
			}
			open = &element{StartElement: token, parent: open, line: line}
			rooted = rooted || open.is(root)
		case xml.CharData:
			if open != nil && (len(open.data) > 0 || strings.TrimSpace(string(token)) != "") {
				open.data = append(open.data, token...)
			}
		case xml.EndElement:
			if err := closed(open); err != nil {
				return err
			}
			open, depth = open.parent, depth-1
		}
	}
}
