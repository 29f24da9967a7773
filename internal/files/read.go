package files

import (
	"bytes"
	"errors"
	"io"
	"io/fs"

	"github.com/spf13/afero"

	"github.com/dfa-lang/dfac/internal/bulk"
)

// ErrTooLarge says that an input is longer than the limit it was read with.
var ErrTooLarge = errors.New("the file is too large")

// Read returns a file's bytes, in one allocation of their size. A file of more
// than limit bytes is refused before it is read.
func Read(fsys afero.Fs, path string, limit int) ([]byte, error) {
	file, err := Open(fsys, path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return ReadAll(file, path, limit)
}

// Open opens a file that is to be read as a stream.
func Open(fsys afero.Fs, path string) (afero.File, error) {
	file, err := fsys.Open(path)
	if err != nil {
		return nil, failure("read", path, err)
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		file.Close()
		return nil, failure("read", path, errors.New("it is a folder, and one file is needed"))
	}
	return file, nil
}

// ReadAll is Read for an open file or a stream, which errors call name.
func ReadAll(r io.Reader, name string, limit int) ([]byte, error) {
	// One byte more than the size shows the end without a second buffer.
	size := 64 << 10
	if known, ok := regularSize(r); ok {
		if known > int64(limit) {
			return nil, failure("read", name, ErrTooLarge)
		}
		size = int(known) + 1
	}
	// Chunks, unlike a growing slice, keep an endless stream within the limit.
	var chunks [][]byte
	for total := 0; ; size = min(max(total, 4096), 8<<20) {
		chunk := bulk.Make[byte](size)
		n, err := io.ReadFull(r, chunk)
		chunks = append(chunks, chunk[:n])
		total += n
		switch {
		case total > limit:
			return nil, failure("read", name, ErrTooLarge)
		case err == nil:
		case !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
			return nil, failure("read", name, err)
		case len(chunks) == 1:
			return chunks[0], nil
		default:
			return bytes.Join(chunks, nil), nil
		}
	}
}

// Holds reports whether a file exists and consists of data.
func Holds(fsys afero.Fs, path string, data []byte) (bool, error) {
	info, err := fsys.Stat(path)
	if err != nil {
		return false, failure("read", path, err)
	}
	if !IsRegular(info) || info.Size() != int64(len(data)) {
		return false, nil
	}
	file, err := fsys.Open(path)
	if err != nil {
		return false, failure("read", path, err)
	}
	defer file.Close()
	buffer := make([]byte, min(len(data)+1, 256<<10))
	for {
		n, err := file.Read(buffer)
		rest, same := bytes.CutPrefix(data, buffer[:n])
		data = rest
		switch {
		case !same:
			return false, nil
		case errors.Is(err, io.EOF):
			return len(data) == 0, nil
		case err != nil:
			return false, failure("read", path, err)
		}
	}
}

func regularSize(r io.Reader) (int64, bool) {
	file, ok := r.(interface{ Stat() (fs.FileInfo, error) })
	if !ok {
		return 0, false
	}
	info, err := file.Stat()
	if err != nil || !IsRegular(info) {
		return 0, false
	}
	return info.Size(), true
}
