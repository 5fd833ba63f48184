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
)

// side is a folder that holds the head or the base, with the environment for it.
type side struct {
	root string
	// original is the work tree that root is a copy of, or "".
	original string
	env      []string
}

// job is one tool's run on one side.
type job struct {
	Tool
	side
	scratch tree.Scratch
	files   []string
	// head and configFiles are set on the base: the same tool's job on the head, and the files that are taken from there.
	head        *job
	configFiles []string

	outputs []output
	err     error
	reports []*input.Report
}

func (j *job) dir() string { return filepath.Join(j.root, j.Directory) }

func (j *job) run(ctx context.Context) (outputs []output, err error) {
	if info, err := os.Stat(j.dir()); err != nil || !info.IsDir() {
		return nil, j.broke("has no folder "+j.Directory+" to run in", "correct its directory", output{})
	}
	script, err := withFileArguments(replaceFolder(j.Run, j.original, j.root))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", j.Name, err)
	}
	if j.needsFiles() && len(j.files) == 0 {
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
	for _, files := range lists {
		before := j.reportFiles()
		out, err := j.execute(limited, shellCommand(script, files))
		if err == nil {
			out.Reports, err = j.freshReports(limited, before, out)
		}
		if err != nil {
			return nil, err
		}
		outputs = append(outputs, out)
	}
	return outputs, nil
}
