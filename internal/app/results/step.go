package results

import (
	"encoding/json"
	"slices"

	"tally/internal/base/grid"
	"tally/internal/puzzle/kind"
)

// Step is the record of a hint.
type Step struct {
	Schema     int                   `json:"schema"`
	Rule       string                `json:"rule"`
	Text       string                `json:"text"`
	Cells      []Placement           `json:"cells"`
	Technique  string                `json:"technique,omitempty"`
	Removed    []Placement           `json:"removed"`
	Rules      []string              `json:"rules"`
	Premises   []Premise             `json:"premises"`
	Unique     bool                  `json:"assumes_unique,omitempty"`
	Chain      []Inference           `json:"chain,omitempty"`
	Candidates [][][]json.RawMessage `json:"candidates,omitempty"` // by row and column, before the step
}

// Placement is a value in a cell, whose row and column count from 1.
type Placement struct {
	Row    int             `json:"row"`
	Column int             `json:"column"`
	Value  json.RawMessage `json:"value"`
}

// Premise is a grid.Premise.
type Premise struct {
	House string      `json:"house,omitempty"`
	OneOf []Placement `json:"one_of"`
}

// Inference is a grid.Inference.
type Inference struct {
	Holds      grid.Claim  `json:"holds"`
	Candidates []Placement `json:"of"`
	From       []int       `json:"from"`
	By         []string    `json:"by,omitempty"`
	Pattern    string      `json:"pattern,omitempty"`
}

// NewStep takes the candidates before the step, or nil.
func NewStep(puzzle kind.Puzzle, step grid.Step, candidates grid.Candidates) Step {
	labels, width := NewLabels(puzzle), puzzle.Start().Width
	placements := func(all []grid.Placement) []Placement {
		spelt := make([]Placement, len(all))
		for index, p := range all {
			spelt[index] = Placement{p.Index/width + 1, p.Index%width + 1, labels[p.Value]}
		}
		return spelt
	}
	record := Step{
		Schema: Schema, Rule: step.Rule, Text: step.Text, Cells: placements(step.Cells), Technique: step.Technique,
		Removed: placements(step.Removed), Rules: append([]string{}, step.Rules...), Premises: []Premise{},
		Unique: step.Unique, Candidates: slices.Collect(slices.Chunk(labels.ofEach(candidates), width)),
	}
	for _, p := range step.Premises {
		record.Premises = append(record.Premises, Premise{p.House, placements(p.Candidates)})
	}
	for _, link := range step.Chain {
		from := append([]int{}, link.From...)
		told := Inference{link.Claim, placements(link.Candidates), from, link.By, link.Pattern}
		record.Chain = append(record.Chain, told)
	}
	return record
}
