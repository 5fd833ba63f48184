package cli

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/host/local"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// runStaged runs in a temporary work tree of what would be committed, and compares that with HEAD.
func runStaged(ctx context.Context, p Process, f flags, chosen selection, cacheDir string) error {
	dir, err := filepath.EvalSymlinks(p.Dir)
	if err != nil {
		return err
	}
	git := repo.FindGit(dir, p.Env)
	if git == nil {
		return errors.New("--staged needs a git repository, and this folder is in none")
	}
	staged, err := analyse.CopyStaged(ctx, git, cacheDir)
	if err != nil {
		return err
	}
	defer staged.Remove(ctx)

	from := sources{dir: p.Dir, locate: func(kind pathKind, path string) (string, error) {
		if kind == exportPath {
			return p.reader().Absolute(path), nil // a file in the copy would vanish with it
		}
		return path, nil
	}}
	s, err := f.resolveLocally(from, func(path string) ([]byte, error) {
		if data, err := settings.ReadFile(staged.Path(path)); !errors.Is(err, fs.ErrNotExist) {
			return data, err
		}
		return settings.ReadFile(path) // a settings file that git does not track still applies
	})
	switch {
	case err != nil:
		return err
	case s.given["base"] || s.given["diff"]:
		return errors.New("--staged compares with HEAD; leave out --base and --diff")
	case s.Fix:
		return errors.New("--staged works on a copy, where fixes would be lost; run --fix without it")
	}
	if err := s.planRun(f, chosen); err != nil {
		return err
	}
	for i, path := range s.SettingsFile.Paths {
		s.SettingsFile.Paths[i] = staged.Path(path)
	}
	s.local = local.Options{Base: "HEAD", Site: s.site(p)}
	s.local.Site.Staged = staged
	p.Dir = staged.Path(dir)
	p.Env = staged.Env(p.Env)
	if err := os.MkdirAll(p.Dir, 0o755); err != nil {
		return err
	}
	return judgeLocally(ctx, p, s)
}
