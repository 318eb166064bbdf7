package cmd

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"tally/internal/app/results"
	"tally/internal/flatzinc/minizinc"
	"tally/internal/puzzle/kind"
	"tally/internal/puzzle/solve"
	"tally/internal/registry/frontends"
	"tally/internal/show/option"
	"tally/pkg/search"
)

// solveFlags are the flags of the commands that solve puzzles.
type solveFlags struct {
	limits
	outputs
	grounds
	bookFlags
	inputFlags
	request   solve.Request
	solutions int

	json, csv, line, quiet bool
	blank                  bool
	shard                  search.Share
	unnamed                bool // the one puzzle has no file
}

// solveCommand returns the command that solves puzzles of any kind.
func (a *app) solveCommand() *cobra.Command {
	command := &cobra.Command{
		Use: "solve [FILE...]", Short: "Solve any puzzle, whose kind is told by its content",
		Long: "Solve nonograms, Latin squares, Sudokus and their variants. The kind and the format\n" +
			"of each are found from its content. The word 'solve' may be left out.\n\n" + inputHelp + `

A MiniZinc model, with any .dzn or .json data, is solved as by 'tally flatzinc'.`,
		Example: "  tally solve " + samplePuzzle + `
  tally solve --unique puzzle.non puzzle.sdk
  tally solve --line collection.txt
  tally solve --kind qwh grid.txt
  tally solve model.mzn data.dzn`,
	}
	a.makeSolver(command, "")
	return command
}

// kindCommand returns the command that solves one kind.
func (a *app) kindCommand(k *kind.Kind) *cobra.Command {
	front := frontends.Of(k)
	command := &cobra.Command{
		Use: k.Name + " FILE...", Aliases: front.Aliases, Short: front.Help.Short, Example: front.Help.Example,
		Long: cmp.Or(front.Help.Long, front.Help.Short+".") + "\n\n" + inputHelp,
	}
	a.makeSolver(command, k.Name)
	return command
}

// makeSolver gives a command the flags and the work of solving a kind, or for "" any.
func (a *app) makeSolver(command *cobra.Command, kindName string) {
	f := &solveFlags{solutions: 1}
	f.options.Kind = kindName
	f.addQuestionFlags(command)
	f.addOutputFlags(command)
	f.addInput(command)
	command.RunE = func(command *cobra.Command, paths []string) error {
		if f.options.Kind == "" && f.options.Format == "" && slices.ContainsFunc(paths, minizinc.IsModel) {
			return a.solveModel(command, f, paths)
		}
		if err := f.settle(command); err != nil {
			return err
		}
		inputs, err := a.puzzles(command, &f.inputFlags, paths)
		if err != nil {
			return err
		}
		f.unnamed = inputs.Inline != nil
		return a.solveAll(command.Context(), f, inputs)
	}
}

func (f *solveFlags) addQuestionFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.request.Unique, "unique", false, "decide whether the solution is the only one")
	option.Number(flags, &f.solutions, "solutions", 0, math.MaxInt, "find up to n solutions; 0 means all")
	flags.BoolVar(&f.request.Count, "count", false, "count all solutions without printing them")
	addSurveyFlags(flags, &f.request.Survey)
	flags.BoolVar(&f.request.Densities, "densities", false, "show how likely each cell is, as a heat map")
	flags.BoolVar(&f.request.Candidates, "candidates", false, "list the values that each cell has in some solution")
	flags.BoolVar(&f.request.Rated, "rate", false, "rate how hard a unique puzzle is")
	f.request.Heuristic = search.Auto
	choiceFlag(command, flags, &f.request.Heuristic, "heuristic", search.Heuristics(), "how to branch")
	f.addGrounds(flags, "'unique' or 'no solution'", "clues")
	choiceFlag(command, flags, &f.request.Strategy, "search", search.Strategies(), "how to explore")
	flags.Lookup("search").Usage += defaultStrategy
	addSearchFlags(command, &f.request, &f.limits)
	markSettings(flags, "unique", "solutions", "count", "heuristic", "search")
	shareFlag(flags, &f.shard, "shard", "take share i of n of the puzzles")
	shareFlag(flags, &f.request.Part, "part", "search part i of n of each puzzle's tree")
}

