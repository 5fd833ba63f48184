package match

import (
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// pairWholeFiles pairs findings about a file as a whole. They do not move with the code: tools put
// them on the first or the last line, or on the range from a line limit to the end of the file.
func (m *matcher) pairWholeFiles() {
	type key struct {
		path, message string
		line          int
	}
	pass := func(oldTakesPart, currentTakesPart func(*item) bool, line func(*item) int) {
		pairEqual(m, func(it *item) (key, bool) {
			hasLine := !it.lineUnreliable && it.Line > 0
			takesPart := hasLine && m.Since.OldEntry(it.Path) != nil && oldTakesPart(it)
			return key{m.NewPath(it.Path), it.masked, line(it)}, takesPart
		}, func(it *item) (key, bool) {
			takesPart := it.Line > 0 && m.Since.Entry(it.Path) != nil && currentTakesPart(it)
			return key{it.Path, it.masked, line(it)}, takesPart
		}, func(old, current *item) {
			// A finding on a function that has replaced another is more likely about the function.
			if old.now.Kind == linemap.Same || m.lines.Back(current.position()).Kind == linemap.Same || m.sameProblem(old, current) {
				m.pair(old, current, "the same file as a whole")
			}
		})
	}
	// If the old finding's line was changed, the finding may have been about that line and not the file.
	pass(func(it *item) bool {
		return it.now.Kind == linemap.Same && (it.Line == 1 || it.Line >= len(m.before.read(it.Path)))
	}, func(it *item) bool {
		return it.Line == 1 || it.Line >= len(m.after.read(it.Path))
	}, func(it *item) int { return min(it.Line-1, 1) })
	// A finding on a changed first line is about the file only if its message names nothing on that line. If the line
	// was edited rather than replaced, the edit may well have corrected it.
	pass(func(it *item) bool {
		return it.now.Kind != linemap.Edited && m.before.onlyHosts(it)
	}, m.after.onlyHosts, func(*item) int { return 1 })
	// Baseline files store no end line, so only the current finding must reach the end of the file.
	pass(func(*item) bool { return true }, func(it *item) bool {
		return it.EndLine > it.Line && it.EndLine >= len(m.after.read(it.Path))
	}, func(it *item) int { return it.Line })
}

// onlyHosts reports whether a finding is at the very start of its file, and its message names nothing there.
func (s side) onlyHosts(it *item) bool {
	if it.Line != 1 || it.Column > 1 {
		return false
	}
	names := quotedWords(it.masked)
	if names == nil {
		names = linemap.Words(it.masked)
	}
	return !slices.ContainsFunc(names, func(w string) bool { return s.line(it.position()).words()[w] > 0 })
}

// pairAcrossHosts pairs findings about several files, such as duplicated code or an import cycle.
// An analyser such as Pylint puts them at the start of whichever file it reads last.
func (m *matcher) pairAcrossHosts() {
	type subject struct {
		kind
		file string
	}
	waiting := map[subject][]*item{}
	for _, it := range m.old {
		for _, file := range m.filesNamed(it) {
			waiting[subject{it.kind, file}] = append(waiting[subject{it.kind, file}], it)
		}
	}
	var candidates []candidate
	seen := map[subject]int{}
	for _, it := range m.current {
		files := m.filesNamed(it)
		if len(files) == 0 || m.after.line(it.position()).namesAll(files) {
			continue
		}
		key := subject{it.kind, files[0]}
		for _, old := range nearRank(waiting[key], seen[key]) {
			if m.aboutSameFiles(old, it) {
				candidates = append(candidates, newCandidate(old, it, messageSimilarity(old, it)))
			}
		}
		seen[key]++
	}
	m.pairBest(candidates, "a message about the same files")
}

// namesAll reports whether a line names each of the files, as an import may. A finding that names them is then about that line.
func (l *line) namesAll(files []string) bool {
	return !slices.ContainsFunc(files, func(file string) bool {
		return l.words()[strings.TrimSuffix(path.Base(file), path.Ext(file))] == 0
	})
}

// aboutSameFiles reports whether a current finding says much the same as an old one, and of no further file.
func (m *matcher) aboutSameFiles(old, current *item) bool {
	const least = 0.5 // low, since a message may quote duplicated code from either file
	before := m.filesNamed(old)
	return !slices.ContainsFunc(m.filesNamed(current), func(file string) bool { return !slices.Contains(before, file) }) &&
		messageSimilarity(old, current) >= least
}

var pathOrModule = lazy.New(`[\w-]+(?:[./][\w-]+)*`)

// filesNamed returns the current paths of the files that a finding at the start of a file names, if they are several.
func (m *matcher) filesNamed(it *item) []string {
	if it.Line != 1 || it.Column > 1 || it.Foreign {
		return nil
	}
	key := [2]string{it.Path, it.masked}
	files, known := m.namedFiles[key]
	if known {
		return files
	}
	for _, name := range pathOrModule().FindAllString(it.masked, mostWords) {
		if file := m.resolve(name, it.Path); file != "" && !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	if len(files) < 2 {
		files = nil
	}
	m.namedFiles[key] = files
	return files
}

// resolve returns the current path of the file that a path or a dotted module name means, seen from host, or "".
func (m *matcher) resolve(name, host string) string {
	module := strings.ReplaceAll(name, ".", "/") + path.Ext(host)
	for dir := path.Dir(host); ; dir = path.Dir(dir) {
		for _, file := range []string{path.Join(dir, name), path.Join(dir, module)} {
			if m.Since.OldEntry(file) != nil || m.Files.Has(file) {
				return m.NewPath(file)
			}
		}
		if dir == path.Dir(dir) {
			return ""
		}
	}
}
