package publish

import (
	"context"
	"maps"
	"path"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline/snapshot"
	"github.com/hunkgate/hunkgate/internal/pipeline"
)

const branchPrefix = "refs/heads/"

// mostDeletions is how many obsolete snapshots one run deletes. The next push deletes more.
const mostDeletions = 10

// storeSnapshot keeps a pushed commit's findings for the pull requests that will start from it.
func (p *Publisher) storeSnapshot(ctx context.Context, d *pipeline.Result) error {
	data, err := snapshot.Encode(d.Snapshot, p.Step.Redact)
	if err != nil {
		return err
	}
	refs, err := p.API.Refs(ctx, snapshot.Prefix(p.Name, ""))
	if err != nil {
		return err
	}
	prefix := snapshot.Prefix(p.Name, p.To.Branch)
	others := maps.Clone(refs)
	maps.DeleteFunc(refs, func(ref, _ string) bool { return !strings.HasPrefix(ref, prefix) })
	maps.DeleteFunc(others, func(ref, _ string) bool { return strings.HasPrefix(ref, prefix) })
	stored := snapshot.List(refs)
	message := "Findings of " + p.To.Commit
	if err := p.API.CreateRefWithFile(ctx, snapshot.NextRef(prefix, stored, p.To.Commit), message, snapshot.FileName, data); err != nil {
		return err
	}

	var obsolete []string
	kept := 1
	for _, s := range stored {
		if s.Commit == p.To.Commit || kept == snapshot.KeptPerBranch {
			obsolete = append(obsolete, s.Ref)
		} else {
			kept++
		}
	}
	if len(others) > 0 && p.To.Branch == p.To.DefaultBranch {
		orphans, err := p.ofDeletedBranches(ctx, others)
		if err != nil {
			return err
		}
		obsolete = append(obsolete, orphans...)
	}
	for _, ref := range obsolete[:min(len(obsolete), mostDeletions)] {
		if err := p.API.DeleteRef(ctx, ref); err != nil {
			return err
		}
	}
	return nil
}

// ofDeletedBranches returns the snapshots among refs whose branches have been deleted.
func (p *Publisher) ofDeletedBranches(ctx context.Context, refs map[string]string) (orphans []string, err error) {
	branches, err := p.API.Refs(ctx, branchPrefix)
	if err != nil {
		return nil, err
	}
	alive := map[string]bool{}
	for ref := range branches {
		alive[snapshot.Prefix(p.Name, strings.TrimPrefix(ref, branchPrefix))] = true
	}
	for _, s := range snapshot.List(refs) {
		if !alive[path.Dir(s.Ref)+"/"] {
			orphans = append(orphans, s.Ref)
		}
	}
	return orphans, nil
}
