package analyse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// entry is a tool as one side's settings have it, with the options that apply to it.
type entry struct {
	Tool
	// prepare is the tool's own command, or else the general one.
	prepare, install string
	share            []string
}

func (s Settings) entryOf(t Tool) entry {
	return entry{Tool: t, prepare: cmp.Or(t.Prepare, s.Prepare), install: s.Install, share: s.Share}
}

// prepareCommand returns the command prepare with its folder. A tool's own runs in its directory, and the general one at the root.
func (e entry) prepareCommand() command {
	if e.Prepare != "" {
		return command{text: e.prepare, folder: e.Directory}
	}
	return command{text: e.prepare}
}

// analysesLike reports whether two entries give the same findings for the same files.
func (e entry) analysesLike(other entry) bool {
	essence := func(e entry) []any {
		return []any{e.Run, e.Engine, string(e.EngineConfig), path.Clean(e.Directory), e.Reports, e.Format, e.Patterns, e.Files, e.prepare, e.share}
	}
	return fmt.Sprintf("%#v", essence(e)) == fmt.Sprintf("%#v", essence(other))
}

// history is what the change does to one tool's settings.
type history struct {
	// past is the base's entry under the tool's present name, or nil if the base does not run it.
	past *entry
	// changedFiles are the config files that the change adds, edits or deletes.
	changedFiles []string
	// localFiles are the config files that git does not track, which apply to both sides.
	localFiles []string
}

// differsFrom reports whether the base's settings are others than now.
func (h history) differsFrom(now entry) bool {
	return h.past == nil || !h.past.analysesLike(now) || len(h.changedFiles) > 0
}

// traceSettings gives each job of the head the history of its settings.
func (r *Runner) traceSettings(ctx context.Context, s *repo.Subject) error {
	if s.Change == nil {
		return nil
	}
	since, err := s.Since(ctx, s.Base.Commit)
	if err != nil {
		return err
	}
	var changed, local []string
	for _, e := range since.Entries() {
		changed = append(changed, e.OldPath, e.NewPath)
	}
	isSetting := func(name string) bool { return name != "" && (r.isSettingsFile(s, name) || r.isConfigFile(name)) }
	if r.git != nil && slices.ContainsFunc(changed, isSetting) {
		untracked, _, err := r.git.Undiffed(ctx)
		if err != nil {
			return err
		}
		local = slices.DeleteFunc(untracked, func(name string) bool {
			return !isSetting(name) || since.Entry(name) == nil || since.OldEntry(name) != nil
		})
	}
	changed = slices.DeleteFunc(repo.NewNames(changed), func(name string) bool { return name == "" || slices.Contains(local, name) })
	before, err := r.baseSettings(ctx, s, changed)
	if err != nil {
		return err
	}
	for _, j := range r.head {
		j.past = before.pastOf(j.entry)
		isForeign := func(name string) bool {
			return !j.matches(j.ConfigFiles, name) && (j.past == nil || !j.past.matches(j.past.ConfigFiles, name))
		}
		j.changedFiles = slices.DeleteFunc(slices.Clone(changed), isForeign)
		j.localFiles = slices.DeleteFunc(slices.Clone(local), isForeign)
	}
	return nil
}

func (r *Runner) isConfigFile(name string) bool {
	return slices.ContainsFunc(r.Tools, func(t Tool) bool { return t.matches(t.ConfigFiles, name) })
}

func (r *Runner) isSettingsFile(s *repo.Subject, name string) bool {
	return slices.Contains(r.settingsNames(s), name)
}

// settingsNames returns the paths in the repository at which a settings file would be used, in their order.
func (r *Runner) settingsNames(s *repo.Subject) (names []string) {
	for _, file := range r.SettingsFile.Paths {
		if r.Staged != nil {
			file = r.Staged.Path(file)
		}
		if name, inside := s.Workspace.Relative(file); inside {
			names = append(names, name)
		}
	}
	return names
}

// baseSettings returns what the same flags and inputs give on the base. Changed are the tracked files that differ there.
func (r *Runner) baseSettings(ctx context.Context, s *repo.Subject, changed []string) (Settings, error) {
	names := r.settingsNames(s)
	if s.Base.Commit == "" || !slices.ContainsFunc(names, func(name string) bool { return slices.Contains(changed, name) }) {
		return r.Settings, nil
	}
	var data []byte
	for _, name := range names {
		content, err := s.History.ReadFile(ctx, s.Base.Commit, name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return Settings{}, fmt.Errorf("cannot read the base's %s: %w", name, err)
		}
		data = content
		break
	}
	before, err := r.SettingsFile.Parse(data)
	if err != nil {
		return r.Settings, nil //nolint:nilerr // the change mends the file, so its settings are the only ones there are
	}
	before.Tools = r.placed(s, before.Tools)
	before.Prepare, before.Install = r.Staged.redirected(before.Prepare), r.Staged.redirected(before.Install)
	return before, nil
}

// pastOf returns the entry that runs the same tool as now, or nil. The change's options fill its gaps.
func (s Settings) pastOf(now entry) *entry {
	sameCommand := func(t Tool) bool { return t.Run == now.Run && t.Engine == now.Engine }
	for _, isSame := range []func(Tool) bool{
		func(t Tool) bool { return strings.EqualFold(t.Name, now.Name) },
		func(t Tool) bool { return sameCommand(t) && t.Directory == now.Directory },
		sameCommand,
	} {
		i := slices.IndexFunc(s.Tools, isSame)
		if i < 0 {
			continue
		}
		past := s.entryOf(s.Tools[i])
		past.Name = now.Name
		past.Timeout = max(cmp.Or(past.Timeout, DefaultTimeout), cmp.Or(now.Timeout, DefaultTimeout))
		past.install = cmp.Or(past.install, now.install)
		if past.prepare == "" {
			past.Prepare, past.prepare = now.Prepare, now.prepare
		}
		if len(past.share) == 0 {
			past.share = now.share
		}
		return &past
	}
	return nil
}
