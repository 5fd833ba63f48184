package cli

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// enterStaged returns a process that runs in a temporary work tree of what would be committed, and sets the options to compare that with HEAD.
func enterStaged(ctx context.Context, p Process, s *optionValues) (inside Process, remove func(), err error) {
	dir, err := filepath.EvalSymlinks(p.Dir)
	if err != nil {
		return p, nil, err
	}
	git := repo.FindGit(dir, p.Env)
	switch {
	case git == nil:
		return p, nil, errors.New("--staged needs a git repository, and this folder is in none")
	case s.given["base"] || s.given["diff"]:
		return p, nil, errors.New("--staged compares with HEAD; leave out --base and --diff")
	case s.fix:
		return p, nil, errors.New("--staged works on a copy, where fixes would be lost; run --fix without it")
	}
	staged, err := analyse.CopyStaged(ctx, git, p.Env)
	if err != nil {
		return p, nil, err
	}
	for i, target := range s.exports {
		s.exports[i].File = below(p.Dir, target.File)
	}
	here, _ := filepath.Rel(git.Root, dir) // the root was found above dir
	p.Dir, p.Env, s.base, s.diff = filepath.Join(staged.Root, here), staged.Env, "HEAD", ""
	if err := os.MkdirAll(p.Dir, 0o755); err != nil {
		staged.Remove()
		return p, nil, err
	}
	return p, staged.Remove, nil
}
