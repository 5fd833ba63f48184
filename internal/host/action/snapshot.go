package action

import (
	"context"
	"maps"
	"path"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline/snapshot"
)

// mostDeletions is how many obsolete snapshots one run deletes. The next push deletes more.
const mostDeletions = 10

// storeSnapshot keeps a pushed commit's findings for the pull requests that will start from it.
func (p *publisher) storeSnapshot(ctx context.Context, d *decision) error {
	data, err := snapshot.Encode(d.Snapshot, p.step.Redact)
	if err != nil {
		return err
	}
	refs, err := p.api.Refs(ctx, snapshot.Prefix(p.config.Gate.Name, ""))
	if err != nil {
		return err
	}
	prefix, others := snapshot.Prefix(p.config.Gate.Name, p.target.branch), maps.Clone(refs)
	maps.DeleteFunc(refs, func(ref, _ string) bool { return !strings.HasPrefix(ref, prefix) })
	maps.DeleteFunc(others, func(ref, _ string) bool { return strings.HasPrefix(ref, prefix) })
	stored := snapshot.List(refs)
	message := "Findings of " + p.target.head
	if err := p.api.CreateRefWithFile(ctx, snapshot.NextRef(prefix, stored, p.target.head), message, snapshot.FileName, data); err != nil {
		return err
	}

	var obsolete []string
	kept := 1
	for _, s := range stored {
		if s.Commit == p.target.head || kept == snapshot.KeptPerBranch {
			obsolete = append(obsolete, s.Ref)
		} else {
			kept++
		}
	}
	if len(others) > 0 && p.target.branch == p.defaultBranch {
		orphans, err := p.ofDeletedBranches(ctx, others)
		if err != nil {
			return err
		}
		obsolete = append(obsolete, orphans...)
	}
	for _, ref := range obsolete[:min(len(obsolete), mostDeletions)] {
		if err := p.api.DeleteRef(ctx, ref); err != nil {
			return err
		}
	}
	return nil
}

// ofDeletedBranches returns the snapshots among refs whose branches have been deleted.
func (p *publisher) ofDeletedBranches(ctx context.Context, refs map[string]string) (orphans []string, err error) {
	branches, err := p.api.Refs(ctx, branchPrefix)
	if err != nil {
		return nil, err
	}
	alive := map[string]bool{}
	for ref := range branches {
		alive[snapshot.Prefix(p.config.Gate.Name, strings.TrimPrefix(ref, branchPrefix))] = true
	}
	for _, s := range snapshot.List(refs) {
		if !alive[path.Dir(s.Ref)+"/"] {
			orphans = append(orphans, s.Ref)
		}
	}
	return orphans, nil
}
