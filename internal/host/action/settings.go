package action

import (
	"cmp"
	"context"
	"errors"
	"io/fs"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// ReadSettings returns the content of a settings file, or fs.ErrNotExist.
func (j *Job) ReadSettings(ctx context.Context, name string, readFile func(path string) ([]byte, error)) ([]byte, error) {
	absolute := input.Reader{Dir: j.dir}.Absolute(j.step.Mounts().Translate(name))
	j.settingsFiles = append(j.settingsFiles, absolute)
	path, inside := j.workspace().Relative(absolute)
	if inside && j.isPrivileged() {
		// The pull request must not choose the policy of a job that has the base repository's rights.
		return history{api: j.api}.readFile(ctx, "the settings file", cmp.Or(j.target.base, j.event.SHA), path)
	}
	data, err := readFile(absolute)
	hasAllFiles := j.checkout.commit != "" && !repo.IsSparse(j.checkout.dir)
	if !inside || hasAllFiles || !errors.Is(err, fs.ErrNotExist) {
		return data, err
	}
	files, err := j.files(ctx, cmp.Or(j.checkout.commit, j.likelyCommit()))
	if err != nil {
		return nil, err
	}
	return files.Read(ctx, path)
}

// settingsNotices tells reviewers when the change alters its own policy.
func (j *Job) settingsNotices(s *repo.Subject) (notices []problem.Problem) {
	effect := "which decides what this check reports"
	if j.isPrivileged() {
		effect = "which will decide what this check reports once it is merged"
	}
	for _, absolute := range j.settingsFiles {
		path, _ := s.Workspace.Relative(absolute)
		if s.ChangeTo(absolute) != nil || s.Change != nil && s.Change.OldEntry(path) != nil {
			notices = append(notices, problem.Noticef("This change alters `%s`, %s.", path, effect))
		}
	}
	return notices
}
