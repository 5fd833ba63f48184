package deps

import (
	"cmp"
	"context"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// side is the base or the work tree.
type side bool

const (
	base side = false
	work side = true
)

// survey looks at one ecosystem on both sides. It takes from the disk all that the change has left alone.
type survey struct {
	*tool.Ecosystem
	disk    fs.FS
	since   *repo.Comparison
	ignored map[string]bool
	// former lists the base's changed files by their folders.
	former map[string][]string
	// listed has what inputsIn has found.
	listed map[sideFolder][]file
	// err is the first failure to read a file. No answer holds after it.
	err error
}

type sideFolder struct {
	side   side
	folder string
}

func newSurvey(ecosystem *tool.Ecosystem, root string, since *repo.Comparison, ignored []string) *survey {
	s := &survey{
		Ecosystem: ecosystem,
		disk:      os.DirFS(root),
		since:     since,
		ignored:   map[string]bool{},
		former:    map[string][]string{},
		listed:    map[sideFolder][]file{},
	}
	for _, name := range ignored {
		s.ignored[path.Clean(name)] = true
	}
	for _, e := range since.Entries() {
		if e.OldPath != "" && !e.Copy {
			folder := path.Dir(e.OldPath)
			s.former[folder] = append(s.former[folder], e.OldPath)
		}
	}
	return s
}

func (s *survey) isIgnored(name string) bool {
	for outer := range upwards(name) {
		if s.ignored[outer] {
			return true
		}
	}
	return false
}

// glob returns the paths on disk that fit a glob from a folder.
func (s *survey) glob(folder, glob string) (names []string) {
	inside, err := fs.Sub(s.disk, folder)
	if err != nil {
		return nil
	}
	found, _ := doublestar.Glob(inside, glob) // a test checks the catalogue's globs
	for _, name := range found {
		names = append(names, path.Join(folder, name))
	}
	return names
}

// inputsIn returns the lock files, manifests and lists that apply to a folder.
func (s *survey) inputsIn(on side, folder string) []file {
	if files, ok := s.listed[sideFolder{on, folder}]; ok {
		return files
	}
	var names []string
	for _, input := range s.Inputs {
		if input.Role != tool.Setting {
			for _, glob := range input.Files {
				names = append(names, s.glob(folder, glob)...)
			}
		}
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		return s.isIgnored(name) || on == base && s.since.Entry(name) != nil
	})
	if on == base {
		names = append(names, s.formerBelow(folder)...)
	}
	slices.Sort(names)
	var files []file
	for _, name := range slices.Compact(names) {
		if f := classify(s.Ecosystem, name); f.folder == folder && f.input.Role != tool.Setting {
			files = append(files, f)
		}
	}
	s.listed[sideFolder{on, folder}] = files
	return files
}

// formerBelow returns the base's changed files at any depth in a folder.
func (s *survey) formerBelow(folder string) (names []string) {
	for inner, files := range s.former {
		if folder == "." || strings.HasPrefix(inner+"/", folder+"/") {
			names = append(names, files...)
		}
	}
	return names
}

func (s *survey) locksIn(on side, folder string) []file {
	return slices.DeleteFunc(slices.Clone(s.inputsIn(on, folder)), func(f file) bool { return f.input.Role != tool.Lock })
}

// read returns a file's text with Unix line ends, or "" if that side lacks it.
func (s *survey) read(ctx context.Context, on side, name string) string {
	var lines []string
	var err error
	switch isChanged := s.since.Entry(name) != nil; {
	case on == base && s.since.OldEntry(name) != nil:
		lines, err = s.since.OldLines(ctx, name)
	case on == base && isChanged:
		// The change has added it.
	default:
		if data, ok := s.readDisk(name); ok {
			lines = []string{string(data)}
		} else if isChanged {
			lines, err = s.since.NewLines(ctx, name)
		}
	}
	s.err = cmp.Or(s.err, err)
	text := string(repo.DecodeWide([]byte(strings.Join(lines, ""))))
	return strings.ReplaceAll(strings.TrimPrefix(text, repo.ByteOrderMark), "\r\n", "\n")
}

func (s *survey) readDisk(name string) ([]byte, bool) {
	if info, err := fs.Stat(s.disk, name); err != nil || !info.Mode().IsRegular() {
		return nil, false
	}
	data, err := fs.ReadFile(s.disk, name)
	return data, err == nil
}
