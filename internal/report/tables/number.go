package tables

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
)

// digits is how many significant ones a number gets: as many as one word holds as bytes.
const digits = 8

// appendNumber equals strconv.AppendFloat(dst, x, 'g', digits, 64), which takes
// most of the time of writing a large table, and is several times as fast.
func appendNumber(dst []byte, x float64) []byte {
	whole, exponent, ok := roundToDigits(math.Abs(x))
	if !ok {
		return strconv.AppendFloat(dst, x, 'g', digits, 64)
	}
	word := digitBytes(whole)
	significant := digits - bits.LeadingZeros64(word)/8 // without the zeros at the end
	word += 0x3030303030303030                          // '0' in each byte

	// The digits are stored eight at a time, and what is too much is cut off or overwritten.
	const room = 24
	dst = slices.Grow(dst, room)
	text := dst[len(dst):][:room]
	text[0] = '-'
	at := int(math.Float64bits(x) >> 63)
	switch {
	case exponent < -4 || exponent >= digits:
		at += putDecimal(text[at:], word, 1, significant)
		at += putExponent(text[at:], exponent)
	case exponent < 0:
		copy(text[at:], "0.000")
		at += 1 - exponent
		binary.LittleEndian.PutUint64(text[at:], word)
		at += significant
	default:
		at += putDecimal(text[at:], word, exponent+1, significant)
	}
	return dst[:len(dst)+at]
}

// roundToDigits writes x as whole × 10^(exponent − 7), where whole has eight
// digits. It reports false where a float's own rounding could tip the last digit,
// and for 0, NaN and exponents of more than two digits.
func roundToDigits(x float64) (whole uint64, exponent int, ok bool) {
	const least, most = 1e7, 1e8
	if !(x > 1e-90 && x < 1e90) {
		return 0, 0, false
	}
	// 1233/4096 is just under log₁₀ 2, so this is the decimal exponent or near it.
	exponent = (int(math.Float64bits(x)>>52) - 1023) * 1233 >> 12
	scaled := x * scales[exponent+scaleOffset]
	if scaled >= most {
		exponent++
		scaled = x * scales[exponent+scaleOffset]
	}
	// The product is off by less than 1e-7.
	rounded := math.Floor(scaled + 0.5)
	if scaled < least || rounded >= most || math.Abs(scaled-rounded) > 0.5-1e-6 {
		return 0, 0, false
	}
	return uint64(int64(rounded)), exponent, true
}

const scaleOffset = 100

// scales holds 10^(7 − exponent) at exponent + scaleOffset.
var scales = func() (table [2 * scaleOffset]float64) {
	for at := range table {
		table[at] = math.Pow10(digits - 1 - (at - scaleOffset))
	}
	return table
}()

// digitBytes puts the eight digits of a number into the bytes of a word, the first
// in the lowest. It halves the number three times, dividing all parts at once by
// a multiplication and a shift.
func digitBytes(number uint64) uint64 {
	fours := number/10000 | number%10000<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f000f000f000f
	return tens | (twos-10*tens)<<8
}

// putDecimal writes the digits with a point after the first few, unless only zeros follow, and returns the length.
func putDecimal(text []byte, word uint64, before, significant int) int {
	binary.LittleEndian.PutUint64(text, word)
	if significant <= before {
		return before
	}
	text[before] = '.'
	binary.LittleEndian.PutUint64(text[before+1:], word>>(8*before))
	return significant + 1
}

// putExponent writes an exponent as "e-07", and returns the length.
func putExponent(text []byte, exponent int) int {
	sign := byte('+')
	if exponent < 0 {
		sign, exponent = '-', -exponent
	}
	text[0], text[1] = 'e', sign
	text[2], text[3] = byte('0'+exponent/10), byte('0'+exponent%10)
	return 4
}
