package action

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"path/filepath"

	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// loadSettings returns the settings file, or nil if there is none.
func (j *job) loadSettings(ctx context.Context) (*settings.File, error) {
	return settings.Load(j.config.SettingsFile, func(name string) ([]byte, error) {
		absolute, path, inside := j.locateSettings(name)
		if inside && j.isPrivileged() {
			// The pull request must not choose the policy of a job that has the base repository's rights.
			return history{api: j.api}.readFile(ctx, "the settings file", cmp.Or(j.target.base, j.event.SHA), path)
		}
		data, err := settings.ReadFile(absolute)
		if !inside || !errors.Is(err, fs.ErrNotExist) || j.checkout.commit != "" && !repo.IsSparse(j.checkout.dir) {
			return data, err
		}
		files, err := j.files(ctx, cmp.Or(j.checkout.commit, j.likelyCommit()))
		if err != nil {
			return nil, err
		}
		return files.Read(ctx, path)
	})
}

// locateSettings returns the absolute path of a settings file, and its path in the repository if it lies inside.
func (j *job) locateSettings(name string) (absolute, path string, inside bool) {
	if absolute = filepath.Join(j.checkout.dir, name); j.config.SettingsFile != "" {
		absolute = j.config.Gate.Reader.Absolute(j.step.Mounts().Translate(name))
	}
	path, inside = repo.Workspace{Root: j.checkout.dir}.Relative(absolute)
	return absolute, path, inside
}

// settingsNotices tells reviewers when the change alters its own policy.
func (j *job) settingsNotices(s *repo.Subject) (notices []string) {
	names := settings.DefaultNames
	if j.config.SettingsFile != "" {
		names = []string{j.config.SettingsFile}
	}
	effect := "which decides what this check reports."
	if j.isPrivileged() {
		effect = "which will decide what this check reports once it is merged."
	}
	for _, name := range names {
		if absolute, path, _ := j.locateSettings(name); s.ChangeTo(absolute) != nil || s.Change != nil && s.Change.OldEntry(path) != nil {
			notices = append(notices, "This change alters `"+path+"`, "+effect)
		}
	}
	return notices
}
