package local

import (
	"context"
	"path/filepath"
)

// StateFile returns where to keep a file between runs without it showing as a change, or "" outside git.
func (t *Tree) StateFile(ctx context.Context, name string) string {
	if t.git == nil {
		return ""
	}
	dir, err := t.git.Dir(ctx)
	if err != nil {
		return "" // with --diff, git need not be installed
	}
	return filepath.Join(dir, name)
}
