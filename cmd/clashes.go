package cmd

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"tally/internal/puzzle/solve"
)

// A wish is a flag with one of some values.
type wish struct {
	flag  string
	holds func(value string) bool
}

// A clash is two wishes that cannot both be met, in any command that has both flags.
// The one from the stronger source wins, and between equals the first.
type clash struct {
	first, second wish
	refusal       string // of two flags; if empty, the command sees to them
}

func clashes() []clash {
	given := func(string) bool { return true }
	on := func(value string) bool { return value == "true" }
	streamed := func(value string) bool {
		number, _ := strconv.Atoi(value)
		return number == 0 || number > maxHeldSolutions
	}
	untuned := func(value string) bool { return slices.Contains(strings.Split(value, ","), string(solve.Tuning)) }
	estimated := func(value string) bool { return value != "auto" && value != "exact" }
	noRoom := func(flag string) string { return "--line has no room for the answer to --" + flag + "; use --json" }
	tooMany := fmt.Sprintf("--csv and --output take at most %d solutions a puzzle; list more with --json",
		maxHeldSolutions)
	return append(surveyClashes(given, on), []clash{
		{wish{"json", on}, wish{"csv", on}, "--json and --csv do not go together"},
		{wish{"line", on}, wish{"json", on}, "--line and --json do not go together"},
		{wish{"line", on}, wish{"csv", on}, "--line and --csv do not go together"},
		{wish{"line", on}, wish{"why", on}, noRoom("why")},
		{wish{"line", on}, wish{"densities", on}, noRoom("densities")},
		{wish{"line", on}, wish{"candidates", on}, noRoom("candidates")},
		{wish{"line", on}, wish{"estimate", on}, noRoom("estimate")},
		{wish{"line", on}, wish{"sample", given}, noRoom("sample")},
		{wish{"line", on}, wish{"rate", on}, noRoom("rate")},
		{wish{"line", on}, wish{"blank", on}, "--line prints solutions; 'tally convert --to line' prints Sudokus"},
		{wish{"count", on}, wish{"solutions", given}, "--count and --solutions do not go together"},
		{wish{"csv", on}, wish{"solutions", streamed}, tooMany},
		{wish{"output", given}, wish{"solutions", streamed}, tooMany},
		{wish{"part", given}, wish{"unique", on},
			"one part cannot decide uniqueness; add up the parts with --count and 'tally report'"},
		{wish{"part", given}, wish{"proof", given}, "--proof is about a whole puzzle, so it does not go with --part"},
		{wish{"part", given}, wish{"why", on}, "--why is about a whole puzzle, so it does not go with --part"},
		{wish{"part", given}, wish{"rate", on}, "--rate is about a whole puzzle, so it does not go with --part"},
		{wish{"part", given}, wish{"candidates", on},
			"--candidates is about a whole puzzle, so it does not go with --part"},
		{wish{"candidates", on}, wish{"csv", on}, "CSV has no room for the answer to --candidates; use --json"},
		{wish{"why", on}, wish{"csv", on}, "CSV has no room for the answer to --why; use --json"},
		{wish{"part", given}, wish{"without", untuned},
			"--without tuning splits the search tree in another way, so it does not go with --part"},
		{wish{"sample", given}, wish{"method", estimated}, ""},
	}...)
}

// A rank says how strong the source of a value is.
type rank int

const (
	unset rank = iota
	inConfig
	inVariable
	onCommandLine
)

// settleClashes takes back each setting that clashes with a stronger value. It goes
// from the strongest down, so that one that was taken back displaces no other.
func settleClashes(flags *pflag.FlagSet, ranks map[string]rank) error {
	wished := func(w wish) bool {
		if ranks[w.flag] == unset {
			return false
		}
		value := flags.Lookup(w.flag).Value.String()
		return w.holds(strings.ToLower(strings.TrimSpace(value)))
	}
	for level := onCommandLine; level > unset; level-- {
		for _, c := range clashes() {
			loser := c.second.flag
			if ranks[c.first.flag] < ranks[loser] {
				loser = c.first.flag
			}
			switch {
			case ranks[loser] != level || !wished(c.first) || !wished(c.second):
			case level != onCommandLine:
				flag := flags.Lookup(loser)
				if err := flag.Value.Set(flag.DefValue); err != nil {
					return err
				}
				ranks[loser] = unset
			case c.refusal != "":
				return errors.New(c.refusal)
			}
		}
	}
	return nil
}
