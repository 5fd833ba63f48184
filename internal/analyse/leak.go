package analyse

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// leakWarnings names the ways in which the head's code may reach the base's analysis, where it would make new findings look old.
func (r *Runner) leakWarnings(s *repo.Subject, commit *tree.Commit, base side) (warnings []problem.Problem) {
	for _, name := range slices.Sorted(maps.Keys(commit.Lacking)) {
		warnings = append(warnings, problem.Warningf(
			"The base was analysed with the head's version of the submodule %s, so findings that its update causes count as old: %s",
			name, plain.Line(maskSecrets(commit.Lacking[name].Error(), nil))))
	}
	changesPython := slices.ContainsFunc(s.Change.Entries(), func(e *repo.Entry) bool {
		return strings.HasSuffix(e.OldPath, ".py") || strings.HasSuffix(e.OldPath, ".pyi")
	})
	if !changesPython || base.original == "" {
		return warnings
	}
	if _, hook := r.editableInstalls(r.usersWorkTree(s)); hook != "" {
		warnings = append(warnings, problem.Warningf("This repository is installed in editable mode (%s), "+
			"so an analyser of the base may import the head's code and miss what the change breaks in other files. "+
			"Put the source folder on PYTHONPATH in its command.", hook))
	}
	return warnings
}

// buildOutput holds the ignored files that may have been made from the head's code, with the time when they were written.
type buildOutput map[string]time.Time

// builtAfter returns the files in ignored folders that were written after a changed file of the folder around, as dist is after src.
func builtAfter(ctx context.Context, git *repo.Git, change *repo.Comparison) buildOutput {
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
	built := buildOutput{}
	ignored, _ := git.Ignored(ctx) // preparing the base meets the same error
	for _, entry := range ignored {
		folder, isFolder := strings.CutSuffix(entry, "/")
		edited, isBesideChange := firstEdit[path.Dir(folder)]
		if !isFolder || !isBesideChange || tree.RoleAround(git.Root, folder) != tree.Loose {
			continue
		}
		_ = fs.WalkDir(os.DirFS(git.Root), folder, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() && tree.RoleOf(filepath.Join(git.Root, name), true, tree.Loose) != tree.Loose {
				return fs.SkipDir
			}
			if info, err := entry.Info(); err == nil && info.Mode().IsRegular() && info.ModTime().After(edited) {
				built[name] = info.ModTime()
			}
			return ctx.Err()
		})
	}
	return built
}

// watch sets back the access time of the build output in root, so that the next read of a file moves it.
func (built buildOutput) watch(root string) {
	for name, written := range built {
		if isAsBuilt(root, name, written) {
			_ = os.Chtimes(filepath.Join(root, name), written.Add(-time.Hour), time.Time{}) // a failure can only add a warning
		}
	}
}

// check returns a warning, if one is due, once the base has been analysed in root. Build output counts only if it was read and not made again.
func (built buildOutput) check(root string) []problem.Problem {
	var read []string
	for name, written := range built {
		if isAsBuilt(root, name, written) && accessTime(filepath.Join(root, name)).After(written.Add(-time.Minute)) {
			read = append(read, filepath.ToSlash(name))
		}
	}
	if len(read) == 0 {
		return nil
	}
	return []problem.Problem{problem.Warningf("The base's analysis read %s, "+
		"which seems to have been built from the head, so what the change breaks in other files may count as old. Make the build part of the analyser's command, or have the analyser skip that folder.", slices.Min(read))}
}

func isAsBuilt(root, name string, written time.Time) bool {
	info := statOrNil(root, name)
	return info != nil && info.Mode().IsRegular() && info.ModTime().Equal(written)
}

func statOrNil(root, path string) fs.FileInfo {
	info, _ := os.Lstat(filepath.Join(root, path))
	return info
}

// checkStayedInCopy returns an error if the output names a changed file in the head's folder, which the analyser must then have read.
func (j *job) checkStayedInCopy(ctx context.Context, change *repo.Comparison) error {
	if j.original == "" {
		return nil
	}
	var named string
	search := func(part []byte) error {
		// The tree's own path ends in that of the user's work tree.
		pieces := bytes.Split(bytes.ReplaceAll(part, []byte(j.root), nil), []byte(j.original+"/"))
		for _, piece := range pieces[1:] {
			named = cmp.Or(named, changedFileAtStart(piece, change))
		}
		return ctx.Err()
	}
	for _, out := range j.outputs {
		if _, err := out.eachFile(func(file stored) (stored, error) { return file, file.eachPart(search) }); err != nil {
			return lostOutput(j.Name, err)
		}
	}
	if named != "" {
		return errors.New("its output names the head's " + named + "; use relative paths in its command and configuration")
	}
	return nil
}

// changedFileAtStart returns the changed file with whose path a text starts, or "".
func changedFileAtStart(text []byte, change *repo.Comparison) string {
	const longestPath = 1024
	line, _, _ := bytes.Cut(text[:min(len(text), longestPath)], []byte("\n"))
	for i, c := range string(line) + "\n" {
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) && change.Entry(string(line[:i])) != nil {
			return string(line[:i])
		}
	}
	return ""
}
