package analyse

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// leakWarnings names the ways in which the head's code may have reached the base's analysis, where it would make new findings look old.
func (r *Runner) leakWarnings(s *repo.Subject, trials []*trial) []problem.Problem {
	changesPython := slices.ContainsFunc(s.Change.Entries(), func(e *repo.Entry) bool {
		return strings.HasSuffix(e.OldPath, ".py") || strings.HasSuffix(e.OldPath, ".pyi")
	})
	if !changesPython {
		return nil
	}
	_, hook := r.editableInstalls(r.usersWorkTree(s))
	for _, t := range trials {
		if last := t.lastSuccess(); hook != "" && last != nil && last.worstOutput().Root != s.Workspace.Root {
			return []problem.Problem{problem.Warningf("This repository is installed in editable mode (%s), "+
				"so an analyser of the base may import the head's code and miss what the change breaks in other files. "+
				"Put the source folder on PYTHONPATH in its command.", hook)}
		}
	}
	return nil
}

// checkFinished returns an error if a job on the base seems to have left some of its work undone.
func (j *job) checkFinished() error {
	if j.head.worstOutput().Code != 0 && j.failsMoreThan(j.head) && j.analysesLike(j.head.entry) && len(j.head.changedFiles) == 0 {
		worst := j.worstOutput()
		return j.broke(fmt.Sprintf("broke off with exit code %d", worst.Code), "", worst)
	}
	if !j.head.builds {
		return nil
	}
	build, err := j.inspectBuild()
	if err == nil && build.Replayed != "" {
		return j.broke("took its result from a cache", build.Rebuild, output{})
	}
	return err
}

// checkIsOfBase returns an error if the findings of a job name a file or a line that only the head has, as those of the head's daemon do.
func (j *job) checkIsOfBase(ctx context.Context, workspace repo.Workspace, since *repo.Comparison) error {
	copied := slices.Concat(j.setup.taken, j.setup.shared)
	for _, r := range j.reports {
		for _, f := range r.Findings {
			name := f.Path
			if inside, is := workspace.Relative(name); is && filepath.IsAbs(name) {
				name = inside
			} else if since.Entry(name) == nil && statOrNil(workspace.Root, name) == nil {
				name = path.Join(j.Directory, name)
			}
			if f.Line > 0 && since.Entry(name) != nil && !isAmong(name, copied) && onlyHeadHas(ctx, since, name, f.Line) {
				return fmt.Errorf("its output names %s:%d, which only the head has; have it analyse the folder in which it is started", name, f.Line)
			}
		}
	}
	return nil
}

func onlyHeadHas(ctx context.Context, since *repo.Comparison, name string, line int) bool {
	if since.OldEntry(name) == nil {
		return true
	}
	// Some findings lie on the line after the last.
	before, err := since.OldLines(ctx, name)
	if err != nil || line <= len(before)+1 {
		return false
	}
	after, err := since.NewLines(ctx, name)
	return err == nil && line <= len(after)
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
