package analyse

import (
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// FilesPlaceholder stands for the changed files in a command.
const FilesPlaceholder = "{files}"

func (t Tool) takesFiles() bool { return strings.Contains(t.Run, FilesPlaceholder) }

// needsFiles reports whether the tool has nothing to do without a file.
func (t Tool) needsFiles() bool { return t.takesFiles() || t.Engine != "" || len(t.Files) > 0 }

// relative returns a path of the repository as seen from the tool's folder, and whether it lies there.
func (t Tool) relative(name string) (string, bool) {
	if t.Directory == "" || t.Directory == "." {
		return name, true
	}
	return strings.CutPrefix(name, t.Directory+"/")
}

var globEscaper = strings.NewReplacer("*", `\*`, "?", `\?`, "[", `\[`, "]", `\]`, "{", `\{`, "}", `\}`)

// matches reports whether a path of the repository fits one of the globs, or lies in a folder that does.
func (t Tool) matches(globs []string, name string) bool {
	return slices.ContainsFunc(globs, func(glob string) bool {
		glob = path.Join(globEscaper.Replace(t.Directory), glob)
		return glob == name || doublestar.MatchUnvalidated(glob, name) || !strings.HasSuffix(glob, "*") && doublestar.MatchUnvalidated(glob+"/**", name)
	})
}

// scope says whether files are wanted under the base's names, and whether unchanged ones are wanted too.
type scope struct{ onBase, all bool }

// filesFor returns the files that a tool is about, as seen from its folder. An engine gets all of them, and so does
// any tool where there is no change.
func (r *Runner) filesFor(ctx context.Context, s *repo.Subject, t Tool, wanted scope) (files []string, err error) {
	if !t.needsFiles() {
		return nil, nil
	}
	var names []string
	if wanted.all || s.Change == nil || t.Engine != "" {
		names, err = s.Analysed.Files.List(ctx)
	} else {
		names, err = changedFiles(ctx, s, t)
	}
	if err != nil {
		return nil, err
	}
	unwanted := func(name string) bool {
		_, inside := t.relative(name)
		return len(t.Files) == 0 && !inside || len(t.Files) > 0 && !t.matches(t.Files, name)
	}
	names = slices.DeleteFunc(slices.Clone(names), unwanted)
	if !t.takesFiles() && t.Engine == "" {
		return names, nil // they only decide whether the tool runs
	}
	names = slices.DeleteFunc(names, r.Policy.For(t.Name, "").Excludes)
	if i := slices.IndexFunc(names, func(name string) bool {
		return s.Changed(name) && s.Analysed.Files.Has(name) && statOrNil(s.Workspace.Root, name) == nil
	}); i >= 0 {
		return nil, fmt.Errorf("%s cannot analyse %s, which the checkout lacks; add it to the sparse checkout, or exclude it", t.Name, names[i])
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		info := statOrNil(s.Workspace.Root, name)
		return info == nil || !info.Mode().IsRegular()
	})
	if wanted.onBase {
		names, err = oldNames(ctx, s, names, unwanted)
		if err != nil {
			return nil, err
		}
	}
	for _, name := range names {
		if name, inside := t.relative(name); inside {
			files = append(files, name)
		}
	}
	return repo.NewNames(files), nil
}

// changedFiles returns the analysed names of the changed files. For a tool that is not given the files,
// deleted ones count too, since a deletion can break others.
func changedFiles(ctx context.Context, s *repo.Subject, t Tool) (names []string, err error) {
	since, err := s.Since(ctx, s.Base.Commit)
	if err != nil {
		return nil, err
	}
	for _, e := range slices.Concat(s.Change.Entries(), since.Entries()) {
		if e.NewPath != "" {
			names = append(names, e.NewPath)
		}
		if e.OldPath != "" && !t.takesFiles() {
			names = append(names, e.OldPath)
		}
	}
	return names, nil
}

// oldNames returns the base's names of files, and the deleted files that are wanted, since code may have moved out of them.
func oldNames(ctx context.Context, s *repo.Subject, names []string, unwanted func(string) bool) (old []string, err error) {
	since, err := s.Since(ctx, s.Base.Commit)
	if err == nil {
		err = since.Refine(ctx, names)
	}
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		if e := since.Entry(name); e == nil {
			old = append(old, name)
		} else if e.OldPath != "" && !e.Copy {
			old = append(old, e.OldPath)
		}
	}
	for _, e := range since.Entries() {
		if e.NewPath == "" && !unwanted(e.OldPath) {
			old = append(old, e.OldPath)
		}
	}
	return old, nil
}

// checkGlobs warns of a skipped tool whose globs fit no file at all, since it would be skipped for ever.
func (j *job) checkGlobs(ctx context.Context, s *repo.Subject) ([]problem.Problem, error) {
	all, err := s.Analysed.Files.List(ctx)
	if err != nil || slices.ContainsFunc(all, func(name string) bool { return j.matches(j.Files, name) }) {
		return nil, err
	}
	return []problem.Problem{problem.Warningf(
		"%s was skipped, and its files match nothing in the repository. They start at its directory, and only ** matches subfolders.", j.Name)}, nil
}

// batches splits files into as few lists as fit a command line.
func batches(files []string, room int) (all [][]string) {
	start, size := 0, 0
	for i, file := range files {
		length := len(quote(file)) + len(" ./")
		size += length
		if size > room && i > start {
			all = append(all, files[start:i])
			start, size = i, length
		}
	}
	return append(all, files[start:])
}
