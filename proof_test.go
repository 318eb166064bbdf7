package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// crowded is a Latin square whose first row has 30 cells with 29 symbols between them. Matching
// sees that at once, and clause learning never does.
func crowded() string {
	const order, cells, used = 61, 30, 32
	var text strings.Builder
	for row := range order {
		for column := range order {
			if row > 0 && row <= used && column < cells {
				fmt.Fprint(&text, (row+column)%used+1, " ")
			} else {
				text.WriteString(". ")
			}
		}
		text.WriteString("\n")
	}
	return text.String()
}

func TestAnInterruptedProofLeavesNothingThatLooksFinished(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("no signals")
	}
	for signal, drafts := range map[os.Signal]int{os.Interrupt: 0, os.Kill: 1} {
		folder, stderr := t.TempDir(), new(bytes.Buffer)
		command := exec.CommandContext(t.Context(), "tally", "qwh", "--proof", folder, "-")
		command.Stdin, command.Stderr = strings.NewReader(crowded()), stderr
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		files := func(pattern string) int {
			names, _ := filepath.Glob(filepath.Join(folder, pattern))
			return len(names)
		}
		for deadline := time.Now().Add(time.Minute); files("*") == 0 && time.Now().Before(deadline); {
			time.Sleep(time.Millisecond)
		}
		if err := command.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		code := exitCode(command.Wait())
		if files("*") != drafts || files(".*.part") != drafts {
			t.Errorf("%v left %d files, want %d hidden drafts", signal, files("*"), drafts)
		}
		if signal == os.Interrupt && (code != 130 || !strings.Contains(stderr.String(), "no proof: interrupted")) {
			t.Errorf("exit code %d, %s", code, stderr)
		}
	}
}
