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
	"github.com/hunkgate/hunkgate/internal/tool"
)

const (
	maxFileSize     = 4 << 20
	maxReasonLength = 300
)

// tree is the repository's own files, and the recipes to look for in them.
type tree struct {
	recipes []tool.Recipe
	fsys    fs.FS
	files   []string
	// inDir lists the files of each folder, and dirs those folders, each before the ones inside it. The root is ".".
	inDir map[string][]string
	dirs  []string
	// foreign holds a glob for each kind of folder that was passed over, since it holds other people's code.
	foreign   []string
	manifests map[string]manifest
	notes     []string
}

func newTree(fsys fs.FS, files []string, recipes []tool.Recipe) *tree {
	t := &tree{recipes: recipes, fsys: fsys, inDir: map[string][]string{}, manifests: map[string]manifest{}}
	isForeign := func(folder string) bool { return slices.Contains(tool.Footprints().ForeignFolders, folder) }
	for _, name := range slices.Sorted(slices.Values(files)) {
		dir := path.Dir(name)
		folders := strings.Split(dir, "/")
		if i := slices.IndexFunc(folders, isForeign); i >= 0 {
			t.foreign = appendNew(t.foreign, "**/"+folders[i])
			continue
		}
		t.files = append(t.files, name)
		t.inDir[dir] = append(t.inDir[dir], name)
	}
	inner := slices.DeleteFunc(slices.Sorted(maps.Keys(t.inDir)), func(dir string) bool { return dir == "." })
	t.dirs = append([]string{"."}, inner...)
	return t
}

func (t *tree) notef(format string, args ...any) {
	t.notes = appendNew(t.notes, fmt.Sprintf(format, args...))
}

// named returns the files of a folder whose names fit a glob, which may start with a literal subfolder.
func (t *tree) named(dir, glob string) (names []string) {
	subfolder, glob := path.Split(glob)
	if subfolder != "" {
		dir = path.Join(dir, subfolder)
	}
	for _, name := range t.inDir[dir] {
		if !hasName(glob, name) {
			continue
		}
		// Git also lists files that were deleted since the last commit.
		if info, err := fs.Stat(t.fsys, name); err == nil && info.Mode().IsRegular() {
			names = append(names, name)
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
	reason := strings.Join(strings.Fields(err.Error()), " ")
	t.notef("%s was left out, since it cannot be read: %s.", name, plain.Cut(reason, maxReasonLength))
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
	printable := utf8.ValidString(name) && plain.Line(name) == name && strings.TrimSpace(name) == name
	special := strings.ContainsAny(name, `*?[]{}\`) || strings.HasPrefix(name, "!")
	return printable && !special
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
