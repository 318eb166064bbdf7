package minizinc

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tally/internal/flatzinc"
)

// A predicate without a body reaches the solver as it is.
var bodiless = regexp.MustCompile(`predicate (\w+)\(([^()]*)\);`)

func TestTheLibraryDeclaresWhatTheTableHas(t *testing.T) {
	paths, _ := fs.Glob(library, "library/*.mzn")
	nested, _ := fs.Glob(library, "library/*/*/*.mzn")
	paths = append(paths, nested...)
	declared := 0
	for _, path := range paths {
		source, _ := library.ReadFile(path)
		for _, match := range bodiless.FindAllStringSubmatch(string(source), -1) {
			name, reified := strings.CutSuffix(match[1], "_reif")
			if strings.Contains(name, "float") {
				continue
			}
			declared++
			predicate := flatzinc.Lookup(name)
			if predicate == nil {
				t.Fatalf("%s declares %s, which the table lacks", path, name)
			}
			var got, want []string
			for parameter := range strings.SplitSeq(match[2], ",") {
				typ, _, _ := strings.Cut(parameter, ":")
				got = append(got, strings.ReplaceAll(strings.TrimSpace(typ), "[int]", ""))
			}
			for _, typ := range predicate.Parameters {
				want = append(want, typ.String())
			}
			if reified {
				want = append(want, "var bool")
			}
			if !slices.Equal(got, want) {
				t.Errorf("%s declares %s%q, but the table has %q", path, name, got, want)
			}
		}
	}
	if declared < 10 {
		t.Errorf("only %d declarations were found", declared)
	}
}

// MiniZinc 2.10 compiles no model that includes regular.mzn without this overload.
func TestTheLibraryKeepsTheOverloadOfRegular(t *testing.T) {
	source, _ := library.ReadFile("library/fzn_regular_set.mzn")
	if !strings.Contains(string(source), "predicate fzn_regular(array[int] of var int: xs, int: Q, set of int: S,") {
		t.Error("fzn_regular_set.mzn lacks fzn_regular over a set")
	}
}
