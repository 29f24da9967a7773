// Package roster divides a class's submissions among its students. They are a folder
// or a zip file, whose entries are named in any of these ways:
//
//	ada/hw3/p1.jff                                  a folder for each student
//	ada.zip                                         an archive for each
//	Ada Lovelace_701_assignsubmission_file/p1.jff   Moodle
//	lovelaceada_LATE_701_9001_p1-1.jff              Canvas
//
// Archives are opened in memory, and links are never followed: one could point at the solution.
package roster

import (
	"cmp"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/afero"
	"golang.org/x/text/unicode/norm"
)

// Options say what the caller knows of the submissions.
type Options struct {
	// OneStudent says that all the files are one student's.
	OneStudent bool
	// IsAnswer reports whether a path below a student's folder answers a problem.
	IsAnswer func(name string) bool
}

// Class is all the submissions.
type Class struct {
	// Students are in order of name.
	Students []*Student
	// Strays are the paths of the files that belong to nobody.
	Strays []string
}

// Student is everything under one name and, where there is one, one number.
type Student struct {
	Name, ID string
	Late     bool
	files    []File
}

// Read lists the submissions. It opens no student's file.
func Read(fsys afero.Fs, submissions string, options Options) (*Class, error) {
	entries, err := list(fsys, submissions)
	if err != nil {
		return nil, err
	}
	name := strings.TrimSuffix(filepath.Base(submissions), ".zip")
	if options.OneStudent {
		return &Class{Students: []*Student{{Name: name, files: entries}}}, nil
	}
	isFolder, _ := afero.IsDir(fsys, submissions)
	for isWrapped(entries, name, !isFolder, options.IsAnswer) {
		entries = unwrap(entries)
		name = ""
	}
	return divide(entries), nil
}

// unwrap takes the top folder off each name. A file beside that folder stays as it is.
func unwrap(entries []File) []File {
	for i, entry := range entries {
		if _, rest, isFolder := strings.Cut(entry.Name, "/"); isFolder {
			entries[i].Name = rest
		}
	}
	return slices.DeleteFunc(entries, func(f File) bool { return f.Name == "" })
}

// isWrapped reports whether one folder holds the whole class, as when a folder has
// been zipped. It may instead be the folder of a class's only student, which is the
// likelier outside an archive, unless it repeats the name of the submissions.
func isWrapped(entries []File, name string, inArchive bool, isAnswer func(string) bool) bool {
	wrapper := ""
	folders := map[string]bool{}
	hasDownloads, hasAnswers := false, false
	for _, entry := range entries {
		if ownerOf(entry.Name).name == "" {
			continue // a list of the class, say
		}
		top, rest, isFolder := strings.Cut(entry.Name, "/")
		if !isFolder || wrapper != "" && top != wrapper || ownerOf(entry.Name).id != "" {
			return false
		}
		wrapper = top
		owner := ownerOf(rest)
		hasDownloads = hasDownloads || owner.id != ""
		// A student's own folder has answers, or a folder for each, right inside it.
		hasAnswers = hasAnswers || rest != "" && isAnswer(cmp.Or(owner.name, rest))
		if owner.name != "" {
			folders[owner.name] = true
		}
	}
	holdsStudents := inArchive && len(folders) > 1 || wrapper == name && len(folders) > 0
	return hasDownloads || holdsStudents && !hasAnswers
}

func divide(entries []File) *Class {
	class := &Class{}
	students := map[[2]string]*Student{}
	for _, entry := range entries {
		owner := ownerOf(entry.Name)
		if owner.name == "" {
			class.Strays = append(class.Strays, entry.Path)
			continue
		}
		key := [2]string{owner.name, owner.id}
		if students[key] == nil {
			students[key] = &Student{Name: norm.NFC.String(owner.name), ID: owner.id}
			class.Students = append(class.Students, students[key])
		}
		student := students[key]
		student.Late = student.Late || owner.late
		entry.Name = owner.file
		student.files = append(student.files, entry)
	}
	slices.SortFunc(class.Students, func(a, b *Student) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), cmp.Compare(a.Name, b.Name), cmp.Compare(a.ID, b.ID))
	})
	return class
}

// owner is whom an entry belongs to. Its name is "" if that is nobody.
type owner struct {
	name, id string
	late     bool
	file     string // the rest of the path, as the student named it
}

var (
	// Older versions of Moodle make no folders, and put the file's name after an underscore.
	moodle = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^([^/]+)_(\d{1,20})_assignsubmission_[a-z]+(?:_?/|_)((?s).*)$`)
	})
	// The second number is the attachment's. What was typed into Canvas has none.
	canvas = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^([^/]+?)(_LATE|_late)?_(\d{1,20})_(?:\d+_((?s).+)|((?:text|link)\.html))$`)
	})
)

func ownerOf(name string) owner {
	if parts := moodle().FindStringSubmatch(name); parts != nil {
		return owner{name: parts[1], id: parts[2], file: parts[3]}
	}
	if parts := canvas().FindStringSubmatch(name); parts != nil {
		return owner{name: parts[1], late: parts[2] != "", id: parts[3], file: parts[4] + parts[5]}
	}
	if folder, rest, isFolder := strings.Cut(name, "/"); isFolder {
		return owner{name: folder, file: rest}
	}
	if isArchive(name) {
		return owner{name: strings.TrimSuffix(name, path.Ext(name)), file: name}
	}
	return owner{}
}
