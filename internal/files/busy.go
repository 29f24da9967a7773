package files

import (
	"errors"
	"os"
	"runtime"
	"syscall"
	"time"
)

// The errors with which Windows refuses a file that another program has open.
const (
	windowsAccessDenied     = syscall.Errno(5)
	windowsSharingViolation = syscall.Errno(32)
)

// whileBusy repeats a write for about two seconds, for as long as another program
// is in its way. On Windows, virus scanners and sync clients briefly open each
// file that appears or changes.
func whileBusy(write func() error) error {
	deadline := time.Now().Add(2 * time.Second)
	for pause := time.Millisecond; ; pause *= 2 {
		err := write()
		if !isBusy(err, runtime.GOOS) || time.Now().After(deadline) {
			return err
		}
		time.Sleep(pause)
	}
}

// isBusy reports whether, on the given system, waiting may make an error go away.
func isBusy(err error, system string) bool {
	if system != "windows" {
		return errors.Is(err, syscall.EBUSY)
	}
	// A rename over an open file is denied. Any other denial is about permissions.
	_, isRename := errors.AsType[*os.LinkError](err)
	return errors.Is(err, windowsSharingViolation) || isRename && errors.Is(err, windowsAccessDenied)
}
