package flatzinc

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"tally/internal/base/intset"
	"tally/internal/input/text"
)

type tokenKind uint8

const (
	end tokenKind = iota
	word
	integer
	float
	quoted
	punctuation
)

// scanner holds one token. After the first error it holds the end, so that every loop of
// the parser stops.
type scanner struct {
	source string
	offset int
	line   int

	kind   tokenKind
	token  string
	number int
	err    error
}

func (s *scanner) failAt(line int, cause string) {
	if s.err == nil {
		s.err = text.Fault(line, cause)
	}
	s.offset, s.kind, s.token = len(s.source), end, ""
}

func (s *scanner) fail(cause string) { s.failAt(s.line, cause) }

func (s *scanner) unexpected(wanted string) {
	if s.kind == end {
		s.fail("the file ends where " + wanted + " should be")
	} else {
		s.fail(fmt.Sprintf("want %s, not %s", wanted, text.Quote(s.token)))
	}
}

// accept takes a word or a punctuation mark if it is next.
func (s *scanner) accept(token string) bool {
	if s.token != token {
		return false
	}
	s.next()
	return true
}

func (s *scanner) expect(token string) {
	if !s.accept(token) {
		s.unexpected(text.Quote(token))
	}
}

func (s *scanner) name() string {
	name := s.token
	if s.kind != word {
		s.unexpected("a name")
	}
	s.next()
	return name
}

func (s *scanner) integer() int {
	number := s.number
	if s.kind == float {
		s.fail(noFloats)
	} else if s.kind != integer {
		s.unexpected("a whole number")
	}
	s.next()
	return number
}

func (s *scanner) float() float64 {
	number, err := strconv.ParseFloat(s.token, 64)
	if err != nil || s.kind != float && s.kind != integer {
		s.unexpected("a number")
	}
	s.next()
	return number
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordByte(c byte) bool { return isDigit(c) || c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z' }

func (s *scanner) peek(ahead int) byte {
	if s.offset+ahead < len(s.source) {
		return s.source[s.offset+ahead]
	}
	return 0
}

func (s *scanner) next() {
	line := s.line
	s.skipSpace()
	start := s.offset
	switch c := s.peek(0); {
	case start == len(s.source):
		s.kind, s.line = end, line
	case isDigit(c) || c == '-' && isDigit(s.peek(1)):
		s.scanNumber()
		return
	case isWordByte(c):
		s.kind = word
		s.skipWord()
	case c == '"':
		s.scanString()
	case (c == ':' || c == '.') && s.peek(1) == c:
		s.kind, s.offset = punctuation, start+2
	default:
		_, size := utf8.DecodeRuneInString(s.source[start:])
		s.kind, s.offset = punctuation, start+size
	}
	if s.err == nil {
		s.token = s.source[start:s.offset]
	}
}

func (s *scanner) skipWord() {
	for s.offset < len(s.source) && isWordByte(s.source[s.offset]) {
		s.offset++
	}
}

func (s *scanner) skipSpace() {
	for ; s.offset < len(s.source); s.offset++ {
		switch s.source[s.offset] {
		case '\n':
			s.line++
		case ' ', '\t', '\r':
		case '%':
			comment, _, _ := strings.Cut(s.source[s.offset:], "\n")
			s.offset += len(comment) - 1
		default:
			return
		}
	}
}

func (s *scanner) scanString() {
	s.kind = quoted
	for s.offset++; s.peek(0) != '"'; s.offset++ {
		if s.peek(0) == '\\' {
			s.offset++
		}
		if s.offset >= len(s.source) || s.peek(0) == '\n' {
			s.fail("the string is not closed")
			return
		}
	}
	s.offset++
}

func (s *scanner) scanNumber() {
	start := s.offset
	s.offset++
	s.skipWord()
	if s.peek(0) == '.' && isDigit(s.peek(1)) {
		s.offset++
		s.skipWord()
	}
	base, digits := 10, strings.TrimPrefix(s.source[start:s.offset], "-")
	if strings.HasPrefix(digits, "0x") || strings.HasPrefix(digits, "0o") {
		base = 0
	} else if s.source[s.offset-1]|0x20 == 'e' && (s.peek(0) == '-' || s.peek(0) == '+') {
		s.offset++
		s.skipWord()
	}
	s.kind, s.token = integer, s.source[start:s.offset]
	number, err := strconv.ParseInt(s.token, base, 64)
	s.number = int(number)
	if err == nil && max(number, -number) < intset.Infinity && number > -intset.Infinity {
		return
	}
	switch _, floatErr := strconv.ParseFloat(s.token, 64); {
	case number != 0 && !strings.ContainsAny(digits, ".eE") || number != 0 && base == 0:
		s.fail("overflow: " + text.Quote(s.token) + " is beyond ±2^60")
	case floatErr == nil:
		s.kind = float
	default:
		s.fail(text.Quote(s.token) + " is not a number")
	}
}
