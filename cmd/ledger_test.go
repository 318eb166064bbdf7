package cmd_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tally/cmd"
	"tally/internal/show/option"
)

func allCommands(command *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{command}
	for _, child := range command.Commands() {
		all = append(all, allCommands(child)...)
	}
	return all
}

func flagsOf(command *cobra.Command) (flags []*pflag.Flag) {
	add := func(flag *pflag.Flag) { flags = append(flags, flag) }
	command.LocalFlags().VisitAll(add)
	command.InheritedFlags().VisitAll(add)
	return flags
}

func TestEveryFlagThatTakesAFileIsAPath(t *testing.T) {
	freeText := strings.Fields("title rows columns symbols holes regex clue alphabet known domains")
	for _, command := range allCommands(cmd.Root()) {
		for _, flag := range flagsOf(command) {
			_, isPath := flag.Value.(*option.Path)
			takesName := func(name string) bool { return flag.Value.Set(name) == nil }
			names := []string{"folder", "a.txt", "a.png", "a.jsonl", "ledger_test.go"}
			if !isPath && slices.ContainsFunc(names, takesName) && !slices.Contains(freeText, flag.Name) {
				t.Errorf("%s --%s takes the name of a file: make it an option.Path, or list it here as free text",
					command.CommandPath(), flag.Name)
			}
		}
	}
}

const (
	// Each has one solution, so that there is a proof to write.
	smallSudoku = "# sudoku\n1..4\n..1.\n23..\n....\n"
	smallModel  = "var 1..2: x :: output_var;\nconstraint int_ne(x,1);\nsolve satisfy;\n"
	smallCross  = "width 3\nheight 3\nrows\n1\n3\n1\ncolumns\n1\n3\n1\n"
)

// A call is one that succeeds, and writes all that its flags ask for.
type call struct{ flags, input string }

// calls has one for each command that writes files. INPUT stands for the file with its input.
var calls = map[string]call{
	"tally":                    {"--unique INPUT", smallSudoku},
	"tally solve":              {"--unique INPUT", smallSudoku},
	"tally sudoku":             {"--unique INPUT", smallSudoku},
	"tally qwh":                {"--unique INPUT", "1 2\n. .\n"},
	"tally nonogram":           {"--unique INPUT", smallCross},
	"tally flatzinc":           {"--unique INPUT", smallModel},
	"tally convert":            {"--to grid INPUT", smallSudoku},
	"tally hint":               {"INPUT", smallSudoku},
	"tally compare":            {"INPUT", smallSudoku},
	"tally variant":            {"--unique INPUT", "variant 4x4\nthermo r1c1-r1c4\ngivens ....3.1.21......\n"},
	"tally report":             {"INPUT", `{"schema":1,"file":"a","index":1,"status":"solved"}` + "\n"},
	"tally tree":               {"INPUT", `{"event":"solution","item":1}` + "\n"},
	"tally book":               {"INPUT", "[[section]]\ngenerate = 'sudoku --order 4'\nnumber = 1\n"},
	"tally generate sudoku":    {"--seed 1 --order 4", ""},
	"tally generate killer":    {"--seed 1 --order 4", ""},
	"tally generate kenken":    {"--seed 1 --order 4", ""},
	"tally generate futoshiki": {"--seed 1 --order 4", ""},
	"tally generate towers":    {"--seed 1 --order 4", ""},
	"tally generate qwh":       {"--seed 1 --order 4 --holes 4", ""},
	"tally generate nonogram":  {"--seed 1 INPUT", smallCross},
}

// contents has what each flag that reads a file accepts.
var contents = map[string]string{"config": "timeout = 60\n", "regions": "AABB\nAABB\nCCDD\nCCDD\n"}

// A trial runs a call in a folder of its own, with a file that is precious to one flag or to INPUT.
type trial struct {
	command *cobra.Command
	holder  *pflag.Flag // nil for INPUT
	file    string
}

