// Package cmd is the command line: flags, configuration and exit codes.
package cmd

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tally/internal/app/report"
	"tally/internal/input/files"
	"tally/internal/input/text"
	"tally/internal/registry"
	"tally/internal/show/option"
)

// An exitCode is an error that has been reported already.
type exitCode int

const (
	exitOK          exitCode = 0
	exitNo          exitCode = 1
	exitBadInput    exitCode = 2
	exitUndecided   exitCode = 3
	exitInterrupted exitCode = 130
)

func (c exitCode) Error() string { return fmt.Sprint("exit code ", int(c)) }

// graver returns the code that wins when puzzles end differently.
func (c exitCode) graver(other exitCode) exitCode {
	for _, code := range []exitCode{exitBadInput, exitUndecided, exitNo} {
		if c == code || other == code {
			return code
		}
	}
	return exitOK
}

// app is what all commands share.
type app struct {
	stdin, stdout, stderr *os.File
	out, err              report.Terminal
	arguments             []string
	config                string
	color                 string
	paced                 *pacedWriter // standard output, if lines may be waiting for it
	ledger                *ledger
	configured            bool // the flags and the settings were all in order
}

// Execute runs the command line and returns its exit code.
func Execute() int {
	relaxCollector()
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// A second Ctrl-C ends the program at once. To restore the signals on the way out too would
	// start two more threads, which shows in a short run.
	context.AfterFunc(ctx, restore)
	a := &app{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, color: "auto"}
	a.detectTerminals()
	arguments := make([]string, len(os.Args)-1)
	for index, argument := range os.Args[1:] {
		arguments[index] = files.WithoutDashes(argument)
	}
	a.arguments = arguments
	root := a.rootCommand(arguments)
	root.SetArgs(arguments)
	err := root.ExecuteContext(ctx)
	code := exitOK
	if err != nil && !errors.As(err, &code) && !errors.Is(err, context.Canceled) {
		if !a.configured {
			a.salvageColor(arguments)
		}
		a.complain(err.Error())
		code = exitBadInput
	}
	if ctx.Err() != nil {
		return int(exitInterrupted)
	}
	return int(code)
}

// relaxCollector spaces collections out while memory is plentiful. Batches of small
// puzzles would otherwise spend a tenth of their time collecting a tiny heap.
func relaxCollector() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(400)
		debug.SetMemoryLimit(180 << 20)
	}
}

// liftMemoryLimit is for models, which may well need more than relaxCollector's limit.
func liftMemoryLimit() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(200)
		debug.SetMemoryLimit(math.MaxInt64)
	}
}

// catchUp keeps a message from overtaking the results before it.
func (a *app) catchUp() {
	if a.paced != nil {
		_ = a.paced.flush() // the printer reports the error
	}
}

func (a *app) complain(message string) {
	lines := strings.Split(strings.TrimSpace(message), "\n")
	for index, line := range lines {
		lines[index] = text.Printable(line)
	}
	a.catchUp()
	fmt.Fprintln(a.stderr, a.err.Alarm("tally:"), strings.Join(lines, "\n"))
}

func (a *app) warn(about string, warnings ...string) {
	for _, warning := range warnings {
		a.catchUp()
		fmt.Fprintf(a.stderr, "%s %s: %s\n", a.err.Caution("tally: warning:"), about, warning)
	}
}

// samplePuzzle is one that 'tally generate sudoku' has made.
const samplePuzzle = "72.......6.1..7..5.8...43..43....76....4.8....56....18..75...2.5..7..1.4.......37"

