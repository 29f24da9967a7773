package files

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"github.com/spf13/afero"
)

// ErrChanged says that someone else wrote a file between dfac's reading it and
// its replacing it.
var ErrChanged = errors.New("it was changed since it was read, and is left as it is now")

// errReadOnlyFolder explains why a file that may be written cannot be replaced.
var errReadOnlyFolder = fmt.Errorf("%w: its folder is read-only, and the new text is first written beside it", fs.ErrPermission)

// Replace gives a file that was read as old the content data. Whatever goes
// wrong, the file is whole, old or new. Links, the mode and, if allowed, the
// owner stay. A file that needs no change is not touched.
func Replace(fsys afero.Fs, path string, old, data []byte) error {
	if bytes.Equal(old, data) {
		return nil
	}
	err := swapIn(fsys, path, data, func(temp afero.File) error {
		if err := temp.Sync(); err != nil {
			return err
		}
		// The content is compared, as times are too coarse to show every change.
		// The new content is no conflict: two links to one file were both given.
		for _, expected := range [][]byte{old, data} {
			if same, err := Holds(fsys, path, expected); same || err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
		return ErrChanged
	})
	if err != nil {
		return failure("write", path, err)
	}
	return nil
}

// Write is Replace for a generated file, which need not exist, nor its folder.
// What can be made again is not worth waiting for the disk.
func Write(fsys afero.Fs, path string, data []byte) error {
	if same, _ := Holds(fsys, path, data); same {
		return nil
	}
	var err error
	if folder, _ := filepath.Split(path); folder != "" {
		err = fsys.MkdirAll(folder, 0o777)
	}
	if err == nil {
		err = swapIn(fsys, path, data, func(afero.File) error { return nil })
	}
	if err != nil {
		return failure("write", path, err)
	}
	return nil
}

// swapIn writes data beside the file that path leads to and, if confirm agrees,
// renames it over that file. If the file is in use it starts again from the
// beginning, since whoever had it open may have changed it.
func swapIn(fsys afero.Fs, path string, data []byte, confirm func(temp afero.File) error) error {
	return whileBusy(func() error { return swapInOnce(fsys, path, data, confirm) })
}

func swapInOnce(fsys afero.Fs, path string, data []byte, confirm func(temp afero.File) error) error {
	old, err := writable(fsys, path)
	if err != nil {
		return err
	}
	path, err = followLinks(fsys, path)
	if err != nil {
		return err
	}
	folder, _ := filepath.Split(path)
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	temp, err := createTemp(fsys, folder+".dfac-"+strconv.FormatUint(rand.Uint64(), 36)+".tmp", mode)
	if old != nil && errors.Is(err, fs.ErrPermission) {
		return errReadOnlyFolder
	}
	if err != nil {
		return err
	}
	defer temp.discard()
	if _, err := temp.file.Write(data); err != nil {
		return err
	}
	if old != nil {
		keepOwner(fsys, temp.path, old)
		// Some file systems refuse Chmod, so it is called only if the umask got in the way.
		if info, err := temp.file.Stat(); err != nil || info.Mode() != old.Mode() {
			if err := fsys.Chmod(temp.path, old.Mode()); err != nil {
				return err
			}
		}
	}
	if err := confirm(temp.file); err != nil {
		return err
	}
	return temp.rename(path)
}

// writable describes the file at path, or returns nil if there is none. A rename
// needs only the folder's permission, so the file's own is asked for here.
func writable(fsys afero.Fs, path string) (fs.FileInfo, error) {
	info, err := fsys.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !IsRegular(info):
		return nil, errors.New("it is not a regular file")
	}
	file, err := fsys.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	return info, file.Close()
}

// followLinks returns a path to the same file whose last part is no link.
func followLinks(fsys afero.Fs, path string) (string, error) {
	links, ok := fsys.(afero.Symlinker)
	if !ok {
		return path, nil
	}
	for range 255 {
		info, _, err := links.LstatIfPossible(path)
		if errors.Is(err, fs.ErrNotExist) {
			return path, nil
		}
		if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, err
		}
		target, err := links.ReadlinkIfPossible(path)
		if err != nil {
			return "", err
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = folder + target // not cleaned: the folder may be a link too
		}
		path = target
	}
	return "", errors.New("too many levels of symbolic links")
}