func (tr trial) run(t *testing.T, more ...string) (code int, stderr string, kept bool) {
	t.Helper()
	c, folder := calls[tr.command.CommandPath()], t.TempDir()
	input, content := tr.file, c.input
	if tr.holder != nil {
		input, content = "input.txt", "an earlier output\n"
		more = append(more, "--"+tr.holder.Name, tr.file)
	}
	if tr.holder != nil && tr.holder.Value.(*option.Path).Access == option.Reads {
		content = contents[tr.holder.Name]
	}
	precious := filepath.Join(folder, tr.file)
	err := errors.Join(os.Mkdir(filepath.Join(folder, "dir"), 0o777),
		os.WriteFile(filepath.Join(folder, "input.txt"), []byte(c.input), 0o666),
		os.WriteFile(precious, []byte(content), 0o666))
	if err != nil {
		t.Fatal(err)
	}
	arguments := strings.Fields(tr.command.CommandPath() + " --force " + strings.ReplaceAll(c.flags, "INPUT", input))
	process := exec.CommandContext(t.Context(), "tally", append(arguments[1:], more...)...)
	errorText := new(strings.Builder)
	process.Dir, process.Stderr = folder, errorText
	_ = process.Run() // the code says more
	after, _ := os.ReadFile(precious)
	return process.ProcessState.ExitCode(), errorText.String(), string(after) == content
}

// clash has a flag write to the file of each other flag, and of the input.
func clash(t *testing.T, command *cobra.Command, writer *pflag.Flag, paths []*pflag.Flag) (pairs int) {
	t.Helper()
	holders := slices.DeleteFunc(slices.Clone(paths), func(flag *pflag.Flag) bool { return flag == writer })
	if strings.Contains(calls[command.CommandPath()].flags, "INPUT") {
		holders = append(holders, nil)
	}
	for _, holder := range holders {
		writes := holder != nil && holder.Value.(*option.Path).Access == option.Writes
		value, elsewhere, files := "./same.svg", "other.svg", []string{"same.svg"}
		switch {
		case writes && holder.Value.Type() == "dir", writes && holder.Name == "image" && writer.Value.Type() == "dir":
			continue // the pair has its turn the other way round, or can share no name
		case writer.Value.Type() == "dir":
			value, elsewhere, files = "dir", "other", []string{"dir/puzzle.cnf", "dir/proof.drat"}
		}
		for _, file := range files {
			tr := trial{command, holder, file}
			if code, stderr, _ := tr.run(t, "--"+writer.Name, elsewhere); code != 0 {
				t.Fatalf("%s --%s beside %+v does not work at all: %s",
					command.CommandPath(), writer.Name, holder, stderr)
			}
			code, stderr, kept := tr.run(t, "--"+writer.Name, value)
			if code != 2 || !strings.Contains(stderr, " is also ") || !kept && !writes {
				t.Errorf("%s --%s onto %s of %+v: exit code %d, kept: %v, %s",
					command.CommandPath(), writer.Name, file, holder, code, kept, stderr)
			}
			pairs++
		}
	}
	return pairs
}

func TestNoFlagWritesOverTheFileOfAnother(t *testing.T) {
	pairs := 0
	for _, command := range allCommands(cmd.Root()) {
		paths := slices.DeleteFunc(flagsOf(command), func(flag *pflag.Flag) bool {
			value, isPath := flag.Value.(*option.Path)
			return !isPath || value.Access == option.OnlyNames
		})
		for _, writer := range paths {
			_, hasCall := calls[command.CommandPath()]
			_, hasContent := contents[writer.Name]
			switch access := writer.Value.(*option.Path).Access; {
			case access == option.Reads && !hasContent:
				t.Fatalf("add what --%s reads to the contents", writer.Name)
			case access == option.Writes && !hasCall:
				t.Fatalf("add %s to the calls", command.CommandPath())
			case access == option.Writes:
				pairs += clash(t, command, writer, paths)
			}
		}
	}
	if pairs < 5*len(calls) {
		t.Errorf("only %d pairs were tried", pairs)
	}
}
