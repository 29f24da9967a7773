package files

import (
	"io/fs"
	"testing"

	"github.com/spf13/afero"
)

// cloudFs describes everything as Go does in a OneDrive folder: with ModeIrregular added.
type cloudFs struct{ afero.Fs }

type cloudFolder struct{ afero.File }

type cloudInfo struct{ fs.FileInfo }

func (i cloudInfo) Mode() fs.FileMode { return i.FileInfo.Mode() | fs.ModeIrregular }

func (c cloudFs) Stat(name string) (fs.FileInfo, error) {
	info, err := c.Fs.Stat(name)
	return cloudInfo{info}, err
}

func (c cloudFs) Open(name string) (afero.File, error) {
	file, err := c.Fs.Open(name)
	return cloudFolder{file}, err
}

func (c cloudFolder) Readdir(count int) ([]fs.FileInfo, error) {
	entries, err := c.File.Readdir(count)
	for i, entry := range entries {
		entries[i] = cloudInfo{entry}
	}
	return entries, err
}

func TestPlaceholdersAreFiles(t *testing.T) {
	fsys := cloudFs{onDisk(t, "a.dfa")}
	if found, err := Walk(fsys, ".", Search{Extensions: []string{".dfa"}}); len(found) != 1 {
		t.Errorf("found %v, %v", found, err)
	}
	if same, err := Holds(fsys, "a.dfa", []byte("old")); !same {
		t.Errorf("a.dfa does not hold its content: %v", err)
	}
	must(t, Replace(fsys, "a.dfa", []byte("old"), []byte("new")))
	wantOnly(t, "new")
}
