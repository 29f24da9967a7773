package files

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"syscall"
	"testing"
	"testing/synctest"
)

// busyRenames returns a folder with a.dfa, in which the first renames find the file in use.
func busyRenames(t *testing.T, times int, meanwhile func()) hookFs {
	return hookFs{onDisk(t, "a.dfa"), func(step string) error {
		if step != "rename" || times == 0 {
			return nil
		}
		times--
		meanwhile()
		if runtime.GOOS == "windows" {
			return windowsSharingViolation
		}
		return syscall.EBUSY
	}}
}

func TestBusyFileIsWaitedFor(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		must(t, Replace(busyRenames(t, 5, func() {}), "a.dfa", []byte("old"), []byte("new")))
		wantOnly(t, "new")
		must(t, Write(busyRenames(t, 5, func() {}), "a.dfa", []byte("new")))
		wantOnly(t, "new")
	})
}

func TestWaitingEnds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		if err := Write(busyRenames(t, 100, func() {}), "a.dfa", []byte("new")); !isBusy(err, runtime.GOOS) {
			t.Errorf("got %v", err)
		}
		wantOnly(t, "old")
	})
}

func TestChangeDuringTheWaitWins(t *testing.T) {
	fsys := busyRenames(t, 1, func() { must(t, os.WriteFile("a.dfa", []byte("odd"), 0o666)) })
	if err := Replace(fsys, "a.dfa", []byte("old"), []byte("new")); !errors.Is(err, ErrChanged) {
		t.Errorf("got %v", err)
	}
	wantOnly(t, "odd")
}

func TestWhatIsBusyOnWindows(t *testing.T) {
	for err, want := range map[error]bool{
		&os.LinkError{Err: windowsSharingViolation}: true,
		&os.LinkError{Err: windowsAccessDenied}:     true,
		&fs.PathError{Err: windowsSharingViolation}: true,
		&fs.PathError{Err: windowsAccessDenied}:     false,
		&os.LinkError{Err: syscall.ENOSPC}:          false,
	} {
		if isBusy(err, "windows") != want {
			t.Errorf("%#v: want %t", err, want)
		}
	}
}
