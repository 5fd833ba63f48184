package source

import (
	"context"
	"path"
	"slices"
	"strings"
)

// resolve finds the one root of a report's paths and sets their files. It
// returns the candidates of those paths for which it cannot choose.
func (l *Locator) resolve(ctx context.Context, open []*written, hints []string) (root string, rivals map[*written][]string, err error) {
	roots := append(slices.Clone(hints), ".")
	if l.Root != "" {
		roots = []string{l.Root}
	}
	// Most reports fit the first root as they stand, which spares listing the repository.
	for _, root := range roots {
		if l.fitAll(open, root) {
			return root, nil, nil
		}
	}
	if l.byBase == nil {
		files, err := l.Files.List(ctx)
		if err != nil {
			return "", nil, err
		}
		l.byBase = map[string][]string{}
		for _, file := range files {
			base := fold(path.Base(file))
			l.byBase[base] = append(l.byBase[base], file)
		}
	}
	best := l.bestMappings(open, roots)
	if root = "."; len(best) == 1 {
		root = path.Clean(best[0].add)
	}
	rivals = map[*written][]string{}
	for _, w := range open {
		var files []string
		for _, m := range best {
			if file := l.apply(m, w); file != "" && !slices.Contains(files, file) {
				files = append(files, file)
			}
		}
		switch {
		case len(files) > 1:
			rivals[w] = files
		case len(files) == 1:
			w.file = files[0]
		default:
			// A path that already starts at the repository's root gets no prefix.
			if w.file = l.under(".", w); w.file == "" {
				rivals[w] = l.endingIn(w)
			}
		}
	}
	return root, rivals, nil
}

// fitAll sets the files of relative paths, if all of them are under root.
func (l *Locator) fitAll(open []*written, root string) bool {
	for _, w := range open {
		if w.file = l.under(root, w); w.file == "" {
			return false
		}
	}
	return true
}

// under returns the file that a relative path names from root, or "".
func (l *Locator) under(root string, w *written) string {
	for _, name := range w.spellings {
		if strings.HasPrefix(name, "/") {
			continue
		}
		if file := path.Join(root, name); l.Files.Has(file) {
			return file
		}
	}
	return ""
}

// endingIn returns the files that a stray relative path would name from other roots.
func (l *Locator) endingIn(w *written) (files []string) {
	name := w.spellings[0]
	if l.Root != "" {
		return nil
	}
	for _, file := range l.byBase[fold(path.Base(name))] {
		if strings.HasSuffix(file, "/"+name) {
			files = append(files, file)
		}
	}
	return files
}
