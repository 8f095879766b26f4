// Package record stores a value in a compact, checksummed file that describes
// itself. docs/run-folder.md specifies the bytes.
//
// A struct is stored as its exported fields by name, without those that are
// zero. So a reader skips the fields that it does not know and leaves at zero
// those that the file lacks. Arrays of numbers are stored raw, NaN included,
// and are read and written at the speed of the disk.
package record

import (
	"errors"
	"hash/crc32"
)

const magic = "PIHAM\x00\x01\n"

// The tags that say what kind of value follows.
const (
	tagNil      = 'n'
	tagBool     = 'b'
	tagInt      = 'i'
	tagUint     = 'u'
	tagFloat    = 'f'
	tagString   = 's'
	tagStruct   = '{'
	tagList     = '['
	tagFloat64s = 'D'
	tagFloat32s = 'F'
	tagInt32s   = 'I'
	tagInt16s   = 'H'
	tagUint16s  = 'W'
)

// chunk is how many bytes of an array are converted at a time.
const chunk = 32 << 10

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// ErrDamaged means that a file is cut short, altered, or not the one that was asked for.
var ErrDamaged = errors.New("the file is damaged")
