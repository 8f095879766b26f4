package rdata

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
)

// The types of item in a stream. Those up to 25 are R's own SEXP types.
const (
	symbolType, pairListType, closureType, environmentType, promiseType, callType = 1, 2, 3, 4, 5, 6
	specialType, builtinType, charsType, logicalType, integerType, realType       = 7, 8, 9, 10, 13, 14
	complexType, stringType, dotsType, listType, expressionType, byteCodeType     = 15, 16, 17, 19, 20, 21
	pointerType, weakReferenceType, rawType, s4Type                               = 22, 23, 24, 25

	alternateType, attributedPairListType, attributedCallType, baseEnvironment = 238, 239, 240, 241
	emptyEnvironment, repeatedCode, definedCode, persistentType, packageType   = 242, 243, 244, 247, 248
	namespaceType, baseNamespace, missingArgument, unboundValue                = 249, 250, 251, 252
	globalEnvironment, nullType, referenceType                                 = 253, 254, 255
)

// The flags that stand above an item's type.
const (
	hasAttributes = 1 << 9
	hasTag        = 1 << 10
	isLatin1      = 1 << 14
)

// A LimitError says that a file is sound as far as it was read, but too deep or too large.
type LimitError string

func (e LimitError) Error() string { return string(e) }

// A decoder reads the items of a stream.
type decoder struct {
	stream
	ctx      context.Context
	codePage encoding.Encoding // of strings that are not UTF-8
	symbols  []string          // what a reference may point to; "" for environments and the like
	depth    int
	budget   int // how many more values may be read
}

// Decode returns the objects that save wrote, or the one without a name that saveRDS did.
// Strings that are not UTF-8 are read in the code page, or if that is nil in the file's own.
func Decode(ctx context.Context, content string, codePage encoding.Encoding) ([]Named, error) {
	const bytesPerValue = 16
	d := &decoder{ctx: ctx, codePage: codePage, budget: limit.Declared + len(content)/bytesPerValue}
	d.rest = content
	workspace := strings.HasPrefix(content, "RD")
	if workspace {
		d.line()
	}
	d.readHeader()
	root := d.value()
	switch {
	case d.err != nil:
		return nil, d.err
	case workspace:
		return root.Members(), nil
	}
	return []Named{{Value: root}}, nil
}

func (d *decoder) readHeader() {
	format := d.line()
	if format != string(xdr) && format != string(native) && format != string(ascii) {
		d.fail(errors.New("its format is unknown"))
		return
	}
	d.format = format[0]
	version := d.integer()
	d.numbers(2, 4) // the release of R that wrote it, and the first that can read it
	if version != 2 && version != 3 {
		d.fail(fmt.Errorf("it has version %d of the format, not 2 or 3", version))
	}
	own := ""
	if version == 3 {
		own = d.bytes(d.integer())
	}
	if d.codePage == nil && own != "UTF-8" {
		d.codePage, _ = htmlindex.Get(own) // nil if it is unknown
	}
	if d.codePage == nil {
		d.codePage = charmap.Windows1252
	}
}

// enter counts a value and a level of nesting, and reports whether reading may go on. Defer leave after it.
func (d *decoder) enter() bool {
	d.depth++
	d.budget--
	switch {
	case d.depth > limit.NestingInR:
		d.fail(LimitError(fmt.Sprintf("its objects are nested deeper than the limit of %d", limit.NestingInR)))
	case d.budget < 0:
		d.fail(LimitError("it has more objects than the limit for a file of its size"))
	case d.budget%4096 == 0 && d.ctx.Err() != nil:
		d.fail(d.ctx.Err())
	}
	return d.err == nil
}

func (d *decoder) leave() { d.depth-- }

func (d *decoder) value() *Value { return d.valueAfter(d.integer()) }

// opaque stands for all the values of which nothing is kept.
var opaque = new(Value)

func (d *decoder) valueAfter(flags int) *Value {
	itemType := flags & 0xff
	if itemType == nullType {
		return nil
	}
	defer d.leave()
	if !d.enter() {
		return nil
	}
	switch itemType {
	case symbolType, referenceType:
		return &Value{kind: String, length: 1, strings: []string{d.symbolAfter(flags)}}
	case pairListType:
		return listOf(d.pairsAfter(flags))
	case callType, closureType, promiseType, dotsType:
		d.pairsAfter(flags)
		return opaque
	case alternateType:
		return d.alternate()
	case baseEnvironment, emptyEnvironment, globalEnvironment, baseNamespace, missingArgument, unboundValue:
		return opaque
	case environmentType, namespaceType, packageType, persistentType:
		d.skipEnvironment(itemType)
		return opaque
	}
	v := d.vector(flags)
	if flags&hasAttributes != 0 {
		v.attributes = d.attributes()
	}
	return v
}

