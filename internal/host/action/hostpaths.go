package action

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/outfile"
)

// translatePaths rewrites the host's paths in the inputs to the container's, and refuses those that it cannot reach.
func (c *Config) translatePaths(mounts runner.Mounts) error {
	c.Gate.SourceRoot = mounts.Translate(c.Gate.SourceRoot)
	for i, glob := range c.Gate.Policy.Exclude {
		c.Gate.Policy.Exclude[i] = mounts.Translate(glob)
	}
	if err := translatePatterns(c.Sources.Reports, mounts, c.Gate.Reader); err != nil {
		return fmt.Errorf("reports: %w", err)
	}
	if err := translatePatterns(c.Gate.Baseline, mounts, c.Gate.Reader); err != nil {
		return fmt.Errorf("baseline: %w", err)
	}
	if err := translatePatterns(c.Patterns.ProblemMatchers, mounts, c.Gate.Reader); err != nil {
		return fmt.Errorf("problem-matcher: %w", err)
	}
	for i, target := range c.Exports {
		c.Exports[i].File = mounts.Translate(target.File)
		if err := checkExport(c.Exports[i].File, mounts, c.Gate.Reader); err != nil {
			return fmt.Errorf("export: %w", err)
		}
	}
	return nil
}

// checkExport refuses a file that later steps would not find, and one whose place the pull request could choose.
func checkExport(name string, mounts runner.Mounts, reader input.Reader) error {
	file := reader.Absolute(name)
	if dir := filepath.Dir(file); !mounts.Shares(dir) {
		// A folder that exists, such as /dev, is meant. Any other, and those that only hold the mounts, vanish with the container.
		if _, err := os.Stat(dir); err != nil || isWithin(dir, reader.Dir) {
			return notMounted(name)
		}
	}
	if _, err := os.Readlink(file); err == nil && isWithin(reader.Dir, file) {
		workspace, _ := filepath.EvalSymlinks(reader.Dir)
		if target, err := outfile.Target(file); err == nil && !isWithin(workspace, target) {
			return fmt.Errorf("%s is a symbolic link that leads out of the workspace; name the file that it leads to, if that is meant", name)
		}
	}
	return nil
}

func isWithin(dir, name string) bool {
	_, inside := repo.Workspace{Root: dir}.Relative(name)
	return inside
}

// repositoryGlobs makes the globs that start with the checkout's folder relative to it, as findings' paths are.
func repositoryGlobs(globs []string, w repo.Workspace) []string {
	globs = slices.Clone(globs)
	for i, glob := range globs {
		if relative, inside := w.Relative(glob); inside {
			globs[i] = relative
		}
	}
	return globs
}

// translatePatterns rewrites, in place, patterns that name files to read.
func translatePatterns(patterns []string, mounts runner.Mounts, reader input.Reader) error {
	for i, pattern := range patterns {
		_, _, name := reader.Split(pattern)
		inside := mounts.Translate(name)
		patterns[i] = strings.TrimSuffix(pattern, name) + inside
		if !mounts.Shares(reader.Absolute(inside)) {
			if _, err := reader.Expand(patterns[i : i+1]); err != nil {
				return notMounted(name)
			}
		}
	}
	return nil
}

func notMounted(name string) error {
	return fmt.Errorf("%s is outside the action's container, which sees only the workspace and, from runner 2.329 on, RUNNER_TEMP; use a path in one of them", name)
}
