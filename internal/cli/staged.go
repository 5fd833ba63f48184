package cli

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// runStaged runs in a temporary work tree of what would be committed, and compares that with HEAD.
func runStaged(ctx context.Context, p Process, f flags, chosen selection) error {
	dir, err := filepath.EvalSymlinks(p.Dir)
	if err != nil {
		return err
	}
	git := repo.FindGit(dir, p.Env)
	if git == nil {
		return errors.New("--staged needs a git repository, and this folder is in none")
	}
	staged, err := analyse.CopyStaged(ctx, git, p.Env)
	if err != nil {
		return err
	}
	defer staged.Remove()
	s, err := f.resolveReading(p, nil, func(path string) ([]byte, error) {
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
	case s.fix:
		return errors.New("--staged works on a copy, where fixes would be lost; run --fix without it")
	}
	runner, others, err := s.plan(p, chosen)
	if err != nil {
		return err
	}
	for i, target := range s.exports {
		s.exports[i].File = p.reader().Absolute(target.File)
	}
	runner.MoveTo(staged)
	p.Dir, p.Env, s.base, s.diff = staged.Path(dir), runner.Env, "HEAD", ""
	if err := os.MkdirAll(p.Dir, 0o755); err != nil {
		return err
	}
	return runToEnd(ctx, p, s, runner, others)
}
