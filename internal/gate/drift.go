package gate

import (
	"context"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// drift holds, for each analysed file that differs from the head's, the change from the head's to it.
type drift map[string]*diffmap.File

// moveToHead gives findings the head's paths and line numbers. It returns the change, with hunks for their files.
func moveToHead(ctx context.Context, s *repo.Subject, findings []*report.Finding, scope annotate.Scope) (diff *diffmap.Diff, d drift, err error) {
	if d, err = findDrift(ctx, s, findings, scope); err != nil {
		return nil, nil, err
	}
	if s.Change != nil {
		if diff, err = s.Change.Diff(ctx, append(changedPaths(s, findings), d.headPaths()...)); err != nil {
			return nil, nil, err
		}
	}
	if len(d) == 0 {
		return diff, nil, nil
	}
	if err := measure(ctx, s.Analysed.Files, findings, func(l *report.Location) bool { return d[l.Path] != nil }); err != nil {
		return nil, nil, err
	}
	d.apply(findings, diff)
	return diff, d, nil
}

// changedPaths returns the changed files that have a finding, or a copy of a clone.
func changedPaths(s *repo.Subject, findings []*report.Finding) []string {
	paths := map[string]bool{}
	note := func(l *report.Location) {
		if l.InRepository() && s.Changed(l.Path) {
			paths[l.Path] = true
		}
	}
	for _, f := range findings {
		if f.Details().Copies {
			eachLocation(f, note)
		} else {
			note(&f.Location)
		}
	}
	return slices.Sorted(maps.Keys(paths))
}

// findDrift compares the analysed files with the head's, as far as the decision and the publishing need.
func findDrift(ctx context.Context, s *repo.Subject, findings []*report.Finding, scope annotate.Scope) (drift, error) {
	if s.Head == repo.WorkTree {
		return nil, nil
	}
	present, shown := map[string]bool{}, map[string]bool{}
	for _, f := range findings {
		// In a changed file even a silent finding needs its line, since it may have a thread.
		changed := s.Changed(f.Path)
		if !changed && (f.Suppressed || f.State == report.Existing) {
			continue
		}
		anywhere := changed || f.State == report.New || scope == annotate.ScopeAll || s.Change == nil
		eachLocation(f, func(l *report.Location) {
			if l.InRepository() {
				present[l.Path], shown[l.Path] = true, shown[l.Path] || anywhere
			}
		})
	}
	paths := slices.Sorted(maps.Keys(present))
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
		entry, headPath, readHead := merged.Entry(path), path, merged.OldLines
		if entry != nil {
			headPath = entry.OldPath
		}
		changed := s.Changed(headPath)
		switch {
		case entry != nil && (headPath == "" || entry.Copy):
			d[path] = &diffmap.File{NewPath: path}
			continue
		case entry == nil && changed && s.Analysed.Files.OnDisk(path):
			readHead = s.Change.NewLines // an earlier step may have rewritten the file
		case entry == nil || !changed && !shown[path]:
			continue
		}
		head, err := readHead(ctx, headPath)
		if err != nil {
			return nil, err
		}
		text, err := repo.ReadText(ctx, s.Analysed.Files, path)
		if err != nil {
			return nil, err
		}
		if hunks := diffmap.Compare(repo.WithoutBreaks(head), repo.WithoutBreaks(text.Lines())); text != nil && len(hunks) > 0 || headPath != path {
			d[path] = &diffmap.File{OldPath: headPath, NewPath: path, Hunks: hunks}
		}
	}
	return d, nil
}

// headPaths returns the head's names of the files that drifted.
func (d drift) headPaths() (paths []string) {
	for _, path := range slices.Sorted(maps.Keys(d)) {
		if d[path].OldPath != "" {
			paths = append(paths, d[path].OldPath)
		}
	}
	return paths
}

// apply gives findings the head's paths and lines. Own is the change being judged, or nil.
func (d drift) apply(findings []*report.Finding, own *diffmap.Diff) {
	if own == nil {
		own = diffmap.New(nil)
	}
	for _, f := range findings {
		foreign := f.Foreign
		eachLocation(f, func(l *report.Location) {
			if file := d[l.Path]; file != nil && !l.Foreign {
				l.Foreign = !translate(l, file, own.File(file.OldPath))
			}
		})
		if f.Foreign && !foreign {
			f.State, f.Basis = report.Existing, "a line that only the base branch has"
		}
	}
}

// translate moves a location to the head, and reports whether it has a place there.
func translate(l *report.Location, file, own *diffmap.File) bool {
	if file.OldPath == "" {
		return false
	}
	if l.Line == 0 {
		l.Path = file.OldPath
		return true
	}
	first, last, exact := 0, 0, true
	const longest = 100_000 // a range may claim any number of lines
	for n := l.Line; n <= min(max(l.Line, l.EndLine), l.Line+longest); n++ {
		line, kept := file.OldLine(n)
		if exact = exact && kept; !kept {
			line = rewrittenLine(file, own, n)
		}
		if line > 0 {
			if first == 0 {
				first = line
			}
			last = max(last, line)
		}
	}
	if first == 0 {
		return false
	}
	l.Path, l.Line, l.EndLine, l.Region = file.OldPath, first, last, report.Region{}
	if !exact {
		l.Column, l.EndColumn = 0, 0
	}
	return true
}

// rewrittenLine returns the added line of the head that a line of the analysed text replaced, or 0.
// A merge never replaces what the change added, but a formatter does, and the finding is still the change's.
func rewrittenLine(file, own *diffmap.File, n int) int {
	for _, h := range file.Hunks {
		for _, e := range h.Edits {
			if !e.New.Overlaps(n, n) {
				continue
			}
			if e.Old.Count == e.New.Count {
				e.Old = diffmap.Range{Start: e.Old.Start + n - e.New.Start, Count: 1}
			}
			for line := e.Old.Start; line < e.Old.End(); line++ {
				if own.Place(line, line) == diffmap.Added {
					return line
				}
			}
		}
	}
	return 0
}
func (d drift) byHeadPath() map[string]*diffmap.File {
	files := map[string]*diffmap.File{}
	for _, file := range d {
		files[file.OldPath] = file
	}
	return files
}
