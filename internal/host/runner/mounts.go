package runner

import (
	"path"
	"slices"
	"strings"
)

// jobContainerWork is where a job's own container has the runner's work folder.
const jobContainerWork = "/__w"

// Mounts are the folders that the runner shares with an action's container. A step that runs outside one has none.
type Mounts []mount

// mount is one folder, as other steps name it and as this step does.
type mount struct{ outside, inside string }

// Mounts returns the folders that this step shares with the job's other steps.
func (r Runner) Mounts() Mounts {
	// RUNNER_WORKSPACE is the one variable that keeps its host path in the container.
	parent, workspace := r.Getenv("RUNNER_WORKSPACE"), r.Getenv("GITHUB_WORKSPACE")
	if _, onHost := cutFolder(workspace, parent); onHost || !path.IsAbs(parent) || !path.IsAbs(workspace) {
		return nil
	}
	var mounts Mounts
	for _, work := range []string{path.Dir(parent), jobContainerWork} {
		mounts = append(mounts, mount{path.Join(work, path.Base(parent), path.Base(r.HostWorkspace())), workspace})
		// Runners before 2.329 do not mount the folder, and leave its host path in the variable.
		if temp := r.Getenv("RUNNER_TEMP"); temp != "" && temp != path.Join(path.Dir(parent), "_temp") {
			mounts = append(mounts, mount{path.Join(work, "_temp"), temp})
		}
		if home := r.Getenv("HOME"); home != "" {
			mounts = append(mounts, mount{path.Join(work, "_temp", "_github_home"), home})
		}
	}
	return mounts
}

// Translate returns the container's name for a path or glob that another step would use. The runner
// does this itself only at the very start of an input, and so not for a second line or after "sarif=".
func (m Mounts) Translate(name string) string {
	for _, folder := range m {
		if rest, ok := cutFolder(name, folder.outside); ok {
			return folder.inside + rest
		}
	}
	return name
}

// Shares reports whether the job's other steps can reach the file that this step knows by an absolute path.
func (m Mounts) Shares(name string) bool {
	return len(m) == 0 || slices.ContainsFunc(m, func(folder mount) bool {
		_, ok := cutFolder(name, folder.inside)
		return ok
	})
}

// cutFolder returns what follows folder in name, and whether name is that folder or lies in it.
func cutFolder(name, folder string) (rest string, ok bool) {
	rest, ok = strings.CutPrefix(name, strings.TrimSuffix(folder, "/"))
	return rest, ok && (rest == "" || rest[0] == '/')
}
