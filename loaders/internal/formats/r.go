package formats

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/rdata"
	"piham/loaders/internal/text"
)

var rFormat = format{
	name:      "r",
	endings:   []string{".rds", ".rda", ".rdata"},
	binary:    true,
	recognise: (*text.File).IsR,
	read:      readR,
}

// An rObject is an Object with the value that it is read from.
type rObject struct {
	*Object
	file  *text.File
	where string // for messages
	value *rdata.Value
}

// readR lists the objects of an .rds or .RData file, and those inside its lists.
func readR(f *text.File, _ Request) (*Content, error) {
	saved, err := rdata.Decode(f.Context(), f.Content, f.CodePage())
	if _, past := errors.AsType[rdata.LimitError](err); past {
		return nil, f.Errorf("%v; save the network alone with saveRDS", err)
	} else if err != nil {
		return nil, f.Explain(err)
	}
	f.Numbers.Mark = text.DecimalPoint
	content := new(Content)
	for _, named := range saved {
		name := cmp.Or(named.Name, f.Stem)
		if err := content.addRValue(f, named.Value, named.Name, name, 0); err != nil {
			return nil, err
		}
	}
	if len(content.Objects) == 0 {
		return nil, f.Errorf("it holds no data; check that it is the right file")
	}
	return content, nil
}

// addRValue adds a value, or the members of a list. The path is empty for all that an .rds file holds.
func (c *Content) addRValue(f *text.File, v *rdata.Value, path, name string, depth int) error {
	const mostObjects, longestName = 100_000, 100
	switch {
	case depth > limit.Nesting:
		return f.Errorf("lists are nested deeper than the limit of %d; save the network alone with saveRDS",
			limit.Nesting)
	case len(c.Objects) == mostObjects:
		return f.Errorf("it has more than %s, which is the limit; save the network alone with saveRDS",
			phrase.Count(mostObjects, "object"))
	case !isRCollection(v):
		o := rObject{&Object{Path: cmp.Or(path, name), Name: name, Class: v.Class()}, f, f.Name, v}
		if path != "" {
			o.where += "[" + path + "]"
		}
		o.describe()
		c.Objects = append(c.Objects, o.Object)
		return nil
	}
	var taken names.Set
	for i, member := range v.Members() {
		key := diag.Shorten(member.Name, longestName)
		own := key
		if key == "" || taken.Has(key) {
			key = strconv.Itoa(i + 1)
			own = name + "_" + key
		}
		taken.Add(key)
		inner := diag.Shorten(strings.TrimPrefix(path+"$"+key, "$"), 3*longestName)
		if err := c.addRValue(f, member.Value, inner, own, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// isRCollection tells a list of data from an object that is built as a list, such as a fitted model.
func isRCollection(v *rdata.Value) bool {
	if v.Kind() != rdata.List || v.Is("data.frame") || isRNetwork(v) {
		return false
	}
	class := v.Attribute("class").Strings()
	isList := func(class string) bool { return strings.HasSuffix(strings.ToLower(class), "list") }
	isOther := func(member rdata.Named) bool { return !isRNetwork(member.Value) }
	return class == nil || slices.ContainsFunc(class, isList) ||
		v.Len() > 0 && !slices.ContainsFunc(v.Members(), isOther)
}

func isRNetwork(v *rdata.Value) bool { return v.Is("igraph") || v.Is("network") }

func (o rObject) describe() {
	switch v := o.value; {
	case v.Is("igraph"):
		o.describeIgraph()
	case v.Is("network"):
		o.describeStatnet()
	case v.Is("data.frame"):
		o.describeFrame()
	case v.Is("dist"):
		o.describeDistances()
	case matrixClass.MatchString(o.Class):
		o.describeMatrixClass()
	case v.IsAtomic() && v.Attribute("dim").Len() > 1:
		o.describeArray()
	case v.IsAtomic() && v.Len() > 1:
		o.Shape, o.Rows, o.IDs = Vector, v.Len(), o.labels(v.Attribute("names"), v.Len())
		o.setTable(1, func() ([]string, []func(int) string) {
			return []string{o.Name}, []func(int) string{v.Cells()}
		})
	}
}

func (o rObject) damaged(part string) error {
	return diag.In(o.where).Errorf("this %s has malformed %s; check it in R, and save it again", o.Class, part)
}

// labels returns the names of n things, or nil if the value is not that.
func (o rObject) labels(v *rdata.Value, n int) []string {
	if !v.IsAtomic() || v.Len() != n || n == 0 || v.IsCompact() && o.file.Declare(n, "label", diag.Place{}) != nil {
		return nil
	}
	labels, cell := make([]string, n), v.Cells()
	for i := range labels {
		labels[i] = text.Trim(cell(i))
	}
	return labels
}

// setTable lets the object be read as a table. Its rows' names are a first column without a name, as in write.csv.
func (o rObject) setTable(width int, columns func() ([]string, []func(int) string)) {
	o.Table = lazyFrame(o.file, o.where, o.Rows, width, func() ([]string, []func(int) string) {
		header, cells := columns()
		if o.IDs == nil {
			return header, cells
		}
		if header == nil {
			header = Numbered("V", 1, width)
		}
		return slices.Insert(slices.Clone(header), 0, ""), slices.Insert(cells, 0,
			func(row int) string { return o.IDs[row] })
	})
}

func (o rObject) describeFrame() {
	// R stores the names 1 to n as NA and -n, or n.
	rowNames := o.value.Attribute("row.names")
	o.Rows = rowNames.Len()
	if rowNames.IsNumeric() && o.Rows == 2 && math.IsNaN(rowNames.Number(0)) {
		o.Rows = int(min(math.Abs(rowNames.Number(1)), math.MaxInt32))
	} else if labels := o.labels(rowNames, o.Rows); labels != nil && !slices.Equal(labels, Numbered("", 1, o.Rows)) {
		o.IDs = labels
	}
	if o.Rows <= 0 || o.value.Len() == 0 {
		o.Class = "data.frame without cells"
		return
	}
	o.Shape = Frame
	o.setTable(o.value.Len(), func() (header []string, cells []func(int) string) {
		for i, column := range o.value.Members() {
			if column.Len() != o.Rows || column.Is("data.frame") || column.Is("POSIXlt") {
				column.Value = nil // it is no plain column, and stays blank
			}
			header = append(header, cmp.Or(column.Name, "V"+strconv.Itoa(i+1)))
			cells = append(cells, column.Cells())
		}
		return header, cells
	})
}
