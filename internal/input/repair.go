package input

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
	// Changed are the files that the change touches.
	Changed []string
	// Follow, if set, returns the file that a path through symbolic links leads to, or "".
	Follow func(name string) string

	listed []string
	byBase map[string][]string
}

// Repairs says how a report's paths were resolved. It counts each distinct path of a finding once, and no related places.
type Repairs struct {
	// Root is the folder that the paths were found to start from.
	Root  string
	Found int
	// ChangedAlternative, if set, is a changed file that one of the paths names from another root, which fits them all too.
	ChangedAlternative string
	// Missing holds the paths that are no file of the repository, sorted.
	Missing []string
	// Ambiguous holds, for each missing path that fits several files equally, those files.
	Ambiguous map[string][]string
}

// reportedPath is one distinct path of a report.
type reportedPath struct {
	spellings []string
	// primary is set when a finding lies there, and it is not only a related place.
	primary bool
	file    string
}

// Repair rewrites every path in r to be relative to the repository's root, or
// marks it as foreign. Hints are folders of the repository where the analyser
// may have run, the likeliest first.
func (l *Locator) Repair(ctx context.Context, r *report.Report, hints []string) (Repairs, error) {
	paths := map[string]*reportedPath{}
	eachPath(r, func(name *string, _ *bool, primary bool) {
		w := paths[*name]
		if w == nil {
			w = &reportedPath{spellings: spellings(*name, r.EscapedPaths)}
			paths[*name] = w
		}
		w.primary = w.primary || primary
	})
	var unresolved []*reportedPath
	for _, name := range slices.Sorted(maps.Keys(paths)) {
		w := paths[name]
		if w.file = l.inWorkspace(w); w.file == "" && len(w.spellings) > 0 {
			unresolved = append(unresolved, w)
		}
	}
	root, ambiguous, err := l.resolve(ctx, unresolved, hints)
	if err != nil {
		return Repairs{}, err
	}

	repairs := Repairs{Root: root, Ambiguous: map[string][]string{}}
	if l.Root == "" {
		repairs.ChangedAlternative = l.changedAlternative(root, unresolved)
	}
	for name, w := range paths {
		switch {
		case !w.primary:
		case w.file != "":
			repairs.Found++
		case len(w.spellings) > 0:
			repairs.Missing = append(repairs.Missing, name)
			if files := ambiguous[w]; len(files) > 0 {
				repairs.Ambiguous[name] = files
			}
		}
	}
	slices.Sort(repairs.Missing)
	eachPath(r, func(name *string, foreign *bool, _ bool) {
		w := paths[*name]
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
	return repairs, nil
}

func eachPath(r *report.Report, visit func(name *string, foreign *bool, primary bool)) {
	location := func(l *report.Location, primary bool) {
		if l.Path != "" {
			visit(&l.Path, &l.Foreign, primary)
		}
	}
	all := func(findings []*report.Finding, primary bool) {
		for _, f := range findings {
			location(&f.Location, primary)
			if f.Detail == nil {
				continue
			}
			for _, places := range [][]report.Place{f.Detail.Related, f.Detail.Steps} {
				for i := range places {
					location(&places[i].Location, false)
				}
			}
			for _, fix := range f.Detail.Fixes {
				for i := range fix.Edits {
					if edit := &fix.Edits[i]; edit.Path != "" {
						visit(&edit.Path, new(bool), false)
					}
				}
			}
		}
	}
	all(r.Findings, true)
	file := func(f *report.File) {
		if f.Path != "" {
			visit(&f.Path, &f.Foreign, false)
		}
	}
	for i := range r.Analysed {
		file(&r.Analysed[i])
	}
	for i := range r.Failures {
		file(&r.Failures[i].File)
	}
	all(r.Fixed, false)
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
