package analyse

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
)

// side is a folder that holds the head or the base, with the environment for it.
type side struct {
	root string
	// original is the work tree that root is a copy of, or "".
	original string
	env      []string
}

// redirected returns a command with the paths that lead into the work tree leading to this side.
func (s side) redirected(command string) string { return redirectPaths(command, s.original, s.root) }

// job is one tool's run on one side.
type job struct {
	entry
	side
	scratch tree.Scratch
	files   []string
	// inWorkflow is set where made trees have the work tree's own path.
	inWorkflow bool
	onHead
	onBase

	outputs []output
	err     error
	reports []*input.Report
	// wordings counts the findings of the reports.
	wordings map[wording]int
}

// onHead is what only a job in the work tree has.
type onHead struct {
	history
	// unshared are the loose and edited files that the base can only borrow.
	unshared []string
	// allFiles is set if it runs on all its files, because only its settings or dependencies have changed.
	allFiles bool
	// builds is set if its command starts a build tool.
	builds bool
}

// onBase is what only a job in a made tree has.
type onBase struct {
	// head is the same tool's job in the work tree.
	head  *job
	setup setup
	// cacheFile is where its outputs are kept, or "". Cached is set if they came from there.
	cacheFile string
	cached    bool
	// ungenerated is that of its outputs, and is known even if it has none.
	ungenerated []string
	// unwritten are the reports that it wrote and the head's job did not.
	unwritten []string
	problems  []problem.Problem
}

func (j *job) isSkipped() bool { return j.needsFiles() && len(j.files) == 0 }

func (j *job) dir() string { return filepath.Join(j.root, j.Directory) }

func (j *job) run(ctx context.Context) (outputs []output, err error) {
	if info, err := os.Stat(j.dir()); err != nil || !info.IsDir() {
		return nil, j.broke("has no folder "+j.Directory+" to run in", "correct its directory", output{})
	}
	script, err := withFileArguments(j.redirected(j.Run))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", j.Name, err)
	}
	if j.isSkipped() {
		return nil, nil
	}
	limited, cancel := context.WithTimeout(ctx, cmp.Or(j.Timeout, DefaultTimeout))
	defer cancel()
	if j.Engine != "" {
		out, err := j.runEngine(limited)
		return []output{out}, err
	}
	lists := [][]string{nil}
	if j.takesFiles() {
		lists = batches(j.files, commandLineRoom/strings.Count(j.Run, FilesPlaceholder))
	}
	stale := j.reportFiles()
	for _, files := range lists {
		before := j.reportFiles()
		out, err := j.execute(limited, shellCommand(script, files))
		if err == nil {
			out.Reports, err = j.freshReports(limited, stale, before, out)
		}
		if err != nil {
			return nil, err
		}
		outputs = append(outputs, out)
	}
	return outputs, nil
}
