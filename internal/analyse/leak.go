package analyse

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// leaks watches the ways in which the head's code may reach the base's analysis, where it would make new findings look old.
type leaks struct {
	warnings []problem.Problem
	// built holds the ignored files that may have been made from the head's code, with the time when they were written.
	built map[string]time.Time
}

// findLeaks looks at the head, before the base is prepared.
func (r *Runner) findLeaks(ctx context.Context, s *repo.Subject, git *repo.Git) leaks {
	found := leaks{built: builtAfter(ctx, git, s.Change)}
	submodules, _ := git.Submodules(ctx) // preparing the base meets the same error
	for _, name := range submodules {
		if !s.Changed(name) {
			continue
		}
		if sub, commit := git.Submodule(ctx, s.Base.Commit, name); sub != nil && (r.InPlace || !sub.Has(ctx, commit)) {
			found.warnings = append(found.warnings, problem.Warningf(
				"The base was analysed with the head's version of the submodule %s, so findings that its update causes count as old.", name))
		}
	}
	changesPython := slices.ContainsFunc(s.Change.Entries(), func(e *repo.Entry) bool {
		return strings.HasSuffix(e.OldPath, ".py") || strings.HasSuffix(e.OldPath, ".pyi")
	})
	installedFrom := git.Root
	if r.Staged != nil {
		installedFrom = r.Staged.original
	}
	if _, hook := r.editableInstalls(installedFrom); hook != "" && changesPython && !r.InPlace {
		found.warnings = append(found.warnings, problem.Warningf("This repository is installed in editable mode (%s), "+
			"so an analyser of the base may import the head's code and miss what the change breaks in other files. Put the source folder on PYTHONPATH in its command.", hook))
	}
	return found
}

// builtAfter returns the files in ignored folders that were written after a changed file of the folder around, as dist is after src.
func builtAfter(ctx context.Context, git *repo.Git, change *repo.Comparison) map[string]time.Time {
	firstEdit := map[string]time.Time{}
	for _, e := range change.Entries() {
		info := statOrNil(git.Root, e.NewPath)
		for dir := e.NewPath; info != nil && dir != "" && dir != "."; {
			dir = path.Dir(dir)
			if first, known := firstEdit[dir]; !known || info.ModTime().Before(first) {
				firstEdit[dir] = info.ModTime()
			}
		}
	}
	built := map[string]time.Time{}
	ignored, _ := git.Ignored(ctx) // preparing the base meets the same error
	for _, entry := range ignored {
		folder, isFolder := strings.CutSuffix(entry, "/")
		edited, isBesideChange := firstEdit[path.Dir(folder)]
		if !isFolder || !isBesideChange {
			continue
		}
		_ = walk(ctx, git.Root, []string{folder}, buildOutput, func(name string, entry fs.DirEntry, r role) error {
			if r != buildOutput {
				return fs.SkipDir
			}
			if info, err := entry.Info(); err == nil && info.Mode().IsRegular() && info.ModTime().After(edited) {
				built[name] = info.ModTime()
			}
			return nil
		})
	}
	return built
}

// watch sets back the access time of the build output in root, so that the next read of a file moves it.
func (l leaks) watch(root string) {
	for name, written := range l.built {
		if isAsBuilt(root, name, written) {
			_ = os.Chtimes(filepath.Join(root, name), written.Add(-time.Hour), time.Time{}) // a failure can only add a warning
		}
	}
}

// check returns the warnings, once the base has been analysed in root. Build output counts only if it was read and not made again.
func (l leaks) check(root string) []problem.Problem {
	var read []string
	for name, written := range l.built {
		if isAsBuilt(root, name, written) && accessTime(filepath.Join(root, name)).After(written.Add(-time.Minute)) {
			read = append(read, filepath.ToSlash(name))
		}
	}
	if len(read) == 0 {
		return l.warnings
	}
	return append(l.warnings, problem.Warningf("The base's analysis read %s, "+
		"which seems to have been built from the head, so what the change breaks in other files may count as old. Make the build part of the analyser's command, or have the analyser skip that folder.", slices.Min(read)))
}

func isAsBuilt(root, name string, written time.Time) bool {
	info := statOrNil(root, name)
	return info != nil && info.Mode().IsRegular() && info.ModTime().Equal(written)
}

// checkStayedInCopy returns an error if the output names a changed file in the head's folder, which the analyser must then have read.
func (j *job) checkStayedInCopy(change *repo.Comparison) error {
	for _, out := range j.outputs {
		texts := [][]byte{out.Stdout, out.Stderr}
		for _, file := range out.Reports {
			texts = append(texts, file.Content)
		}
		for _, text := range texts {
			if j.original == "" || !bytes.Contains(text, []byte(j.original+"/")) {
				continue
			}
			for _, e := range change.Entries() {
				if e.NewPath != "" && bytes.Contains(bytes.ReplaceAll(text, []byte(j.root), nil), []byte(j.original+"/"+e.NewPath)) {
					return errors.New("its output names the head's " + e.NewPath + "; use relative paths in its command and configuration")
				}
			}
		}
	}
	return nil
}