// rootCommand leaves out the commands that the first argument rules out, since their flags cost
// page faults.
func (a *app) rootCommand(arguments []string) *cobra.Command {
	root := &cobra.Command{
		Use: "tally [FILE...]", Short: "Solve nonograms, Latin squares and Sudoku, and count solutions",
		Long: "Paste a puzzle, or name a file, a folder or a link:\n\n  tally " + samplePuzzle + `

Tally solves nonograms, Latin squares, Sudoku, its variants and MiniZinc models,
decides whether a solution is the only one, and counts the solutions of a puzzle
or of one constraint. Without a command it does what 'tally solve' does, and
takes the same flags.

Exit codes: 0 solved or counted; 1 no solution, or with --unique more than one;
2 bad usage or input; 3 undecided within a limit; 130 interrupted.`,
		Example: `  tally --unique puzzle.non
  tally hint puzzle.sdk
  tally generate qwh --order 12 --holes 60 | tally
  tally count regular --clue "2 1 3" --length 15`,
		Args: cobra.ArbitraryArgs, SuggestionsMinimumDistance: 2,
		Version: versionText(), SilenceErrors: true, SilenceUsage: true,
	}
	root.PersistentPreRunE = func(command *cobra.Command, given []string) error {
		if err := a.configure(command); err != nil {
			return err
		}
		a.configured = true
		a.detectTerminals()
		return a.openLedger(command.Flags(), given)
	}
	root.SetFlagErrorFunc(flagError)
	root.PersistentFlags().Var(option.File(option.Reads, &a.config), "config", "read settings from `file`")
	choiceFlag(root, root.PersistentFlags(), &a.color, "color", colorChoices, "use colour")
	markSettings(root.PersistentFlags(), "color")
	first := ""
	if len(arguments) > 0 {
		first = arguments[0]
	}
	for _, k := range registry.Kinds() {
		if first == k.Name {
			root.AddCommand(a.kindCommand(k))
			return root
		}
	}
	if first == "solve" {
		root.AddCommand(a.solveCommand())
		return root
	}
	a.makeFrontDoor(root)
	if !isWord(first) && !strings.HasPrefix(first, "-") {
		return root
	}
	root.AddCommand(a.solveCommand())
	for _, k := range registry.Kinds() {
		root.AddCommand(a.kindCommand(k))
	}
	root.AddCommand(
		a.countCommand(), a.hintCommand(), a.checkCommand(), a.generateCommand(), a.bookCommand(),
		a.convertCommand(), a.compareCommand(), a.reportCommand(), a.treeCommand(),
		a.flatzincCommand(), a.minizincCommand(),
	)
	return root
}

// isWord recognises what could be the name of a command.
func isWord(argument string) bool {
	return !strings.ContainsAny(argument, "./\\") && !files.IsPasted(argument)
}

// makeFrontDoor lets the root do the work of solve, with flags that its help does not repeat.
func (a *app) makeFrontDoor(root *cobra.Command) {
	a.makeSolver(root, "")
	root.Flags().VisitAll(func(flag *pflag.Flag) { flag.Hidden = root.PersistentFlags().Lookup(flag.Name) == nil })
	solve := root.RunE
	root.RunE = func(command *cobra.Command, paths []string) error {
		if isMistyped(paths) {
			return unknownCommand(command, paths[0])
		}
		err := solve(command, paths)
		if errors.Is(err, errNoInput) {
			return showHelp(command)
		}
		return err
	}
}

// isMistyped reports whether the first argument is neither a command nor an input.
func isMistyped(arguments []string) bool {
	arguments = files.JoinRows(arguments)
	return len(arguments) > 0 && isWord(arguments[0]) && arguments[0] != "-" && !files.Exists(arguments[0])
}

// flagError blames a mistyped command rather than the flags that follow it.
func flagError(command *cobra.Command, err error) error {
	help := command.CommandPath()
	if !command.HasParent() {
		if given := command.Flags().Args(); isMistyped(given) {
			return unknownCommand(command, given[0])
		}
		help += " solve"
	}
	return fmt.Errorf("%w\nSee '%s --help'", err, help)
}

// Root returns the tree of commands, from which the manual pages are made.
func Root() *cobra.Command { return new(app).rootCommand(nil) }

// groupCommand returns a command that only holds others. Cobra by itself would
// answer a mistyped one with help and success.
func groupCommand(use, short string) *cobra.Command {
	return &cobra.Command{
		Use: use, Short: short, Args: cobra.ArbitraryArgs, SuggestionsMinimumDistance: 2,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(command *cobra.Command, arguments []string) error {
			if len(arguments) == 0 {
				return showHelp(command)
			}
			return unknownCommand(command, arguments[0])
		},
	}
}

// showHelp answers a call that asks for nothing.
func showHelp(command *cobra.Command) error {
	command.SetOut(os.Stderr)
	return errors.Join(command.Help(), exitBadInput)
}

func unknownCommand(parent *cobra.Command, word string) error {
	refusal := fmt.Sprintf("unknown command %q", word)
	if !parent.HasParent() {
		refusal += ", and no file has that name"
	}
	choices := parent.SuggestionsFor(word)
	if len(choices) > 0 {
		return fmt.Errorf("%s; did you mean '%s %s'?", refusal, parent.CommandPath(), choices[0])
	}
	for _, child := range parent.Commands() {
		choices = append(choices, child.Name())
	}
	return fmt.Errorf("%s; choose from %s", refusal, strings.Join(choices, ", "))
}

// arguments checks the number of arguments, and shows the usage if it is wrong.
func arguments(least, most int) cobra.PositionalArgs {
	return func(command *cobra.Command, given []string) error {
		if len(given) < least || len(given) > most {
			return usageError(command)
		}
		return nil
	}
}

func usageError(command *cobra.Command) error {
	return fmt.Errorf("usage: %s\nSee '%s --help'", command.UseLine(), command.CommandPath())
}