const defaultStrategy = "\n(default: learn for auto, else dfs)"

func addSearchFlags(command *cobra.Command, request *solve.Request, l *limits) {
	flags := command.Flags()
	l.addTimeout(flags, "limit for each puzzle")
	addExperimentFlags(flags, request)
	l.addThreads(flags)
	l.addSeed(flags, "seed of the search's random choices")
	addWithout(command, &request.Without, solve.Techniques())
}

func addExperimentFlags(flags *pflag.FlagSet, request *solve.Request) {
	flags.Var(option.Checked("n", "", func(text string) (err error) {
		request.Backtracks, err = strconv.ParseInt(text, 10, 64)
		if err != nil || request.Backtracks < 0 {
			return errors.New("want a whole number; 0 means no limit")
		}
		return nil
	}), "backtracks", "a limit that repeats itself; 0 means no limit")
	flags.BoolVar(&request.RandomTies, "random-ties", false, "have the seed break a named heuristic's ties")
	flags.BoolVar(&request.BoundDensities, "bound-densities", false,
		"give a named heuristic densities from upper\nbounds on the permanent")
}

func addWithout(command *cobra.Command, without *search.Techniques, choices search.Techniques) {
	command.Flags().Var(option.List(func(word string) error {
		name, err := choose(word, choices)
		*without = append(*without, name)
		return err
	}), "without", "techniques to switch off, to measure them"+listing(asStrings(choices)))
	complete(command, "without", asStrings(choices))
}

func (f *solveFlags) addOutputFlags(command *cobra.Command) {
	flags := command.Flags()
	addJSON(flags, &f.json)
	flags.BoolVar(&f.csv, "csv", false, "print CSV and nothing else")
	flags.BoolVar(&f.line, "line", false, "print each solution on one line, and nothing else")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print the table without the grids")
	markSettings(flags, "quiet")
	f.addImage(flags, "draw the solution or heat map")
	flags.BoolVar(&f.blank, "blank", false, "show the unsolved puzzle; in a PDF, a book with\nthe solutions at the end")
	f.addBookFlags(command)
	f.addResults(flags)
	f.addTrace(flags)
	addForce(flags, &f.force)
}

// settleRequest completes the request.
func (f *solveFlags) settleRequest(command *cobra.Command) {
	f.request.Repeatable = f.seed != 0 || command.Flags().Changed("seed")
	f.request.Solutions, f.request.Timeout, f.request.Seed = f.solutions, f.timeout, f.seed
	if f.solutions == 0 {
		f.request.Solutions = solve.All
	}
}

func (f *solveFlags) settle(command *cobra.Command) error {
	f.settleRequest(command)
	f.unasked = !command.Flags().Changed("why") && f.forPerson() && !f.quiet && !f.request.Count && !f.blank
	f.request.Ungraded = f.line && f.output == "" && !f.makesBook()
	return f.settleBook(command)
}

// forPerson reports whether standard output is free for any text.
func (f *solveFlags) forPerson() bool { return !f.json && !f.csv && !f.line }

// maxHeldSolutions is how many solutions of a puzzle are kept in memory. More are
// printed as they are found, one puzzle after the other.
const maxHeldSolutions = 1000

func (f *solveFlags) streams() bool {
	return f.request.Solutions == solve.All || f.request.Solutions > maxHeldSolutions
}

// extras lists what is wanted beside a verdict.
func (f *solveFlags) extras() (wanted []results.Extra) {
	if f.request.Densities {
		wanted = append(wanted, results.WithDensities)
	}
	if f.request.Candidates {
		wanted = append(wanted, results.WithCandidates)
	}
	if f.proof != "" {
		wanted = append(wanted, results.WithProof)
	}
	if f.why {
		wanted = append(wanted, results.WithConflict)
	}
	return wanted
}
