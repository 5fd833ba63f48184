package action

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/outfile"
)

// InputPath returns the container's name for a file or glob that is to be read. It refuses one that the container cannot see.
func (j *Job) InputPath(name string) (string, error) {
	mounts, reader := j.step.Mounts(), input.Reader{Dir: j.dir}
	inside := mounts.Translate(name)
	if mounts.Shares(reader.Absolute(inside)) {
		return inside, nil
	}
	if _, err := reader.Expand([]string{inside}); err != nil {
		return "", notMounted(name)
	}
	return inside, nil
}

// OutputPath returns the container's name for a file that is to be written. It refuses
// one that later steps would not find, and one whose place the pull request could choose.
func (j *Job) OutputPath(name string) (string, error) {
	mounts := j.step.Mounts()
	name = mounts.Translate(name)
	file := input.Reader{Dir: j.dir}.Absolute(name)
	if dir := filepath.Dir(file); !mounts.Shares(dir) {
		// A folder that exists, such as /dev, is meant. Any other, and those that only hold the mounts, vanish with the container.
		if _, err := os.Stat(dir); err != nil || isWithin(dir, j.dir) {
			return "", notMounted(name)
		}
	}
	if _, err := os.Readlink(file); err == nil && isWithin(j.dir, file) {
		workspace, _ := filepath.EvalSymlinks(j.dir)
		if target, err := outfile.Target(file); err == nil && !isWithin(workspace, target) {
			return "", fmt.Errorf("%s is a symbolic link that leads out of the workspace; name the file that it leads to, if that is meant", name)
		}
	}
	return name, nil
}

// RepositoryPath makes a path or glob that starts with the checkout's folder relative to it, as findings' paths are.
func (j *Job) RepositoryPath(name string) string {
	name = j.step.Mounts().Translate(name)
	if relative, inside := j.workspace().Relative(name); inside {
		return relative
	}
	return name
}

func isWithin(dir, name string) bool {
	_, inside := repo.Workspace{Root: dir}.Relative(name)
	return inside
}

func notMounted(name string) error {
	return fmt.Errorf("%s is outside the action's container, which sees only the workspace and, from runner 2.329 on, RUNNER_TEMP; "+
		"use a path in one of them", name)
}
