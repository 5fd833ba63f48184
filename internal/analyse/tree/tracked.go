package tree

import (
	"context"
	"path"
	"path/filepath"
)

// trackedPlan says where each file of a commit comes from.
type trackedPlan struct {
	fromGit []string
	// copied are those that the work tree has as the commit has them, or as an earlier step left them.
	copied []string
	// absent are those that a sparse checkout leaves out.
	absent []string
}

func planTracked(ctx context.Context, c *Commit, withEdits bool) (plan trackedPlan, err error) {
	var differing []string
	if withEdits && !c.isFormer {
		differing, err = c.git.Committed(ctx, c.id)
	} else {
		differing, err = c.git.Differing(ctx, c.id)
	}
	if err != nil {
		return plan, err
	}
	_, marked, err := c.git.Undiffed(ctx)
	if err != nil {
		return plan, err
	}

	differs := map[string]bool{}
	for _, name := range differing {
		differs[name] = true
	}
	// leftOut holds the files that a sparse checkout lacks, and the folders that it lacks with them.
	leftOut := map[string]bool{}
	for _, name := range marked {
		if !withEdits {
			differs[name] = true // git has been told not to look at it, so it may hold an edit
		}
		for ; name != "." && !leftOut[name] && !exists(filepath.Join(c.git.Root, name)); name = path.Dir(name) {
			leftOut[name] = true
		}
	}

	for _, e := range c.entries {
		switch {
		case len(leftOut) > 0 && isBelowAny(e.Path, leftOut):
			plan.absent = append(plan.absent, e.Path)
		case e.IsSubmodule:
		case differs[e.Path]:
			plan.fromGit = append(plan.fromGit, e.Path)
		default:
			plan.copied = append(plan.copied, e.Path)
		}
	}
	return plan, nil
}

// isBelowAny reports whether a path, or a folder around it, is among paths.
func isBelowAny(name string, paths map[string]bool) bool {
	for ; name != "."; name = path.Dir(name) {
		if paths[name] {
			return true
		}
	}
	return false
}
