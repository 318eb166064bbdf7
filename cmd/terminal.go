package cmd

import (
	"io"
	"os"

	"golang.org/x/term"

	"tally/internal/report"
)

func (a *app) detectTerminals() { a.out, a.err = a.terminal(a.stdout), a.terminal(a.stderr) }

func (a *app) terminal(stream io.Writer) (t report.Terminal) {
	if file, isFile := stream.(*os.File); isFile && term.IsTerminal(int(file.Fd())) {
		t.Color = os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
		if t.Width, _, _ = term.GetSize(int(file.Fd())); t.Width <= 0 {
			t.Width = 80
		}
	}
	if a.color != "auto" {
		t.Color = a.color == "always"
	}
	return t
}
