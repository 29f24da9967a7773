//go:build !windows

package console

import (
	"errors"
	"os"
	"syscall"
)

func enableEscapes(*os.File) bool { return true }

// IsClosedPipe reports whether err means that the reader has had enough.
func IsClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
