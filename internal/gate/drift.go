package gate

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// drift holds the analysed files that differ from the head's, under their analysed paths.
type drift map[string]*fileDrift

// fileDrift leads from the head's text to the analysed text, in two stages. First the test merge
// brought in the base branch's lines. Then an earlier step of the job may have rewritten the file.
type fileDrift struct {
	// merged leads from the head to the analysed commit. It has no OldPath if only the base branch has the file.
	merged *diffmap.File
	// rewrite is nil if the analysed text is that commit's.
	rewrite rewrite
	// whole leads from the head straight to the analysed text.
	whole *diffmap.File
}

// findDrift compares the analysed files with the head's, as far as the decision and the publishing need.
func findDrift(ctx context.Context, s *repo.Subject, findings []*report.Finding, policy annotate.Policy) (drift, error) {
	if s.Head == repo.WorkTree {
		return nil, nil
	}
	shown := pathsThatMatter(s, findings, policy)
	paths := slices.Sorted(maps.Keys(shown))
	merged := repo.NewComparison(nil, nil, nil)
	if !s.AnalysedHead() && len(paths) > 0 {
		var err error
		if merged, err = s.Since(ctx, s.Head); err == nil {
			err = merged.Refine(ctx, paths)
		}
		if err != nil {
			return nil, err
		}
	}

	d := drift{}
	for _, path := range paths {
		var err error
		switch entry := merged.Entry(path); {
		case entry == nil && s.Changed(path) && s.Analysed.Files.OnDisk(path):
			err = d.add(ctx, s, path, path, s.Change.NewLines, s.Change.NewLines)
		case entry == nil:
		case entry.OldPath == "" || entry.Copy:
			d[path] = &fileDrift{merged: &diffmap.File{NewPath: path}}
		case shown[path] || s.Changed(entry.OldPath):
			err = d.add(ctx, s, entry.OldPath, path, merged.OldLines, merged.NewLines)
		}
		if err != nil {
			return nil, err
		}
	}
	return d, nil
}

// pathsThatMatter returns the files with findings that may be reported, and for each whether that holds even if the change leaves it alone.
func pathsThatMatter(s *repo.Subject, findings []*report.Finding, policy annotate.Policy) map[string]bool {
	shown := map[string]bool{}
	for _, f := range findings {
		// In a changed file even a silent finding needs its line, since it may have a thread.
		changed := s.Changed(f.Path)
		if !changed && (f.Suppressed || f.State == report.Existing) {
			continue
		}
		anywhere := changed || f.State == report.New || s.Change == nil || policy.For(f.Group, f.Tool).Scope == annotate.ScopeAll
		f.EachLocation(func(l *report.Location) {
			if l.InRepository() {
				shown[l.Path] = shown[l.Path] || anywhere
			}
		})
	}
	return shown
}

type lineReader func(ctx context.Context, path string) ([]string, error)

// add compares one file's three texts, and records it unless they are all the same.
func (d drift) add(ctx context.Context, s *repo.Subject, headPath, path string, readHead, readCommitted lineReader) error {
	head, err := readHead(ctx, headPath)
	if err != nil {
		return err
	}
	text, err := repo.ReadText(ctx, s.Analysed.Files, path)
	if err != nil || text == nil && headPath == path {
		return err
	}
	analysed := text.Lines()
	committed := analysed
	if s.Analysed.Files.OnDisk(path) {
		if committed, err = readCommitted(ctx, path); err != nil {
			return err
		}
	}
	head, committed, analysed = comparableLines(head), comparableLines(committed), comparableLines(analysed)
	if len(analysed) == len(committed) && !utf8.ValidString(strings.Join(analysed, "\n")) && utf8.ValidString(strings.Join(committed, "\n")) {
		analysed = committed // git converted it to another working-tree-encoding, which keeps its lines
	}

	file := &fileDrift{merged: &diffmap.File{OldPath: headPath, NewPath: path, Hunks: diffmap.Compare(head, committed)}}
	if file.whole = file.merged; !slices.Equal(committed, analysed) {
		file.rewrite = newRewrite(committed, analysed)
		file.whole = &diffmap.File{OldPath: headPath, NewPath: path, Hunks: diffmap.Compare(head, analysed)}
	}
	if len(file.merged.Hunks) > 0 || file.rewrite != nil || headPath != path {
		d[path] = file
	}
	return nil
}

