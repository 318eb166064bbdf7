package format

import (
	"bufio"

	"tally/internal/base/grid"
	"tally/internal/input/text"
)

// Adapt returns a table for puzzles of type Q, given one for the type P that they wrap.
func Adapt[P, Q any](table Table[P], wrap func(P) Q, unwrap func(Q) P) Table[Q] {
	return TryAdapt(table, func(puzzle P) (Q, error) { return wrap(puzzle), nil }, unwrap)
}

// TryAdapt is Adapt where wrapping may refuse a puzzle that has been read.
func TryAdapt[P, Q any](table Table[P], wrap func(P) (Q, error), unwrap func(Q) P) Table[Q] {
	adapted := Table[Q]{
		Readers: make([]Reader[Q], len(table.Readers)), Writers: make([]Writer[Q], len(table.Writers)),
		Unmarked: adaptRead(table.Unmarked, wrap), Claimed: table.Claimed, Declared: table.Declared,
	}
	for index, r := range table.Readers {
		adapted.Readers[index] = Reader[Q]{
			r.Name, r.Extensions, r.Mark, r.Detect, r.Starts, r.Follow, nil, r.Borrowed, adaptRead(r.Read, wrap),
		}
		if r.List != nil {
			adapted.Readers[index].List = func(d *text.Document) ReadFunc[Q] { return adaptRead(r.List(d), wrap) }
		}
	}
	for index, w := range table.Writers {
		adapted.Writers[index] = adaptWriter(w, unwrap)
	}
	if table.Marks != nil {
		adapted.Marks = func(d *text.Document, puzzle Q) grid.Candidates { return table.Marks(d, unwrap(puzzle)) }
	}
	if table.Attempt != nil {
		adapted.Attempt = func(d *text.Document, puzzle Q) (grid.Grid, error) {
			return table.Attempt(d, unwrap(puzzle))
		}
	}
	return adapted
}

func adaptRead[P, Q any](read ReadFunc[P], wrap func(P) (Q, error)) ReadFunc[Q] {
	if read == nil {
		return nil
	}
	return func(d *text.Document) []Entry[Q] {
		entries := read(d)
		adapted := make([]Entry[Q], len(entries))
		for index, entry := range entries {
			adapted[index] = (Entry[Q]{Warnings: entry.Warnings, Err: entry.Err})
			if entry.Err == nil {
				adapted[index].Puzzle, adapted[index].Err = wrap(entry.Puzzle)
			}
		}
		return adapted
	}
}

func adaptWriter[P, Q any](w Writer[P], unwrap func(Q) P) Writer[Q] {
	adapted := Writer[Q]{Name: w.Name, Extension: w.Extension, Layout: w.Layout}
	adapted.Write = func(out *bufio.Writer, puzzle Q) error { return w.Write(out, unwrap(puzzle)) }
	if w.WriteDeclared != nil {
		adapted.WriteDeclared = func(out *bufio.Writer, puzzle Q) error { return w.WriteDeclared(out, unwrap(puzzle)) }
	}
	if w.Loses != nil {
		adapted.Loses = func(puzzle Q) string { return w.Loses(unwrap(puzzle)) }
	}
	return adapted
}
