package variant

import (
	"errors"
	"math/bits"
	"strings"
	"unicode/utf16"
)

// Pieroxy's lz-string, in which f-puzzles packs its links: LZW over UTF-16, whose codes grow by a
// bit as the dictionary does. Each Base64 character has six bits, the highest first, and a code has
// its lowest first.

// The codes that stand for no entry of the dictionary.
const (
	narrowUnit = iota // a new unit of 8 bits follows
	wideUnit          // one of 16
	endOfText
)

const (
	base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	maxUnpacked  = 1 << 22 // units
)

var errDamaged = errors.New("the puzzle in this link does not unpack; is it cut off?")

type bitReader struct {
	packed string
	next   int // bit
	failed bool
}

func (r *bitReader) read(bits int) (code int) {
	for bit := range bits {
		digit := -1
		if r.next/6 < len(r.packed) {
			digit = strings.IndexByte(base64Digits, r.packed[r.next/6])
		}
		r.failed = r.failed || digit < 0
		code |= digit >> (5 - r.next%6) & 1 << bit
		r.next++
	}
	return code
}

func unpackLZ(packed string) (string, error) {
	var (
		r          = bitReader{packed: packed}
		dictionary = make([][]uint16, endOfText+1)
		units      []uint16
		previous   []uint16
	)
	for len(units) <= maxUnpacked {
		size := len(dictionary) // with the entry that this code is about to complete, less one
		code := r.read(bits.Len(uint(size)))
		if code == narrowUnit || code == wideUnit {
			dictionary = append(dictionary, []uint16{uint16(r.read(8 << code))})
			code = size
		}
		start := len(units)
		switch {
		case r.failed || code > len(dictionary) || code == len(dictionary) && previous == nil:
			return "", errDamaged
		case code == endOfText:
			return string(utf16.Decode(units)), nil
		case code == len(dictionary):
			units = append(append(units, previous...), previous[0])
		default:
			units = append(units, dictionary[code]...)
		}
		if previous != nil {
			dictionary = append(dictionary, units[start-len(previous):start+1])
		}
		previous = units[start:]
	}
	return "", errors.New("the puzzle in this link is too large")
}
