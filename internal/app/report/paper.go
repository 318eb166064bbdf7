package report

import (
	"errors"
	"strconv"
	"strings"

	"tally/internal/input/text"
)

// Lengths on a page are in points.
const inch, millimetre = 72, 72 / 25.4

// Paper is the size of a book's pages.
type Paper struct{ Width, Height float64 }

// A4 is the usual paper.
var A4 = Paper{595.28, 841.89}

// PaperNames lists the papers that ParsePaper knows by name.
func PaperNames() []string { return []string{"a4", "a5", "letter", "legal"} }

var (
	namedPapers = map[string]Paper{"a4": A4, "a5": {419.53, 595.28}, "letter": {612, 792}, "legal": {612, 1008}}
	units       = map[string]float64{"in": inch, "mm": millimetre, "cm": 10 * millimetre, "pt": 1}

	lengthForm = text.Pattern(`^(\d*\.?\d+) *(in|mm|cm|pt)$`)
	paperForm  = text.Pattern(`^(\d*\.?\d+) *(in|mm|cm|pt)? *[x×] *(\d*\.?\d+) *(in|mm|cm|pt)$`)
)

// ParsePaper reads one of PaperNames, or a width and a height such as 6x9in.
func ParsePaper(size string) (Paper, error) {
	size = strings.ToLower(strings.TrimSpace(size))
	if named, found := namedPapers[size]; found {
		return named, nil
	}
	parts := paperForm().FindStringSubmatch(size)
	if parts == nil {
		return Paper{}, errors.New("choose from " + strings.Join(PaperNames(), ", ") +
			", or give a size such as 6x9in or 148x210mm")
	}
	if parts[2] == "" {
		parts[2] = parts[4]
	}
	p := Paper{points(parts[1], parts[2]), points(parts[3], parts[4])}
	if min(p.Width, p.Height) < 3*inch || max(p.Width, p.Height) > 50*inch {
		return Paper{}, errors.New("want sides from 3 to 50 inches (77 to 1270 mm)")
	}
	return p, nil
}

// ParseLength reads a number with its unit, and returns it in points.
func ParseLength(length string) (float64, error) {
	parts := lengthForm().FindStringSubmatch(strings.ToLower(strings.TrimSpace(length)))
	if parts == nil {
		return 0, errors.New("want a length such as 0.5in, 12mm, 1.2cm or 36pt")
	}
	return points(parts[1], parts[2]), nil
}

func points(digits, unit string) float64 {
	number, _ := strconv.ParseFloat(digits, 64) // too many digits give infinity, which fits no page
	return number * units[unit]
}
