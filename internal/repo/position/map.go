package position

import (
	"context"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Map leads from the analysed files to the head's. The two differ where the analysers saw GitHub's
// test merge, and where an earlier step of the job rewrote a file.
type Map struct {
	// Change has exact hunks for the changed files that the map was made for. It is nil if there is nothing to compare with.
	Change *diffmap.Diff

	// files holds only those that differ, under their analysed paths.
	files map[string]*fileMap
}

// Wanted says for which analysed files a Map is needed, since comparing one may cost a request.
type Wanted struct {
	// Mapped holds the files whose lines are to be mapped. One that the change leaves alone is compared only if its value is true.
	Mapped map[string]bool
	// Changed are the changed files whose hunks are needed.
	Changed []string
}

// NewMap compares the wanted files with the head's.
func NewMap(ctx context.Context, s *repo.Subject, wanted Wanted) (*Map, error) {
	m := &Map{files: map[string]*fileMap{}}
	if s.Head != repo.WorkTree {
		if err := m.compare(ctx, s, wanted.Mapped); err != nil {
			return nil, err
		}
	}
	if s.Change == nil {
		return m, nil
	}
	headPaths := slices.Sorted(maps.Keys(m.Drift()))
	var err error
	m.Change, err = s.Change.Diff(ctx, slices.Concat(wanted.Changed, headPaths))
	return m, err
}

func (m *Map) compare(ctx context.Context, s *repo.Subject, wanted map[string]bool) error {
	paths := slices.Sorted(maps.Keys(wanted))
	merge, err := sinceHead(ctx, s, paths)
	if err != nil {
		return err
	}
	for _, path := range paths {
		entry := merge.Entry(path)
		switch {
		case entry == nil && s.Changed(path) && s.Analysed.Files.OnDisk(path):
			err = m.add(ctx, s, path, path, s.Change.NewLines, s.Change.NewLines)
		case entry == nil:
		case entry.OldPath == "" || entry.Copy:
			m.files[path] = &fileMap{merged: &diffmap.File{NewPath: path}}
		case wanted[path] || s.Changed(entry.OldPath):
			err = m.add(ctx, s, entry.OldPath, path, merge.OldLines, merge.NewLines)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// sinceHead returns what the test merge brought in from the base branch, with the renames of paths found.
func sinceHead(ctx context.Context, s *repo.Subject, paths []string) (*repo.Comparison, error) {
	if s.AnalysedHead() || len(paths) == 0 {
		return repo.NewComparison(nil, nil, nil), nil
	}
	merge, err := s.Since(ctx, s.Head)
	if err != nil {
		return nil, err
	}
	return merge, merge.Refine(ctx, paths)
}

type lineReader func(ctx context.Context, path string) ([]string, error)

// add compares a file in the head, in the analysed commit and as it was analysed. It records the file unless all three are the same.
func (m *Map) add(ctx context.Context, s *repo.Subject, headPath, path string, readHead, readCommitted lineReader) error {
	head, err := readHead(ctx, headPath)
	if err != nil {
		return err
	}
	text, err := repo.ReadText(ctx, s.Analysed.Files, path)
	if err != nil || text == nil && headPath == path {
		return err
	}
	committed := text.Lines()
	if s.Analysed.Files.OnDisk(path) {
		committed, err = readCommitted(ctx, path)
		if err != nil {
			return err
		}
	}
	head = comparableLines(head)
	committed = comparableLines(committed)
	analysed := comparableLines(text.Lines())
	if isReencoded(committed, analysed) {
		analysed = committed
	}

	merged := &diffmap.File{OldPath: headPath, NewPath: path, Hunks: diffmap.Compare(head, committed)}
	switch {
	case !slices.Equal(committed, analysed):
		whole := &diffmap.File{OldPath: headPath, NewPath: path, Hunks: diffmap.Compare(head, analysed)}
		m.files[path] = &fileMap{merged: merged, rewrite: newRewrite(committed, analysed), whole: whole}
	case len(merged.Hunks) > 0 || headPath != path:
		m.files[path] = &fileMap{merged: merged, whole: merged}
	}
	return nil
}

// comparableLines undoes what git converts on checkout: line ends and wide encodings.
func comparableLines(lines []string) []string { return repo.WithoutBreaks(repo.DecodeWideLines(lines)) }

// isReencoded reports whether git has converted a file to another working-tree-encoding, which keeps its lines.
func isReencoded(committed, onDisk []string) bool {
	isUTF8 := func(lines []string) bool { return utf8.ValidString(strings.Join(lines, "\n")) }
	return len(onDisk) == len(committed) && !isUTF8(onDisk) && isUTF8(committed)
}

// Drift returns the change from the head's text to the analysed text for each file in which they differ, under the head's path.
func (m *Map) Drift() map[string]*diffmap.File {
	files := map[string]*diffmap.File{}
	for _, file := range m.files {
		if file.whole != nil {
			files[file.whole.OldPath] = file.whole
		}
	}
	return files
}

// InHead returns where the head has an analysed location. The result is Foreign if only the base branch has those lines.
func (m *Map) InHead(l report.Location) report.Location {
	if file := m.files[l.Path]; file != nil && !l.Foreign {
		l.Foreign = !file.move(&l, m.Change)
	}
	return l
}

// MoveToHead gives findings the head's paths and lines. It returns those whose own lines only the base branch has.
func (m *Map) MoveToHead(ctx context.Context, s *repo.Subject, findings []*report.Finding) (lost []*report.Finding, err error) {
	if len(m.files) == 0 {
		return nil, nil
	}
	// Changed files have been measured already.
	if err := Measure(ctx, s, findings, func(path string) bool { return m.files[path] != nil && !s.Changed(path) }); err != nil {
		return nil, err
	}
	for _, f := range findings {
		wasForeign := f.Foreign
		if m.files[f.Path] != nil {
			f.KeepAnalysed()
		}
		f.EachLocation(func(l *report.Location) { *l = m.InHead(*l) })
		if f.Foreign && !wasForeign {
			lost = append(lost, f)
		}
	}
	return lost, nil
}

// MoveToFile makes a lost finding one about the head's version of its file, if the head has one.
func (m *Map) MoveToFile(lost *report.Finding) {
	if path := m.files[lost.Path].merged.OldPath; path != "" {
		lost.Location = report.Location{Path: path}
	}
}