// comparableLines undoes what git converts on checkout: line ends and wide encodings.
func comparableLines(lines []string) []string { return repo.WithoutBreaks(repo.DecodeWideLines(lines)) }

// headPaths returns the head's names of the files that drifted.
func (d drift) headPaths() []string { return slices.Sorted(maps.Keys(d.byHeadPath())) }

func (d drift) byHeadPath() map[string]*diffmap.File {
	files := map[string]*diffmap.File{}
	for _, file := range d {
		if file.whole != nil {
			files[file.whole.OldPath] = file.whole
		}
	}
	return files
}

// moveToHead gives findings the head's paths and lines. A finding on lines that only the base branch
// has is that branch's own, unless it is among those that the change is known to have caused.
func (d drift) moveToHead(findings []*report.Finding, change *diffmap.Diff, caused map[*report.Finding]bool) {
	for _, f := range findings {
		foreign := f.Foreign
		f.EachLocation(func(l *report.Location) {
			if file := d[l.Path]; file != nil && !l.Foreign {
				l.Foreign = !file.move(l, change)
			}
		})
		switch {
		case !f.Foreign || foreign:
		case !caused[f] && !f.Syntax && !hasAddedPlace(f, change):
			f.State, f.Basis = report.Existing, "a line that only the base branch has"
		case d[f.Path].merged.OldPath != "":
			f.Location = report.Location{Path: d[f.Path].merged.OldPath}
		}
	}
}

// hasAddedPlace reports whether another of a finding's places, such as the source of a data flow, is on an added line.
func hasAddedPlace(f *report.Finding, change *diffmap.Diff) (found bool) {
	f.EachLocation(func(l *report.Location) {
		found = found || l.InRepository() && l.Line > 0 && isAdded(change, l.Path, l.Line, l.EndLine)
	})
	return found
}

func isAdded(change *diffmap.Diff, path string, first, last int) bool {
	return change != nil && change.File(path).Place(first, last) == diffmap.Added
}

// move moves a location to the head, and reports whether it has a place there.
func (f *fileDrift) move(l *report.Location, change *diffmap.Diff) bool {
	path := f.merged.OldPath
	if path == "" {
		return false
	}
	if l.Line == 0 {
		l.Path = path
		return true
	}
	const longest = 100_000 // a range may claim any number of lines
	from := f.rewrite.source(l.Line, min(max(l.Line, l.EndLine), l.Line+longest))
	first, last, exact := 0, 0, from.exact
	for n := from.first; n <= from.last; n++ {
		line, kept := f.merged.OldLine(n)
		// A merge never replaces what the change added. If it seems to, it was made from an older head or the diff is ambiguous.
		if exact = exact && kept; kept || l.WholeFile || from.inserted || f.replacesAddedLine(n, change) {
			first, last = cmp.Or(first, max(line, 1)), max(last, line, 1)
		}
	}
	if first == 0 {
		return false
	}
	l.Path, l.Line, l.EndLine, l.Region, l.WholeFile = path, first, last, report.Region{}, l.WholeFile || from.inserted
	if !exact {
		l.Column, l.EndColumn = 0, 0
	}
	return true
}

// replacesAddedLine reports whether line n of the analysed commit stands where the head has a line that the change added.
func (f *fileDrift) replacesAddedLine(n int, change *diffmap.Diff) bool {
	line, _ := f.merged.OldLine(n)
	_, kept := f.merged.NewLine(line)
	return !kept && isAdded(change, f.merged.OldPath, line, line)
}
