package file

import (
	"context"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// edit is how the change under judgement loosens a baseline file.
type edit struct {
	name string
	// added counts the entries that it adds, by their identity.
	added map[Entry]int
	// raised counts the measures that it raises or removes.
	raised int
	// droppedTools are those that the file no longer covers.
	droppedTools []string
}

func (b *Baseline) findEdit(ctx context.Context, s *repo.Subject) (e edit, err error) {
	entry := s.ChangeTo(b.Path)
	if entry == nil {
		return e, nil
	}
	var lines []string
	if entry.OldPath != "" {
		lines, err = s.Change.OldLines(ctx, entry.OldPath)
		if err != nil {
			return e, err
		}
	}
	before, after := parseOrEmpty(strings.Join(lines, "")), b.File
	if !s.AnalysedHead() {
		// A test merge also has the entries that the base branch added in the meantime.
		lines, err = s.Change.NewLines(ctx, entry.NewPath)
		if err != nil {
			return e, err
		}
		if head := parseOrEmpty(strings.Join(lines, "")); len(head.Tools) > 0 {
			after = head
		}
	}

	e = edit{name: entry.NewPath, added: map[Entry]int{}}
	measures := map[Entry][]float64{}
	for _, each := range slices.SortedFunc(slices.Values(after.Entries), compareEntries) {
		e.added[identity(each)]++
		measures[identity(each)] = append(measures[identity(each)], each.Measure)
	}
	for _, each := range before.Entries {
		renamed := s.Change.OldEntry(each.Path)
		if renamed != nil && renamed.NewPath != "" && e.added[identity(each)] <= 0 {
			each.Path = renamed.NewPath
		}
		e.added[identity(each)]--
		if now := measures[identity(each)]; len(now) > 0 {
			measures[identity(each)] = now[1:]
			if each.Measure > 0 && (now[0] == 0 || now[0] > each.Measure) {
				e.raised++
			}
		}
	}
	e.droppedTools = slices.DeleteFunc(before.Tools, func(tool string) bool { return slices.Contains(after.Tools, tool) })
	return e, nil
}

// identity returns what is left of an entry when its place among equal lines and its measure are ignored.
func identity(e Entry) Entry {
	e.Nth, e.Measure = 0, 0
	return e
}

// notices returns what reviewers should be told about the edit.
func (e edit) notices(run *baseline.Run) (notices []problem.Problem) {
	added := 0
	for _, count := range e.added {
		added += max(count, 0)
	}
	if added > 0 {
		notices = append(notices, problem.Noticef("This change adds %s to the baseline `%s`. What is listed there is not reported.", plain.Count(added, "finding"), e.name))
	}
	if e.raised > 0 {
		notices = append(notices, problem.Noticef("This change raises or removes %s in the baseline `%s`.", plain.Count(e.raised, "measure"), e.name))
	}
	if len(e.droppedTools) > 0 {
		notices = append(notices, problem.Noticef("This change takes %s out of the baseline `%s`, so %s.", plain.List(e.droppedTools), e.name, run.WithoutBaseline()))
	}
	return notices
}

// accepted returns the findings whose entries the edit added.
func (e edit) accepted(entryOf map[*report.Finding]Entry) map[*report.Finding]bool {
	accepted := map[*report.Finding]bool{}
	for f, entry := range entryOf {
		if e.added[identity(entry)] > 0 {
			accepted[f] = true
		}
	}
	return accepted
}
