package paths

import (
	"path"
	"slices"
	"strings"
)

// reading is a file that a path may name.
type reading struct {
	file  string
	cause cause
	// likely is unset if the run's other paths speak against this reading, without ruling it out.
	likely bool
}

// cause says why a finding may lie elsewhere than where it was placed.
type cause uint8

const (
	otherRoot cause = iota
	otherSpelling
	inSubmodule
)

// add records other files that the path may name. Each keeps the first cause that it is given.
func (w *reportedPath) add(cause cause, likely bool, files ...string) {
	known := w.others
	for _, file := range files {
		if file != w.file && !slices.ContainsFunc(known, func(r reading) bool { return r.file == file }) {
			w.others = append(w.others, reading{file, cause, likely})
		}
	}
}

func likelyFiles(readings []reading) (files []string) {
	for _, r := range readings {
		if r.likely {
			files = append(files, r.file)
		}
	}
	return files
}

// addOtherSpellings records the files that a path names if its backslashes or percent signs are part of the name.
func (l *Locator) addOtherSpellings(w *reportedPath, root string) {
	for _, name := range w.spellings[1:] {
		if file := l.file(path.Join(root, name)); file != "" {
			w.add(otherSpelling, true, file)
		}
	}
}

// filesEndingIn returns the indexed files that a path would name if the analyser had run in some other folder.
// It returns none if the user has named the folder.
func (l *Locator) filesEndingIn(index nameIndex, w *reportedPath, best []mapping) (files []string) {
	if l.Root != "" || len(index) == 0 {
		return nil
	}
	strip := ""
	if len(best) > 0 && !best[0].stripsFolders() {
		strip = best[0].strip
	}
	for _, name := range w.spellings {
		if _, known := l.belowWorkspace(name); known {
			continue
		}
		for _, rest := range l.relativeForms(name, strip) {
			for strings.HasPrefix(rest, "../") {
				rest = rest[len("../"):]
			}
			files = append(files, index.endingIn(rest)...)
		}
	}
	slices.Sort(files)
	return slices.Compact(files)
}

// placeAlone reads a path that does not start at its run's root. It reports whether the path
// is likely to start at another, as when a report joins the output of several packages.
func (l *Locator) placeAlone(w *reportedPath, best []mapping, log bool) bool {
	name := w.spellings[0]
	files := l.filesEndingIn(l.all, w, best)
	if len(files) == 0 {
		files = l.behindLink(name)
	}
	if len(files) == 0 {
		// A file whose whole path ends this one may be the same under another mount, or a dependency's namesake.
		file := l.longestTail(name)
		mounted := len(l.relativeForms(name, "")) == 0 && strings.Contains(file, "/") && !startsWithAny(name, best)
		if !mounted {
			if file != "" {
				w.add(otherRoot, false, file)
			}
			return false
		}
		files = []string{file}
	}
	// A bare name is too common to be evidence, except in a log, where a package's output often has nothing more.
	if len(files) == 1 && (log || strings.Contains(name, "/")) {
		w.file = l.file(files[0])
	} else {
		w.add(otherRoot, true, files...)
	}
	return true
}

func startsWithAny(name string, mappings []mapping) bool {
	return slices.ContainsFunc(mappings, func(m mapping) bool { return m.strip != "" && strings.HasPrefix(name, m.strip) })
}

// longestTail returns the file that a path names once the fewest leading folders are taken off, or "".
func (l *Locator) longestTail(name string) string {
	if _, known := l.belowWorkspace(name); known || l.Root != "" || installedCode.MatchString(name) {
		return ""
	}
	for ; name != ""; _, name, _ = strings.Cut(name, "/") {
		if files := l.lookUp(name); len(files) > 0 {
			return files[0]
		}
	}
	return ""
}

// behindLink returns the files that a path may lead to if one of its folders is a symbolic link
// that cannot be followed. Without a checkout, such a link is listed as a file.
func (l *Locator) behindLink(name string) []string {
	if rest, known := l.belowWorkspace(name); known {
		name = rest
	}
	for i, c := range name {
		if link := path.Join(l.Root, name[:i]); c == '/' && l.Files.Has(link) && !l.Files.OnDisk(link) {
			return l.all.endingIn(name[i+1:])
		}
	}
	return nil
}
