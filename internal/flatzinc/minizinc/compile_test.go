package minizinc

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestCompilingSaysThatMiniZincIsMissing(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := Compile(t.Context(), []string{"a.mzn"}); err == nil || !strings.Contains(err.Error(), "no minizinc") {
		t.Errorf("got %v", err)
	}
}

// The stand-in for MiniZinc reads a pipe, which opens only once it runs, and which ends with the test.
func TestCompilingEndsWithItsContextAndLeavesNoFiles(t *testing.T) {
	programs, scratch := t.TempDir(), t.TempDir()
	pipe := filepath.Join(programs, "pipe")
	if err := exec.CommandContext(t.Context(), "mkfifo", pipe).Run(); err != nil {
		t.Skip(err)
	}
	script := "#!/bin/sh\nread line < '" + pipe + "'\n"
	if err := os.WriteFile(filepath.Join(programs, "minizinc"), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", programs)
	t.Setenv("TMPDIR", scratch)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		writer, _ := os.OpenFile(pipe, os.O_WRONLY, 0)
		cancel()
		<-t.Context().Done()
		_ = writer.Close()
	}()
	_, err := Compile(ctx, []string{"a.mzn"})
	left, _ := os.ReadDir(scratch)
	if !errors.Is(err, context.Canceled) || len(left) > 0 {
		t.Errorf("got %v, and %v are left", err, left)
	}
}
