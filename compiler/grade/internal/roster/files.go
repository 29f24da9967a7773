package roster

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/afero"
	"golang.org/x/text/encoding/charmap"

	"github.com/dfa-lang/dfac/internal/files"
)

// docs/limits.md lists these.
const (
	maxClassArchive = 1 << 30
	maxClassEntries = 200_000
	maxAnswerSize   = 2 << 20
	// A student's archives share one allowance, of bytes and of entries.
	maxStudentArchives = 64 << 20
	maxStudentEntries  = 5_000
	maxNesting         = 3
)

// File is a file of the submissions. While they are being divided it may also be a
// folder, whose Name ends in a slash: an empty one is still a student.
type File struct {
	// Path leads from the top of the submissions, through any archives. Name is the
	// part of it that the student chose. Both have forward slashes.
	Path, Name string

	size int64
	open func() (io.ReadCloser, error)
}

// Read returns the content of a file that is small enough to be an answer.
func (f File) Read() ([]byte, error) { return f.read(maxAnswerSize) }

func (f File) read(limit int) ([]byte, error) {
	if f.size < 0 || f.size > int64(limit) {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", limit>>20)
	}
	content, err := f.open()
	if err != nil {
		return nil, err
	}
	defer content.Close()
	// An archive's reader fails if there is more than the size that was declared.
	return io.ReadAll(io.LimitReader(content, int64(limit)))
}

func isArchive(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

// isHidden is true of what operating systems and editors leave behind.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || name == "__MACOSX" || strings.EqualFold(name, "Thumbs.db") || strings.EqualFold(name, "desktop.ini")
}

func notAFile() (io.ReadCloser, error) {
	return nil, errors.New("it is a link or a device, and is not opened")
}

// list returns the entries of a folder or a zip file.
func list(fsys afero.Fs, submissions string) ([]File, error) {
	if isFolder, _ := afero.IsDir(fsys, submissions); isFolder {
		return listFolder(nil, fsys, submissions, "")
	}
	data, err := files.Read(fsys, submissions, maxClassArchive)
	if err != nil {
		return nil, err
	}
	entries, err := listArchive(data, maxClassEntries)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", submissions, err)
	}
	return entries, nil
}

func listFolder(entries []File, fsys afero.Fs, folder, prefix string) ([]File, error) {
	children, err := afero.ReadDir(fsys, folder)
	if err != nil {
		return nil, err
	}
	if len(entries)+len(children) > maxClassEntries {
		return nil, fmt.Errorf("the submissions have more than %d files", maxClassEntries)
	}
	for _, child := range children {
		name := prefix + child.Name()
		location := files.Join(folder, child.Name())
		switch {
		case isHidden(child.Name()):
		case child.IsDir():
			entries = append(entries, File{Path: name + "/", Name: name + "/"})
			entries, err = listFolder(entries, fsys, location, name+"/")
			if err != nil {
				return nil, err
			}
		case child.Mode()&fs.ModeSymlink != 0 || !files.IsRegular(child):
			entries = append(entries, File{Path: name, Name: name, open: notAFile})
		default:
			entries = append(entries, File{name, name, child.Size(), func() (io.ReadCloser, error) { return fsys.Open(location) }})
		}
	}
	return entries, nil
}

// listArchive uses archive/zip itself. Afero's zipfs would lose the second of two
// entries of one name, and all below a folder that has no entry of its own.
func listArchive(data []byte, mostEntries int) ([]File, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, errors.New("it is not a zip archive, or it is damaged")
	}
	if len(archive.File) > mostEntries {
		return nil, fmt.Errorf("it has more entries than the %d that are left of the limit", mostEntries)
	}
	var entries []File
	for _, entry := range archive.File {
		name := cleanName(entry.Name)
		parts := strings.Split(name, "/")
		switch hidden := slices.IndexFunc(parts, isHidden); {
		case name == "" || hidden == 0:
		case hidden > 0: // its folder may be a student who handed in nothing else
			folder := strings.Join(parts[:hidden], "/") + "/"
			entries = append(entries, File{Path: folder, Name: folder})
		default:
			entries = append(entries, File{name, name, int64(entry.UncompressedSize64), opener(entry)})
		}
	}
	slices.SortStableFunc(entries, func(a, b File) int { return strings.Compare(a.Name, b.Name) })
	return entries, nil
}

// cleanName makes an entry's name a plain path that stays inside its archive.
func cleanName(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // the format's other encoding
	}
	name = strings.ReplaceAll(name, `\`, "/")
	clean := path.Clean("/" + name)[1:]
	if clean != "" && strings.HasSuffix(name, "/") {
		clean += "/"
	}
	return clean
}

func opener(entry *zip.File) func() (io.ReadCloser, error) {
	const encrypted = 0x1
	switch {
	case entry.Flags&encrypted != 0:
		return func() (io.ReadCloser, error) { return nil, errors.New("it is protected by a password") }
	case entry.Mode()&fs.ModeSymlink != 0:
		return notAFile
	}
	return entry.Open
}

// Unopened is an archive that could not be read.
type Unopened struct {
	Path string
	Err  error
}

// Files returns the student's files, with those in archives in place of the archives.
func (s *Student) Files() ([]File, []Unopened) {
	u := &unpacker{bytesLeft: maxStudentArchives, entriesLeft: maxStudentEntries}
	u.add(s.files, 0)
	return u.files, u.unopened
}

type unpacker struct {
	files                  []File
	unopened               []Unopened
	bytesLeft, entriesLeft int
}

func (u *unpacker) add(entries []File, depth int) {
	for _, entry := range entries {
		switch {
		case strings.HasSuffix(entry.Path, "/"):
		case !isArchive(entry.Name):
			u.files = append(u.files, entry)
		default:
			inner, err := u.open(entry, depth)
			if err != nil {
				u.unopened = append(u.unopened, Unopened{entry.Path, fmt.Errorf("the archive cannot be read: %w", err)})
			}
			u.add(inner, depth+1)
		}
	}
}

func (u *unpacker) open(archive File, depth int) ([]File, error) {
	if depth == maxNesting {
		return nil, fmt.Errorf("archives are nested more than %d deep", maxNesting)
	}
	if archive.size > int64(u.bytesLeft) {
		return nil, fmt.Errorf("one student's archives may take %d MiB", maxStudentArchives>>20)
	}
	data, err := archive.read(u.bytesLeft)
	u.bytesLeft -= len(data)
	if err != nil {
		return nil, err
	}
	entries, err := listArchive(data, u.entriesLeft)
	u.entriesLeft -= len(entries)
	for i := range entries {
		entries[i].Path = archive.Path + "/" + entries[i].Path
		entries[i].Name = archive.Name + "/" + entries[i].Name
	}
	return entries, err
}
