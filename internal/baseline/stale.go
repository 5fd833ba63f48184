package baseline

import (
	"context"
	"errors"
	"slices"

	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/internal/repo/position"
	"github.com/hunkgate/hunkgate/report"
)

// markStale marks the pairs whose old finding was fixed between the sets' commit and the base commit.
// The change then makes the same mistake again, and the old finding must not excuse it.
func (c *comparison) markStale(ctx context.Context, sets []*Set, sinceSet match.Code, findings []*evidence) error {
	s := c.Subject
	findings = slices.DeleteFunc(slices.Clone(findings), func(e *evidence) bool {
		return e.pair == nil || !s.Changed(e.Path) || slices.ContainsFunc(sets, func(set *Set) bool { return set.Accepted[e.pair.Old] })
	})
	writtenByChange := sets[0].Commit == s.Analysed.Commit && !sets[0].StandsForBase
	if len(findings) == 0 || s.Base.Commit == "" || writtenByChange {
		return nil
	}
	since, err := s.Since(ctx, s.Base.Commit)
	if err != nil {
		return err
	}
	sinceBase := match.Code{Since: since, Files: s.Analysed.Files}
	inSet := &texts{read: sinceSet.OldLines}
	inBase := &texts{read: sinceBase.OldLines}
	current := &texts{read: sinceBase.CurrentLines}
	oldLine := func(e *evidence) string {
		if old := e.pair.Old; old.Line > 0 {
			return inSet.line(ctx, old.Path, old.Line)
		}
		return current.line(ctx, e.Path, e.Line) // the entry was paired by the hash of this text
	}

	var oldPaths, paths []string
	findings = slices.DeleteFunc(findings, func(e *evidence) bool {
		path := e.pair.Old.Path
		current.load(ctx, e.Path)
		if e.Line == 0 || e.Line == 1 && position.NewFile(e.Path, current.lines[e.Path]).IsPlaceholder(e.Finding, &e.Location) {
			// Any line may be the cause of a finding about the whole file, such as that of a dependency's version.
			e.stale = slices.ContainsFunc(current.lines[e.Path], func(text string) bool {
				return inBase.count(ctx, path, text) == 0 && inSet.count(ctx, path, text) > 0 && len(linemap.Words(text)) > 0
			})
			return true
		}
		text := oldLine(e)
		return inBase.count(ctx, path, text) >= max(inSet.count(ctx, path, text), 1)
	})
	for _, e := range findings {
		oldPaths = append(oldPaths, e.pair.Old.Path)
		paths = append(paths, e.Path)
	}
	links, err := sinceBase.Lines(ctx, oldPaths, paths)
	if err != nil {
		return err
	}
	for _, e := range findings {
		switch link := links.Back(linemap.Position{Path: e.Path, Line: e.Line}); link.Kind {
		case linemap.Same:
		case linemap.Edited:
			// The base may have edited the line without fixing it. Undoing a fix leads back towards the old text.
			old := linemap.Tokenise(oldLine(e))
			e.stale = old.Similarity(linemap.Tokenise(current.line(ctx, e.Path, e.Line))) > old.Similarity(linemap.Tokenise(inBase.line(ctx, link.Path, link.Line)))
		default:
			e.stale = true
		}
	}
	return errors.Join(inSet.err, inBase.err, current.err)
}

// texts reads each file of one commit once. It keeps the first error, and the file then counts as empty.
type texts struct {
	read   func(ctx context.Context, path string) ([]string, error)
	lines  map[string][]string
	counts map[string]map[string]int
	err    error
}

func (t *texts) load(ctx context.Context, path string) {
	if t.counts[path] != nil || t.err != nil {
		return
	}
	if t.lines == nil {
		t.lines, t.counts = map[string][]string{}, map[string]map[string]int{}
	}
	var lines []string
	lines, t.err = t.read(ctx, path)
	t.lines[path] = repo.DecodeWideLines(lines)
	t.counts[path] = map[string]int{}
	for _, line := range t.lines[path] {
		t.counts[path][linemap.Squeeze(line)]++
	}
}

func (t *texts) line(ctx context.Context, path string, n int) string {
	t.load(ctx, path)
	if n > len(t.lines[path]) {
		return ""
	}
	return t.lines[path][n-1]
}

// count returns how many lines of a file have that text, apart from white space.
func (t *texts) count(ctx context.Context, path, text string) int {
	t.load(ctx, path)
	return t.counts[path][linemap.Squeeze(text)]
}

// markNewSources marks the pairs whose data flow now starts on a line that the sets' commit does not have.
func markNewSources(ctx context.Context, code match.Code, findings []*evidence) error {
	var flows []*evidence
	var paths []string
	for _, e := range findings {
		if e.pair == nil || e.Detail == nil || len(e.Detail.Steps) == 0 {
			continue
		}
		if source := e.Detail.Steps[0]; source.Line > 0 && code.Since.Entry(source.Path) != nil {
			flows = append(flows, e)
			paths = append(paths, source.Path)
		}
	}
	var oldPaths []string
	for _, e := range flows {
		e.pair.Old.EachLocation(func(l *report.Location) { oldPaths = append(oldPaths, l.Path) })
	}
	links, err := code.Lines(ctx, oldPaths, paths)
	if err != nil {
		return err
	}
	for _, e := range flows {
		source := e.Detail.Steps[0]
		e.newSource = links.Back(linemap.Position{Path: source.Path, Line: source.Line}).Kind == linemap.Gone
	}
	return nil
}
