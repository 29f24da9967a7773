package main

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/spf13/afero"

	"github.com/dfa-lang/dfac/cmd/dfac/internal/report"
)

const (
	redundant = "start  A\nfinal A, B\nA -> B on x\nB -> A on x\n"
	reduced   = "start AB\nfinal AB\nAB -> AB on x\n"
)

// creatingFs hands each new file to its hook, which may fail or replace it.
type creatingFs struct {
	afero.Fs
	hook func(afero.File) afero.File
}

func (c creatingFs) OpenFile(name string, flag int, mode fs.FileMode) (afero.File, error) {
	file, err := c.Fs.OpenFile(name, flag, mode)
	if err == nil && flag&os.O_CREATE != 0 {
		file = c.hook(file)
	}
	return file, err
}

// onFullDisk takes half of what is written.
type onFullDisk struct{ afero.File }

func (f onFullDisk) Write(p []byte) (int, error) {
	n, _ := f.File.Write(p[:len(p)/2])
	return n, syscall.ENOSPC
}

func filesInMemory(t *testing.T, contents map[string]string) afero.Fs {
	fsys := afero.NewMemMapFs()
	for path, content := range contents {
		if err := afero.WriteFile(fsys, path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return fsys
}

// wantFiles fails unless a folder holds just these files.
func wantFiles(t *testing.T, fsys afero.Fs, folder string, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	err := afero.Walk(fsys, folder, func(path string, info fs.FileInfo, err error) error {
		if err != nil || info.IsDir() {
			return err
		}
		data, err := afero.ReadFile(fsys, path)
		relative, _ := filepath.Rel(folder, path)
		got[filepath.ToSlash(relative)] = string(data)
		return err
	})
	if err != nil || !maps.Equal(got, want) {
		t.Errorf("the files are %.100q (%v), want %.100q", got, err, want)
	}
}

func wantOutcome(t *testing.T, got outcome, status int, stderr string) {
	t.Helper()
	if got.status != status || !strings.Contains(filepath.ToSlash(got.stderr), stderr) || stderr == "" && got.stderr != "" {
		t.Errorf("want status %d and %q, got %v", status, stderr, got)
	}
}

func TestFailedWriteLeavesEveryFileWhole(t *testing.T) {
	before := map[string]string{"a.dfa": redundant, "dfa-out/a.dfa": "an earlier build"}
	for cause, failing := range map[error]func(afero.Fs) afero.Fs{
		syscall.EPERM: afero.NewReadOnlyFs,
		syscall.ENOSPC: func(fsys afero.Fs) afero.Fs {
			return creatingFs{fsys, func(file afero.File) afero.File { return onFullDisk{file} }}
		},
	} {
		for command, victim := range map[string]string{"minimize -w": "a.dfa", "fmt -w": "a.dfa", "build": "dfa-out/a.dfa"} {
			fsys := filesInMemory(t, before)
			got := runInProcess(t, failing(fsys), "", strings.Fields(command+" a.dfa")...)
			wantOutcome(t, got, exitTrouble, "dfac: cannot write "+victim+": "+cause.Error())
			if got.stdout != "" {
				t.Errorf("%s claims %q", command, got.stdout)
			}
			wantFiles(t, fsys, ".", before)
		}
	}
}

func TestEditSinceTheReadIsKept(t *testing.T) {
	for _, command := range []string{"minimize", "fmt"} {
		fsys := filesInMemory(t, map[string]string{"a.dfa": redundant})
		edited := strings.ReplaceAll(redundant, "x", "y")
		got := runInProcess(t, creatingFs{fsys, func(file afero.File) afero.File {
			if err := afero.WriteFile(fsys, "a.dfa", []byte(edited), 0o666); err != nil {
				t.Error(err)
			}
			return file
		}}, "", command, "-w", "a.dfa")
		wantOutcome(t, got, exitTrouble, "cannot write a.dfa: it was changed since it was read")
		wantFiles(t, fsys, ".", map[string]string{"a.dfa": edited})
	}
}

func TestFileThatNeedsNoChangeIsNotTouched(t *testing.T) {
	fsys := afero.NewReadOnlyFs(filesInMemory(t, map[string]string{"a.dfa": reduced}))
	for _, command := range []string{"minimize", "fmt"} {
		wantOutcome(t, runInProcess(t, fsys, "", command, "-w", "a.dfa"), 0, "")
	}
}

func TestRewriteThatFailsItsProofIsNotWritten(t *testing.T) {
	fsys := filesInMemory(t, map[string]string{"a.dfa": redundant})
	var stdout, stderr strings.Builder
	a := newApp(fsys, nil, &stdout, &stderr)
	cmd := newRootCommand(a)
	cmd.SetContext(t.Context())
	err := (&rewriter{app: a, write: true}).run(cmd, []string{"a.dfa"}, "", func(context.Context, string, []byte) (*rewrite, []report.Finding, error) {
		return &rewrite{
			old: redundant, text: func() string { return "start A\n" },
			verify: func(context.Context) error { return errors.New("the languages differ") },
		}, nil, nil
	})
	a.fail(cmd, err)
	wantOutcome(t, outcome{a.status, "", stderr.String()}, exitTrouble, "a.dfa is left as it was: the languages differ; this is a bug in dfac")
	wantFiles(t, fsys, ".", map[string]string{"a.dfa": redundant})
}

func TestPanicBecomesAMessage(t *testing.T) {
	t.Setenv("GOTRACEBACK", "")
	before := map[string]string{"a.dfa": redundant, "b.dfa": redundant}
	fsys := filesInMemory(t, before)
	got := runInProcess(t, creatingFs{fsys, func(file afero.File) afero.File { return brokenFile{file} }}, "", "fmt", "-w", "a.dfa", "b.dfa")
	wantOutcome(t, got, exitTrouble, "dfac: internal error: oops; this is a bug in dfac")
	if strings.Count(got.stderr, "\n") != 1 {
		t.Errorf("got %v", got)
	}
	wantFiles(t, fsys, ".", before)
}

type brokenFile struct{ afero.File }

func (brokenFile) Write([]byte) (int, error) { panic("oops") }
