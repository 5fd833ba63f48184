package paths

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// resolve sets the files that one run's paths name or may name, and returns the run's root.
func (l *Locator) resolve(ctx context.Context, paths []*reportedPath, hints []string, log bool) (string, error) {
	var unresolved []*reportedPath
	sawWorkspace := false
	for _, w := range paths {
		w.file = l.inWorkspace(w)
		if w.file != "" {
			sawWorkspace = true
		} else if len(w.spellings) > 0 {
			unresolved = append(unresolved, w)
		}
	}
	likely := append(slices.Clone(hints), ".")
	if l.Root != "" {
		likely = []string{l.Root}
	}
	root, err := l.rootOfAll(ctx, unresolved, likely)
	if err != nil {
		return "", err
	}
	if root != "" {
		for _, w := range unresolved {
			l.addOtherSpellings(w, root)
			w.add(otherRoot, false, l.filesEndingIn(l.changed, w, nil)...)
		}
		return root, nil
	}

	if err := l.index(ctx); err != nil {
		return "", err
	}
	likely = slices.DeleteFunc(likely, l.isBuildOutput)
	best := l.bestMappings(unresolved, likely, sawWorkspace)
	root = "."
	if len(best) == 1 {
		root = path.Clean(best[0].add)
	}
	joined := false
	for _, w := range unresolved {
		if !l.placeByMappings(w, best) && l.placeAlone(w, best, log) {
			joined = true
		}
	}
	// One root for all paths is only an assumption if some path contradicts it, or if a log lies elsewhere than in that root.
	assumed := joined || log && !slices.Contains(likely, root)
	rivals := l.changed
	if assumed {
		rivals = l.all
	}
	for _, w := range unresolved {
		l.addOtherSpellings(w, root)
		w.add(otherRoot, assumed, l.filesEndingIn(rivals, w, best)...)
	}
	return root, nil
}

// rootOfAll returns the first of the likely roots under which every path names a file, and sets those files.
// It returns "" if there is none. Most reports have one, and the repository then need not be listed.
func (l *Locator) rootOfAll(ctx context.Context, unresolved []*reportedPath, likely []string) (string, error) {
	for _, root := range likely {
		if !l.fitAll(unresolved, root) {
			continue
		}
		if root == "." || root == l.Root || len(unresolved) == 0 {
			return root, nil
		}
		if err := l.index(ctx); err != nil || !l.isBuildOutput(root) {
			return root, err
		}
	}
	return "", nil
}

// placeByMappings gives a path the file on which the best mappings agree. It reports whether they lead to any file.
func (l *Locator) placeByMappings(w *reportedPath, best []mapping) bool {
	var files []string
	for _, m := range best {
		files = append(files, l.apply(m, w)...)
	}
	files = repo.NewNames(files)
	switch {
	case len(files) == 0:
		w.file = l.under(".", w) // a path that already starts at the repository's root gets no prefix
		return w.file != ""
	case len(files) == 1:
		w.file = files[0]
	case len(best) == 1:
		w.file = ""
		w.add(otherSpelling, true, files...)
	default:
		w.file = ""
		w.add(otherRoot, true, files...)
	}
	return true
}

// index lists the repository, once.
func (l *Locator) index(ctx context.Context) error {
	if l.all != nil {
		return nil
	}
	files, err := l.Files.List(ctx)
	if err != nil {
		return err
	}
	l.all, l.folders = newNameIndex(files), map[string]bool{".": true}
	for _, file := range files {
		for dir := path.Dir(file); !l.folders[dir]; dir = path.Dir(dir) {
			l.folders[dir] = true
		}
	}
	return nil
}

// isBuildOutput reports whether a hinted folder has no tracked file. It is then no root, even if it holds copies of the sources.
func (l *Locator) isBuildOutput(hint string) bool {
	return hint != l.Root && !l.folders[hint]
}

// fitAll sets the files of relative paths, if all of them are under root.
func (l *Locator) fitAll(unresolved []*reportedPath, root string) bool {
	for _, w := range unresolved {
		w.file = l.under(root, w)
		if w.file == "" {
			return false
		}
	}
	return true
}

// under returns the file that a relative path names from root, or "".
func (l *Locator) under(root string, w *reportedPath) string {
	for _, name := range w.spellings {
		if strings.HasPrefix(name, "/") {
			continue
		}
		if file := l.file(path.Join(root, name)); file != "" {
			return file
		}
	}
	return ""
}
