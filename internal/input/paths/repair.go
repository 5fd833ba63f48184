package paths

import (
	"context"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Locator repairs the paths of reports against the files that exist.
type Locator struct {
	Files repo.Files
	// Workspaces are absolute paths at which an analyser may have seen the repository's root.
	Workspaces []string
	// Root is the folder in which the analyser ran, if the user named it; "." is the repository's root.
	Root string
	// Follow, if set, returns the file that a path through symbolic links leads to, or "".
	Follow func(name string) string

	// changed holds the files that the change touches, and all every file once the repository has been listed.
	changed, all nameIndex
	// folders holds every folder with a listed file in or below it.
	folders map[string]bool
}

// reportedPath is one distinct path of a run.
type reportedPath struct {
	run       uint16
	written   string
	spellings []string
	// primary is set when a finding lies there, and it is not only a related place.
	primary bool
	// file is the best reading of the path, or "".
	file string
	// others are the other files that it may name.
	others []reading
}

// is reports whether w, which may be nil, is that path. Asking the previous finding's path first spares most look-ups.
func (w *reportedPath) is(run uint16, written string) bool {
	return w != nil && w.run == run && w.written == written
}

// Repair rewrites every path in r to be relative to the repository's root, or
// marks it as foreign. Hints are folders of the repository where the analyser
// may have run, the likeliest first.
func (l *Locator) Repair(ctx context.Context, r *report.Report, hints []string) (Repairs, error) {
	return l.repair(ctx, r, func(uint16) []string { return hints })
}

func (l *Locator) repair(ctx context.Context, r *report.Report, hints func(run uint16) []string) (Repairs, error) {
	runs := pathsByRun(r)
	repairs := Repairs{Report: r, Ambiguous: map[string][]string{}, roots: map[uint16]string{}}
	hasOtherReadings := false
	for _, run := range slices.Sorted(maps.Keys(runs)) {
		paths := slices.SortedFunc(maps.Values(runs[run]), func(a, b *reportedPath) int { return strings.Compare(a.written, b.written) })
		var err error
		repairs.roots[run], err = l.resolve(ctx, paths, hints(run), isLog(r))
		if err != nil {
			return Repairs{}, err
		}
		repairs.count(paths)
		hasOtherReadings = hasOtherReadings || slices.ContainsFunc(paths, func(w *reportedPath) bool { return len(w.others) > 0 })
	}
	slices.Sort(repairs.Missing)

	if hasOtherReadings {
		repairs.unsure = unsureLocations(r.Findings, runs)
	}
	failed := l.changedFailures(r, runs)
	var w *reportedPath
	eachPath(r, func(run uint16, name *string, foreign *bool, _ bool) {
		if !w.is(run, *name) {
			w = runs[run][*name]
		}
		*foreign = w.file == ""
		switch {
		case w.file != "":
			*name = w.file
		case len(w.spellings) > 0:
			*name = l.shorten(w.spellings[0])
		case !strings.Contains(*name, "://"):
			*name = "" // the project as a whole
		}
	})
	for at, file := range failed {
		at.Path, at.Foreign = file, false
	}
	return repairs, nil
}

func unsureLocations(findings []*report.Finding, runs map[uint16]map[string]*reportedPath) (unsure []unsureLocation) {
	for _, f := range findings {
		f.EachLocation(func(at *report.Location) {
			if w := runs[f.Run][at.Path]; w != nil && len(w.others) > 0 {
				unsure = append(unsure, unsureLocation{f, at, w})
			}
		})
	}
	return unsure
}

// changedFailures returns, for each file that was not analysed, a changed file that its path is as likely to name.
func (l *Locator) changedFailures(r *report.Report, runs map[uint16]map[string]*reportedPath) map[*report.File]string {
	failed := map[*report.File]string{}
	for i := range r.Failures {
		at := &r.Failures[i].File
		if at.Path == "" {
			continue
		}
		for _, file := range likelyFiles(runs[at.Run][at.Path].others) {
			if slices.Contains(l.changed.endingIn(file), file) {
				failed[at] = file
			}
		}
	}
	return failed
}

// isLog reports whether a report is a series of lines, in which nothing marks where one command's output ends and the next begins.
func isLog(r *report.Report) bool {
	return r.Format == "lines" || r.Format == "rdjsonl"
}

// pathsByRun returns each run's distinct paths, by the way in which they are written.
func pathsByRun(r *report.Report) map[uint16]map[string]*reportedPath {
	runs := map[uint16]map[string]*reportedPath{}
	var w *reportedPath
	eachPath(r, func(run uint16, name *string, _ *bool, primary bool) {
		if !w.is(run, *name) {
			w = runs[run][*name]
		}
		if w == nil {
			if runs[run] == nil {
				runs[run] = map[string]*reportedPath{}
			}
			w = &reportedPath{run: run, written: *name, spellings: spellings(*name, r.EscapedPaths)}
			runs[run][*name] = w
		}
		w.primary = w.primary || primary
	})
	return runs
}

func eachPath(r *report.Report, visit func(run uint16, name *string, foreign *bool, primary bool)) {
	all := func(findings []*report.Finding, current bool) {
		for _, f := range findings {
			f.EachLocation(func(l *report.Location) {
				if l.Path != "" {
					visit(f.Run, &l.Path, &l.Foreign, current && l == &f.Location)
				}
			})
			eachEdit(f, func(edit *report.Edit) {
				if edit.Path != "" {
					visit(f.Run, &edit.Path, new(bool), false)
				}
			})
		}
	}
	all(r.Findings, true)
	all(r.Fixed, false)
	file := func(f *report.File) {
		if f.Path != "" {
			visit(f.Run, &f.Path, &f.Foreign, false)
		}
	}
	for i := range r.Analysed {
		file(&r.Analysed[i])
	}
	for i := range r.Failures {
		file(&r.Failures[i].File)
	}
}

func eachEdit(f *report.Finding, visit func(*report.Edit)) {
	if f.Detail == nil {
		return
	}
	for _, fix := range f.Detail.Fixes {
		for i := range fix.Edits {
			visit(&fix.Edits[i])
		}
	}
}

// belowWorkspace returns the rest of an absolute path that starts at the repository's root.
func (l *Locator) belowWorkspace(name string) (string, bool) {
	if !strings.HasPrefix(name, "/") {
		return "", false
	}
	for _, workspace := range l.Workspaces {
		if rest, ok := strings.CutPrefix(name, clean(strings.ReplaceAll(workspace, `\`, "/"))+"/"); ok {
			return rest, true
		}
	}
	if m := runnerWorkspace.FindStringSubmatch(name); m != nil && m[1] == m[2] {
		return name[len(m[0]):], true
	}
	return "", false
}

// inWorkspace returns the file that a path names beyond doubt, or "".
func (l *Locator) inWorkspace(w *reportedPath) string {
	for _, name := range w.spellings {
		rest, ok := l.belowWorkspace(name)
		if !ok {
			continue
		}
		// A runner's path may come from another repository's run, with this one as a subfolder.
		if under := path.Join(l.Root, rest); l.Root != "" && !strings.HasPrefix(rest, l.Root+"/") && !l.Files.Has(rest) && l.Files.Has(under) {
			return under
		}
		if file := l.file(rest); file != "" {
			return file
		}
	}
	return ""
}

// file returns the repository's file at a path, or "".
func (l *Locator) file(name string) string {
	if l.Follow != nil {
		if target := l.Follow(name); target != "" {
			return target
		}
	}
	if l.Files.Has(name) {
		return name
	}
	return ""
}

// shorten makes a foreign path readable.
func (l *Locator) shorten(name string) string {
	if rest, ok := l.belowWorkspace(name); ok {
		return rest
	}
	if drive.MatchString(name) {
		return name[1:]
	}
	return name
}
