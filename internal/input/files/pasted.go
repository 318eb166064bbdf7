package files

import (
	"slices"
	"strings"
	"unicode/utf8"

	"tally/internal/input/text"
)

// An argument that names no file is either a puzzle or a mistyped name, and each deserves its
// own message. Only the look of it can tell them apart.

// fewestCells is the length of the shortest puzzle on one line, of order 4.
const fewestCells = 16

var (
	// A link, with or without its scheme; a game id; a line of HoDoKu's; JSON, XML or a list; a
	// string of constraints; a Killer on one line.
	pastedForm = text.Pattern(`^\s*(\w+://|[\w.-]+\.[a-z]+/\S*[?#]\S|` +
		`\d+[xj]\w*[:#]\S|\d+[a-z]*:\S*[,/]|:\d+[\w-]*:|[{[<].*[]}>]\s*$|\.[\w.]*~|[^/\s]{81}$)`)
	// Constraints without arguments, such as .AntiKnight.AntiKing, where a hidden file has no such capitals.
	bareConstraints = text.Pattern(`^(\.[A-Z][a-z]+([A-Z][A-Za-z]*)?)+\.?$`)
	fileEnding      = text.Pattern(`\.[a-z][a-z0-9]*$`)
)

// IsPasted reports whether an argument looks like a puzzle or a link, rather than the name of a file.
func IsPasted(argument string) bool {
	const longestName = 255
	cells := 0
	for _, c := range argument {
		if c >= '0' && c <= '9' || strings.ContainsRune(".-_*?xX+ |,;", c) {
			cells++
		}
	}
	switch {
	case strings.Contains(argument, "\n"), bareConstraints().MatchString(argument):
		return true
	case strings.ContainsAny(argument, ":?#{[<~^") && pastedForm().MatchString(argument):
		return true
	case len(argument) < fewestCells:
		return false
	case !strings.Contains(argument, "/") && len(argument) > longestName:
		return true
	case 2*cells < len(argument) || fileEnding().MatchString(argument) && len(argument) < 5*fewestCells:
		return false
	}
	// Cells may come with a title, or have letters. A short name with a date has as many digits.
	return cells+strings.Count(argument, "/") == len(argument) || cells >= 4*fewestCells ||
		strings.ToUpper(argument) == argument && isSquare(len(argument))
}

func isSquare(number int) bool {
	root := 0
	for root*root < number {
		root++
	}
	return root*root == number
}

// Abridge shortens the name of a pasted puzzle for a message.
func Abridge(name string) string {
	const head, tail = 24, 8
	if utf8.RuneCountInString(name) <= head+tail+1 || !IsPasted(name) {
		return name
	}
	runes := []rune(name)
	return string(runes[:head]) + "…" + string(runes[len(runes)-tail:])
}

// JoinRows makes one argument of a grid that was pasted without quotes, which the shell has cut
// into rows or into cells. It returns other arguments as they are.
func JoinRows(arguments []string) []string {
	const fewestRows = 4
	width := len(arguments)
	if width < fewestRows {
		return arguments
	}
	separator := "\n"
	if len(arguments[0]) == 1 && width >= fewestCells && isSquare(width) {
		width, separator = 1, ""
	}
	isNoRow := func(row string) bool {
		return len(row) != width || strings.Trim(row, "0123456789._x") != "" || row != "." && Exists(row)
	}
	if slices.ContainsFunc(arguments, isNoRow) {
		return arguments
	}
	return []string{strings.Join(arguments, separator)}
}

// WithoutDashes returns a puzzle whose holes are dashes with dots in their place, so that it does
// not pass for a flag. It returns any other argument as it is.
func WithoutDashes(argument string) string {
	isPuzzle := strings.HasPrefix(argument, "-") && len(argument) >= fewestCells && isSquare(len(argument)) &&
		strings.Trim(argument, "-0123456789ABCDEFG") == ""
	if isPuzzle {
		return strings.ReplaceAll(argument, "-", ".")
	}
	return argument
}
