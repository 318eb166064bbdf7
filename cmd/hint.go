package cmd

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"tally/internal/app/report"
	"tally/internal/app/results"
	"tally/internal/base/grid"
	"tally/internal/explain/hint"
	"tally/internal/show/draw"
	"tally/pkg/search"
)

// A hinter is one call of hint.
type hinter struct {
	game
	outputs
	all, candidates bool

	walk   *hint.Walk // nil if the player has gone wrong
	steps  int
	marked []bool
	// What one hint removes, from which candidates.
	removed []grid.Placement
	before  grid.Candidates
}

func (a *app) hintCommand() *cobra.Command {
	h := &hinter{game: game{app: a}}
	var l limits
	command := &cobra.Command{
		Use: "hint PUZZLE [GRID]", Short: "Give the easiest next deduction, or find a mistake",
		Long: "Say the easiest next deduction from a partly filled grid, or from the start, after\n" +
			"the eliminations that it needs. If the grid has a wrong cell, name it and exit\n" +
			"with 1. PUZZLE is anything that 'tally solve' takes, and a saved Sudoku is its\n" +
			"own grid. The grid may have pencil marks, as in 1 25 259.\n\n" + gridHelp,
		Example: "  tally hint puzzle.non mine.txt\n  tally hint --all square.csv\n" +
			"  tally hint --image step.png puzzle.sdk marks.txt",
		RunE: func(command *cobra.Command, paths []string) error {
			err := h.load(command, paths, false)
			if err == nil {
				ctx, cancel := l.bound(command.Context())
				defer cancel()
				err = h.hint(ctx)
			}
			return h.endHint(err)
		},
	}
	flags := command.Flags()
	flags.BoolVar(&h.all, "all", false, "walk through the whole solution, or name every wrong cell")
	flags.BoolVar(&h.candidates, "candidates", false, "show the candidates at every step")
	h.addImage(flags, "draw each step: `file`, file-2 …")
	addForce(flags, &h.force)
	l.addTimeout(flags, "limit")
	h.addFlags(command, h.endHint)
	return command
}

// endHint reports why there is no hint, if there is none.
func (g *game) endHint(err error) error {
	if f, needed := g.failureOf(err); needed {
		// An error to print it would hide the one that it is about.
		_ = json.NewEncoder(g.stdout).Encode(struct {
			failure
			Rule  string              `json:"rule"`
			Text  string              `json:"text"`
			Cells []results.Placement `json:"cells"`
		}{f, string(f.Status), f.Reason, []results.Placement{}})
	}
	if errors.As(err, new(grid.Contradiction)) {
		g.complain("the puzzle has no solution: " + err.Error())
		return exitNo
	}
	return g.undecided(err)
}

func (h *hinter) hint(ctx context.Context) error {
	coach, err := hint.NewCoach(h.kind, h.puzzle, search.Options{})
	if err != nil {
		return fmt.Errorf("%w; 'tally check' checks a finished grid", err)
	}
	h.marked = make([]bool, len(h.puzzle.Start().Cells))
	h.walk, err = coach.Begin(ctx, h.attempt, h.marks)
	if mistake, isMistake := errors.AsType[*hint.Mistake](err); isMistake {
		return h.showMistakes(ctx, coach, mistake)
	} else if err != nil {
		return err
	}
	var showErr error
	err = h.walk.Steps(ctx, func(step grid.Step) bool {
		showErr = h.show(step)
		return showErr == nil && (h.all || len(step.Cells) == 0)
	})
	if err == nil && h.steps == 0 {
		h.all = false
		showErr = h.show(grid.Step{Rule: "done", Text: "the grid is complete and right"})
	}
	if err != nil || showErr != nil {
		return errors.Join(err, showErr)
	}
	return h.showGrid(h.walk.Cells(), exitOK)
}

// showMistakes names the first, or with --all every wrong cell.
func (h *hinter) showMistakes(ctx context.Context, coach hint.Coach, first *hint.Mistake) (searchErr error) {
	mistakes := []*hint.Mistake{first}
	if h.all {
		mistakes, searchErr = coach.Mistakes(ctx, h.attempt, h.marks)
	}
	if h.image != "" {
		h.warn(h.image, "not written, since there is no step to draw")
	}
	h.all = false
	for _, m := range mistakes {
		if err := h.show(grid.Step{Rule: "mistake", Text: m.Text, Cells: []grid.Placement{m.Placement}}); err != nil {
			return err
		}
	}
	if searchErr != nil {
		return searchErr
	}
	return h.showGrid(h.puzzle.Start().Overlay(h.attempt), exitNo)
}

// show takes a step that is not made yet.
func (h *hinter) show(step grid.Step) error {
	h.steps++
	for _, placement := range step.Cells {
		h.marked[placement.Index] = !h.all
	}
	if h.walk != nil && !h.all && !h.json {
		h.noteRemovals(step)
	}
	var candidates grid.Candidates
	if h.walk != nil && h.candidates {
		candidates = h.walk.Candidates()
	}
	if err := h.printStep(step, candidates); err != nil || h.walk == nil || h.image == "" {
		return err
	}
	path := h.image
	if h.steps > 1 {
		path = numberedName(path, h.steps)
	}
	return h.saveDrawing(&h.outputs, path, report.StepSheet(h.puzzle, h.walk.Cells(), h.walk.Candidates(), step))
}

// noteRemovals keeps the candidates of a hint that speaks of them, or of a player who keeps them.
func (h *hinter) noteRemovals(step grid.Step) {
	if h.before == nil && (len(step.Removed) > 0 || step.Chain != nil || step.Unique || h.marks != nil) {
		h.before = h.walk.Candidates()
	}
	h.removed = slices.Concat(h.removed, step.Removed)
}

// printStep takes the candidates from before the step, or nil.
func (h *hinter) printStep(step grid.Step, candidates grid.Candidates) error {
	if h.json {
		return json.NewEncoder(h.stdout).Encode(results.NewStep(h.puzzle, step, candidates))
	}
	prefix := ""
	if h.all || h.walk != nil && (h.steps > 1 || len(step.Removed) > 0 && len(step.Cells) == 0) {
		prefix = h.out.Faint(fmt.Sprintf("%d. ", h.steps))
	}
	text := h.out.Hang(prefix, step.Text) + "\n"
	if marks := h.out.PencilMarks(h.puzzle, candidates, step.Removed); marks != "" {
		text += "\n" + marks
	}
	_, err := fmt.Fprint(h.stdout, text)
	return err
}

// showGrid ends the text with the candidates, unless each step had them, and with the cells.
func (h *hinter) showGrid(cells grid.Grid, code exitCode) error {
	if h.json {
		return code
	}
	marks := ""
	if !h.candidates {
		marks = h.out.PencilMarks(h.puzzle, h.before, h.removed)
	}
	figure := h.out.Progress(h.puzzle, draw.Figure{Cells: cells, Marked: h.marked})
	if _, err := fmt.Fprint(h.stdout, "\n", marks, figure, h.out.Legend(h.puzzle)); err != nil {
		return err
	}
	return code
}