// vector reads the contents of an item whose attributes follow them.
func (d *decoder) vector(flags int) *Value {
	v := new(Value)
	switch itemType := flags & 0xff; itemType {
	case logicalType, integerType:
		v.kind, v.length = Integer, d.length()
		if itemType == logicalType {
			v.kind = Logical
		}
		v.data = d.numbers(v.length, 4)
	case realType:
		v.kind, v.length = Real, d.length()
		v.data = d.numbers(v.length, 8)
	case stringType:
		v.kind, v.strings = String, d.strings()
		v.length = len(v.strings)
	case listType, expressionType:
		v.kind, v.length = List, d.length()
		for len(v.items) < v.length && d.err == nil {
			v.items = append(v.items, d.value())
		}
	case complexType:
		d.numbers(2*d.length(), 8)
	case rawType:
		d.skipRaw(d.integer())
	case charsType:
		d.charsAfter(flags)
	case specialType, builtinType:
		d.bytes(d.integer())
	case pointerType:
		d.symbols = append(d.symbols, "")
		d.skip(2)
	case weakReferenceType:
		d.symbols = append(d.symbols, "")
	case byteCodeType:
		d.integer() // how many calls are shared
		d.skipByteCode()
	case s4Type:
	default:
		d.fail(fmt.Errorf("it has an item of the unknown type %d", itemType))
	}
	return v
}

func (d *decoder) strings() []string {
	all := make([]string, d.length())
	for i := 0; i < len(all) && d.err == nil; i++ {
		all[i] = d.charsAfter(d.integer())
	}
	return all
}

// charsAfter reads one string, as UTF-8. NA is "".
func (d *decoder) charsAfter(flags int) string {
	const na = -1
	n := d.integer()
	if flags&0xff != charsType {
		d.fail(errors.New("a string is malformed"))
	}
	if n == na {
		return ""
	}
	chars, codePage := d.bytes(n), d.codePage
	if flags&isLatin1 != 0 {
		codePage = charmap.Windows1252
	} else if utf8.ValidString(chars) {
		return chars
	}
	chars, _ = codePage.NewDecoder().String(chars) // it replaces what it cannot read
	return strings.ToValidUTF8(chars, "\ufffd")
}

// symbolAfter reads a symbol or a reference, and returns the name that it stands for.
func (d *decoder) symbolAfter(flags int) string {
	if flags&0xff == symbolType {
		name := d.charsAfter(d.integer())
		d.symbols = append(d.symbols, name)
		return name
	}
	number := flags >> 8
	if number == 0 {
		number = d.integer()
	}
	if number < 1 || number > len(d.symbols) {
		d.fail(errors.New("a reference points nowhere"))
		return ""
	}
	return d.symbols[number-1]
}

// pairsAfter reads a chain of pairs in a loop, so that its length is no depth. An end other than NULL is a last member.
func (d *decoder) pairsAfter(flags int) (members []Named) {
	for d.err == nil {
		switch flags & 0xff {
		case nullType:
			return members
		case pairListType, callType, closureType, promiseType, dotsType:
		default:
			return append(members, Named{Value: d.valueAfter(flags)})
		}
		if flags&hasAttributes != 0 {
			d.skip(1)
		}
		name := ""
		if flags&hasTag != 0 {
			name = d.tag()
		}
		members = append(members, Named{name, d.value()})
		flags = d.integer()
	}
	return nil
}

// tag reads the name of a pair. A closure has its environment there.
func (d *decoder) tag() string {
	flags := d.integer()
	if flags&0xff == symbolType || flags&0xff == referenceType {
		return d.symbolAfter(flags)
	}
	d.valueAfter(flags)
	return ""
}

func (d *decoder) attributes() []Named {
	defer d.leave()
	d.budget++ // they are no value of their own
	if !d.enter() {
		return nil
	}
	return d.pairsAfter(d.integer())
}

func listOf(members []Named) *Value {
	names := &Value{kind: String, length: len(members)}
	list := &Value{kind: List, length: len(members), attributes: []Named{{"names", names}}}
	for _, member := range members {
		names.strings, list.items = append(names.strings, member.Name), append(list.items, member.Value)
	}
	return list
}

// alternate reads one of the compact forms of a vector (ALTREP) that version 3 keeps.
func (d *decoder) alternate() *Value {
	class, state := d.value().Item(0).stringAt(0), d.value()
	v := new(Value)
	switch inner := state.Item(0); {
	case class == "compact_intseq" || class == "compact_realseq":
		v.kind, v.length = Real, max(0, state.Index(0))
		v.sequence = &sequence{state.Number(1), state.Number(2)}
	case strings.HasPrefix(class, "wrap_") && inner != nil:
		*v = *inner
	case class == "deferred_string" && inner.IsNumeric(): // as.character has not been carried out yet
		v = d.asStrings(inner)
	}
	v.attributes = d.attributes()
	return v
}

func (d *decoder) asStrings(numbers *Value) *Value {
	if numbers.IsCompact() {
		d.budget -= numbers.length
	}
	defer d.leave()
	if !d.enter() {
		return new(Value)
	}
	v := &Value{kind: String, length: numbers.length, strings: make([]string, numbers.length)}
	for i := range v.strings {
		if number := numbers.Number(i); !math.IsNaN(number) {
			v.strings[i] = diag.Exact(number)
		}
	}
	return v
}
