package input

import (
	"context"
	"path"
	"slices"
	"strings"
)

// resolve finds the one root of a report's paths and sets their files. It
// returns the candidates of those paths for which it cannot choose.
func (l *Locator) resolve(ctx context.Context, unresolved []*reportedPath, hints []string) (root string, ambiguous map[*reportedPath][]string, err error) {
	roots := append(slices.Clone(hints), ".")
	if l.Root != "" {
		roots = []string{l.Root}
	}
	// Most reports fit one of these as they stand, and the repository need not be listed.
	for _, root := range roots {
		if !l.fitAll(unresolved, root) {
			continue
		}
		if root == "." || root == l.Root || len(unresolved) == 0 {
			return root, nil, nil
		}
		if err := l.index(ctx); err != nil || !l.isBuildOutput(root) {
			return root, nil, err
		}
	}
	if err := l.index(ctx); err != nil {
		return "", nil, err
	}
	roots = slices.DeleteFunc(roots, l.isBuildOutput)
	best := l.bestMappings(unresolved, roots)
	if root = "."; len(best) == 1 {
		root = path.Clean(best[0].add)
	}
	ambiguous = map[*reportedPath][]string{}
	for _, w := range unresolved {
		var files []string
		for _, m := range best {
			if file := l.apply(m, w); file != "" && !slices.Contains(files, file) {
				files = append(files, file)
			}
		}
		switch {
		case len(files) > 1:
			ambiguous[w] = files
		case len(files) == 1:
			w.file = files[0]
		default:
			// A path that already starts at the repository's root gets no prefix.
			if w.file = l.under(".", w); w.file == "" {
				ambiguous[w] = l.endingIn(w)
			}
		}
	}
	return root, ambiguous, nil
}

// index lists the repository, once.
func (l *Locator) index(ctx context.Context) (err error) {
	if l.byBase != nil {
		return nil
	}
	if l.listed, err = l.Files.List(ctx); err != nil {
		return err
	}
	l.byBase = map[string][]string{}
	for _, file := range l.listed {
		base := fold(path.Base(file))
		l.byBase[base] = append(l.byBase[base], file)
	}
	return nil
}

// isBuildOutput reports whether a hinted folder has no tracked file. It is then no root, even if it holds copies of the sources.
func (l *Locator) isBuildOutput(hint string) bool {
	return hint != "." && hint != l.Root && !slices.ContainsFunc(l.listed, func(file string) bool { return strings.HasPrefix(file, hint+"/") })
}

// changedAlternative returns a changed file that a report would be about if another root, which fits all its paths too, were the true one.
func (l *Locator) changedAlternative(root string, unresolved []*reportedPath) string {
	tails := map[string]bool{}
	for _, w := range unresolved {
		if w.primary && w.file != "" {
			tails[strings.TrimPrefix(w.file, folder(root))] = true
		}
	}
	refuted := map[string]bool{folder(root): true}
	fits := func(other string) bool {
		for tail := range tails {
			if !l.Files.Has(other + tail) {
				return false
			}
		}
		return true
	}
	for _, changed := range l.Changed {
		for tail := changed; tail != ""; _, tail, _ = strings.Cut(tail, "/") {
			if other := strings.TrimSuffix(changed, tail); tails[tail] && !refuted[other] {
				if fits(other) {
					return changed
				}
				refuted[other] = true
			}
		}
	}
	return ""
}

// fitAll sets the files of relative paths, if all of them are under root.
func (l *Locator) fitAll(unresolved []*reportedPath, root string) bool {
	for _, w := range unresolved {
		if w.file = l.under(root, w); w.file == "" {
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

// endingIn returns the files that a stray relative path would name from other roots.
func (l *Locator) endingIn(w *reportedPath) (files []string) {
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
