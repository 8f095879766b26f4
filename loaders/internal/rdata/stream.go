package rdata

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
)

var (
	errCutShort = errors.New("it ends too early")
	errNumber   = errors.New("a number is malformed")
)

// The three ways in which R writes numbers and strings, by the letter that starts the stream.
const (
	xdr    = 'X' // big-endian, and the default
	native = 'B' // taken as little-endian
	ascii  = 'A'
)

// A stream reads numbers and strings. After its first error it returns zeros.
type stream struct {
	rest   string
	format byte
	err    error
}

func (s *stream) fail(err error) {
	if s.err == nil {
		s.err, s.rest = err, ""
	}
}

func (s *stream) take(n int) string {
	if n < 0 || n > len(s.rest) {
		s.fail(errCutShort)
		return ""
	}
	taken := s.rest[:n]
	s.rest = s.rest[n:]
	return taken
}

func (s *stream) line() string {
	line, rest, found := strings.Cut(s.rest, "\n")
	if !found {
		s.fail(errCutShort)
	}
	s.rest = rest
	return strings.TrimSuffix(line, "\r")
}

func (s *stream) integer() int { return int(int32(bigEndian(s.numbers(1, 4)))) }

// length reads the number of a vector's elements, each of which takes some of the bytes that are left.
func (s *stream) length() int {
	least := 4
	if s.format == ascii {
		least = 2
	}
	n := s.integer()
	if n < 0 || n > len(s.rest)/least { // -1 announces more than 2³¹ elements, which no file within the limit has
		s.fail(errCutShort)
		return 0
	}
	return n
}

// numbers returns n integers of 4 bytes or doubles of 8, as big-endian bytes.
func (s *stream) numbers(n, size int) string {
	switch s.format {
	case xdr:
		return s.take(n * size)
	case native:
		bytes := []byte(s.take(n * size))
		for number := range slices.Chunk(bytes, size) {
			slices.Reverse(number)
		}
		return string(bytes)
	}
	var bytes []byte
	for ; n > 0 && s.err == nil; n-- {
		word := s.line()
		number, err := strconv.ParseFloat(word, 64)
		switch {
		case err != nil && word != "NA":
			s.fail(errNumber)
		case err != nil && size == 4:
			number = naInteger
		case err != nil:
			number = math.NaN()
		}
		if size == 4 {
			bytes = binary.BigEndian.AppendUint32(bytes, uint32(int32(number)))
		} else {
			bytes = binary.BigEndian.AppendUint64(bytes, math.Float64bits(number))
		}
	}
	return string(bytes)
}

// bytes reads a string of n bytes. In ASCII it is a line with the escapes of C.
func (s *stream) bytes(n int) string {
	if s.format != ascii {
		return s.take(n)
	}
	var bytes []byte
	for line := s.line(); line != ""; {
		c, rest := rune(line[0]), line[1:]
		if c == '\\' && rest != "" {
			var err error
			if c, _, rest, err = strconv.UnquoteChar(line, 0); err != nil { // \? \' and \" stand for themselves
				c, rest = rune(line[1]), line[2:]
			}
		}
		bytes, line = append(bytes, byte(c)), rest
	}
	return string(bytes)
}

func (s *stream) skipRaw(n int) {
	if s.format != ascii {
		s.take(n)
		return
	}
	for ; n > 0 && s.err == nil; n-- {
		s.line()
	}
}
