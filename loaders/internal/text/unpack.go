package text

import (
	"compress/bzip2"
	"compress/gzip"
	"context"
	"encoding/binary"
	"hash/crc32"
	"io"
	"strings"

	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"piham/loaders/internal/limit"
)

// unpack returns what gzip, bzip2 or xz has packed, and any other bytes as they are.
func unpack(ctx context.Context, stored string) (content string, err error) {
	most := limit.Unpacked(len(stored))
	stream := io.Reader(strings.NewReader(stored))
	switch {
	case strings.HasPrefix(stored, "\x1f\x8b"):
		stream, err = gzip.NewReader(stream)
	case strings.HasPrefix(stored, "BZh") && strings.HasPrefix(stored[min(4, len(stored)):], "1AY&SY"):
		stream = bzip2.NewReader(stream)
	case !strings.HasPrefix(stored, "\xfd7zXZ\x00"):
		return stored, nil
	case xzDictionaries(stored) > most:
		err = ErrExpands
	default:
		stream, err = xz.ReaderConfig{DictCap: lzma.MinDictCap}.NewReader(stream)
	}
	if err != nil {
		return "", err
	}
	return readAll(ctx, stream, most, ErrExpands)
}

// xzDictionaries adds up the memory that the blocks of an xz file ask for, which the library
// would reserve unchecked. It knows a block's header by its filter, its place and its checksum.
func xzDictionaries(stored string) (total int64) {
	const lzma2, furthest = "\x21\x01", 24 // the filter, and how far into a header it can stand
	for filter := 0; filter+len(lzma2) < len(stored); filter++ {
		if !strings.HasPrefix(stored[filter:], lzma2) {
			continue
		}
		for start := filter &^ 3; start >= max(0, filter-furthest); start -= 4 {
			header := []byte(stored[start:min(len(stored), start+4*int(stored[start])+4)])
			end := len(header) - 4
			if end > 0 && crc32.ChecksumIEEE(header[:end]) == binary.LittleEndian.Uint32(header[end:]) {
				size, _ := lzma.DecodeDictCap(stored[filter+len(lzma2)]) // the library refuses a bad one
				total += size
			}
		}
	}
	return total
}
