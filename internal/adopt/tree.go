package adopt

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/plain"
)

// foreignFolders hold other people's code, or code that is wrong on purpose.
var foreignFolders = []string{
	"node_modules", "bower_components", ".yarn", "vendor", "vendored", "third_party", "third-party", ".venv", "venv", ".tox", "site-packages",
	"testdata", "test-data", "test_data", "fixtures", "__fixtures__", "test-fixtures", "test_fixtures", "__testfixtures__",
}

const maxFileSize = 4 << 20

// tree is the repository's own files.
type tree struct {
	fsys  fs.FS
	files []string
	// inDir lists the files of each folder, and dirs those folders, each before the ones inside it. The root is ".".
	inDir map[string][]string
	dirs  []string
	// foreign holds a glob for each of foreignFolders that the repository has.
	foreign   []string
	manifests map[string]manifest
	notes     []string
}

func newTree(fsys fs.FS, files []string) *tree {
	t := &tree{fsys: fsys, inDir: map[string][]string{".": nil}, manifests: map[string]manifest{}}
	for _, name := range slices.Sorted(slices.Values(files)) {
		dir := path.Dir(name)
		folders := strings.Split(dir, "/")
		if i := slices.IndexFunc(folders, func(f string) bool { return slices.Contains(foreignFolders, f) }); i >= 0 {
			t.foreign = appendNew(t.foreign, "**/"+folders[i])
			continue
		}
		t.files, t.inDir[dir] = append(t.files, name), append(t.inDir[dir], name)
	}
	t.dirs = slices.DeleteFunc(slices.Sorted(maps.Keys(t.inDir)), func(dir string) bool { return dir == "." })
	t.dirs = slices.Insert(t.dirs, 0, ".")
	return t
}

func (t *tree) notef(format string, args ...any) {
	t.notes = appendNew(t.notes, fmt.Sprintf(format, args...))
}

// named returns the files of a folder whose names fit a glob. Git also lists files that were deleted since the last commit.
func (t *tree) named(dir, glob string) (names []string) {
	for _, name := range t.inDir[dir] {
		if hasName(glob, name) {
			if info, err := fs.Stat(t.fsys, name); err == nil && info.Mode().IsRegular() {
				names = append(names, name)
			}
		}
	}
	return names
}

// text returns a file as UTF-8.
func (t *tree) text(name string) ([]byte, error) {
	f, err := t.fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(plain.Decode(f), maxFileSize+1))
	switch {
	case err != nil:
		return nil, err
	case len(data) > maxFileSize:
		return nil, errors.New("it is larger than 4 MiB")
	case bytes.IndexByte(data, 0) >= 0:
		return nil, errors.New("it is not text; save it as UTF-8")
	}
	return []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))), nil
}

func (t *tree) unreadable(name string, err error) {
	t.notef("%s was left out, since it cannot be read: %s.", name, plain.Cut(strings.Join(strings.Fields(err.Error()), " "), 300))
}

func hasName(glob, name string) bool { return doublestar.MatchUnvalidated(glob, path.Base(name)) }

// upwards returns a folder and those around it, the nearest first.
func upwards(dir string) []string {
	if dir == "." {
		return []string{dir}
	}
	return append([]string{dir}, upwards(path.Dir(dir))...)
}

func isBelow(dir, outer string) bool {
	return dir != outer && (outer == "." || strings.HasPrefix(dir, outer+"/"))
}

// pathUp returns the way from a folder to one around it, as a prefix such as "../../".
func pathUp(dir, outer string) string {
	return strings.Repeat("../", len(upwards(dir))-len(upwards(outer)))
}

// isLiteral reports whether a path means only itself in a glob and in a workflow, where ${{ starts an expression.
func isLiteral(name string) bool {
	return utf8.ValidString(name) && plain.Line(name) == name && strings.TrimSpace(name) == name &&
		!strings.ContainsAny(name, `*?[]{}\`) && !strings.HasPrefix(name, "!")
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
