package gate

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	fix "github.com/hunkgate/hunkgate/internal/repo/patch"
	"github.com/hunkgate/hunkgate/report"
)

// undoFormatting makes the text that a formatter read the analysed one, wherever the file on disk has been rewritten
// since. Its findings then have exact lines. Other reports are taken to be of the file on disk, and are moved back.
func undoFormatting(ctx context.Context, s *repo.Subject, findings []*report.Finding) error {
	patches := map[string][]*report.Patch{}
	for _, f := range findings {
		if patch := f.Details().Patch; patch != nil && f.InRepository() && s.Analysed.Files.OnDisk(f.Path) && !slices.Contains(patches[f.Path], patch) {
			patches[f.Path] = append(patches[f.Path], patch)
		}
	}
	texts, rewritten := map[string][]byte{}, drift{}
	// later holds the patches that were made after the rewrite.
	later := map[*report.Patch]bool{}
	var doubts []repo.Doubt
	for _, path := range slices.Sorted(maps.Keys(patches)) {
		text, err := repo.ReadText(ctx, s.Analysed.Files, path)
		if err != nil {
			return err
		}
		onDisk := repo.DecodeWideLines(text.Lines())
		before, err := textBefore(ctx, s, path, onDisk, patches[path])
		if err != nil {
			return err
		}
		if !slices.Equal(before, onDisk) {
			if s.Head == repo.WorkTree && hasFindingOnNewWords(findings, path, before, onDisk) {
				doubts = append(doubts, repo.Doubt{Path: path, Reason: "a formatter's diff of " + path +
					" seems to hold your own edits too, which hides that they are new; stage them before the formatter runs"})
			}
			texts[path] = []byte(strings.Join(before, ""))
			rewritten[path] = &fileDrift{merged: &diffmap.File{OldPath: path}, rewrite: newRewrite(repo.WithoutBreaks(before), repo.WithoutBreaks(onDisk))}
		}
		for _, patch := range patches[path] {
			switch {
			case fix.SideOf(patch, before) == fix.Before:
			case fix.SideOf(patch, onDisk) == fix.Before:
				later[patch] = true
			case text != nil && s.Changed(path):
				doubts = append(doubts, repo.Doubt{Path: path, Reason: path + " is neither as a formatter's diff found it nor as it left it; run the formatter again"})
			}
		}
	}
	if len(texts) > 0 {
		others := slices.DeleteFunc(slices.Clone(findings), func(f *report.Finding) bool {
			return f.Details().Patch != nil && !later[f.Details().Patch]
		})
		if err := moveBack(ctx, s, others, rewritten); err != nil {
			return err
		}
		if err := s.Restore(ctx, texts); err != nil {
			return err
		}
	}
	s.Doubts = append(s.Doubts, slices.Compact(doubts)...)
	return nil
}

// hasFindingOnNewWords reports whether another tool has a finding on a line with a word that the file lacked before. Formatters add none.
func hasFindingOnNewWords(findings []*report.Finding, path string, before, onDisk []string) bool {
	counts := map[string]int{}
	for _, word := range linemap.Words(strings.Join(onDisk, "")) {
		counts[word]++
	}
	for _, word := range linemap.Words(strings.Join(before, "")) {
		counts[word]--
	}
	return slices.ContainsFunc(findings, func(f *report.Finding) bool {
		return f.Path == path && f.Details().Patch == nil && f.Line > 0 && f.Line <= len(onDisk) &&
			slices.ContainsFunc(linemap.Words(onDisk[f.Line-1]), func(word string) bool { return counts[word] > 0 })
	})
}

// textBefore returns a file's lines before formatters rewrote it, which are those on disk if none did.
func textBefore(ctx context.Context, s *repo.Subject, path string, onDisk []string, patches []*report.Patch) ([]string, error) {
	// Formatters may have run one after another, so the last is undone first.
	lines, left := onDisk, slices.Clone(patches)
	for {
		i := slices.IndexFunc(left, func(p *report.Patch) bool { return fix.SideOf(p, lines) == fix.After })
		if i < 0 {
			break
		}
		lines = fix.Revert(left[i], lines)
		left = slices.Delete(left, i, i+1)
	}
	fits := func(lines []string) bool {
		return slices.ContainsFunc(patches, func(p *report.Patch) bool { return fix.SideOf(p, lines) == fix.Before })
	}
	if fits(lines) || s.Head == repo.WorkTree || !s.Changed(path) {
		return lines, nil
	}
	// A later step has edited the file again, but the commit still has it.
	committed, err := s.History.ReadFile(ctx, s.Analysed.Commit, path)
	if original := repo.NewText(committed).Lines(); err == nil && fits(original) {
		return original, nil
	}
	return lines, ctx.Err()
}

// moveBack moves findings from the rewritten files to their earlier texts, which their edits would not fit.
func moveBack(ctx context.Context, s *repo.Subject, findings []*report.Finding, rewritten drift) error {
	if err := measureFiles(ctx, s, findings, func(path string) bool { return rewritten[path] != nil }); err != nil {
		return err
	}
	for _, f := range findings {
		f.EachLocation(func(l *report.Location) {
			if file := rewritten[l.Path]; file != nil && !l.Foreign {
				file.move(l, nil)
			}
		})
		if f.Detail != nil && rewritten[f.Path] != nil {
			f.Detail.Fixes = slices.Clone(f.Detail.Fixes)
			for i := range f.Detail.Fixes {
				f.Detail.Fixes[i].Edits = nil
			}
		}
	}
	return nil
}
