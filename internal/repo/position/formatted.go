package position

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
	"github.com/hunkgate/hunkgate/internal/repo/patch"
	"github.com/hunkgate/hunkgate/report"
)

// UndoFormatting makes the text that a formatter read the analysed one, wherever the file on disk has been rewritten
// since. Its findings then have exact lines. Other reports are taken to be of the file on disk, and are moved back.
func UndoFormatting(ctx context.Context, s *repo.Subject, findings []*report.Finding) ([]problem.Problem, error) {
	u := &undoing{texts: map[string][]byte{}, files: map[string]*fileMap{}, later: map[*report.Patch]bool{}}
	patches := patchesOnDisk(s, findings)
	for _, path := range slices.Sorted(maps.Keys(patches)) {
		if err := u.add(ctx, s, path, patches[path], findings); err != nil {
			return nil, err
		}
	}
	if len(u.texts) == 0 {
		return u.doubts, nil
	}
	ofFileOnDisk := slices.DeleteFunc(slices.Clone(findings), func(f *report.Finding) bool {
		return f.Details().Patch != nil && !u.later[f.Details().Patch]
	})
	if err := u.moveBack(ctx, s, ofFileOnDisk); err != nil {
		return nil, err
	}
	return u.doubts, s.Restore(ctx, u.texts)
}

// patchesOnDisk returns the formatters' diffs of each file that is on disk.
func patchesOnDisk(s *repo.Subject, findings []*report.Finding) map[string][]*report.Patch {
	patches := map[string][]*report.Patch{}
	for _, f := range findings {
		p := f.Details().Patch
		if p != nil && f.InRepository() && s.Analysed.Files.OnDisk(f.Path) && !slices.Contains(patches[f.Path], p) {
			patches[f.Path] = append(patches[f.Path], p)
		}
	}
	return patches
}

// undoing collects the files that formatters have rewritten on disk.
type undoing struct {
	// texts holds what each of them was before, and files leads there from the text on disk.
	texts map[string][]byte
	files map[string]*fileMap
	// later holds the patches that were made after the rewrite.
	later  map[*report.Patch]bool
	doubts []problem.Problem
}

func (u *undoing) add(ctx context.Context, s *repo.Subject, path string, patches []*report.Patch, findings []*report.Finding) error {
	text, err := repo.ReadText(ctx, s.Analysed.Files, path)
	if err != nil {
		return err
	}
	onDisk := repo.DecodeWideLines(text.Lines())
	before, err := textBefore(ctx, s, path, onDisk, patches)
	if err != nil {
		return err
	}
	doubt := func(text, remedy string) {
		u.doubts = append(u.doubts, problem.Problem{Kind: problem.Doubt, Path: path, Text: text, Remedy: remedy})
	}
	if !slices.Equal(before, onDisk) {
		if s.Head == repo.WorkTree && hasFindingOnNewWords(findings, path, before, onDisk) {
			doubt("a formatter's diff of "+path+" seems to hold your own edits too, which hides that they are new",
				"stage them before the formatter runs")
		}
		u.texts[path] = []byte(strings.Join(before, ""))
		u.files[path] = &fileMap{
			merged:  &diffmap.File{OldPath: path},
			rewrite: newRewrite(repo.WithoutBreaks(before), repo.WithoutBreaks(onDisk)),
		}
	}
	fitsNeither := false
	for _, p := range patches {
		switch {
		case patch.SideOf(p, before) == patch.Before:
		case patch.SideOf(p, onDisk) == patch.Before:
			u.later[p] = true
		default:
			fitsNeither = true
		}
	}
	if fitsNeither && text != nil && s.Changed(path) {
		doubt(path+" is neither as a formatter's diff found it nor as it left it", "run the formatter again")
	}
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
		if f.Path != path || f.Details().Patch != nil || f.Line < 1 || f.Line > len(onDisk) {
			return false
		}
		return slices.ContainsFunc(linemap.Words(onDisk[f.Line-1]), func(word string) bool { return counts[word] > 0 })
	})
}

// textBefore returns a file's lines before formatters rewrote it, which are those on disk if none did.
func textBefore(ctx context.Context, s *repo.Subject, path string, onDisk []string, patches []*report.Patch) ([]string, error) {
	// Formatters may have run one after another, so the last is undone first.
	lines := onDisk
	left := slices.Clone(patches)
	for {
		i := slices.IndexFunc(left, func(p *report.Patch) bool { return patch.SideOf(p, lines) == patch.After })
		if i < 0 {
			break
		}
		lines = patch.Revert(left[i], lines)
		left = slices.Delete(left, i, i+1)
	}
	fits := func(lines []string) bool {
		return slices.ContainsFunc(patches, func(p *report.Patch) bool { return patch.SideOf(p, lines) == patch.Before })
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

// moveBack moves findings from the rewritten files to their earlier texts. Their edits would not fit those, and are dropped.
func (u *undoing) moveBack(ctx context.Context, s *repo.Subject, findings []*report.Finding) error {
	if err := Measure(ctx, s, findings, func(path string) bool { return u.files[path] != nil }); err != nil {
		return err
	}
	for _, f := range findings {
		f.EachLocation(func(l *report.Location) {
			if file := u.files[l.Path]; file != nil && !l.Foreign {
				file.move(l, nil)
			}
		})
		f.Analysed = nil // the earlier text is the analysed one from here on
		if f.Detail != nil && u.files[f.Path] != nil {
			f.Detail.Fixes = slices.Clone(f.Detail.Fixes)
			for i := range f.Detail.Fixes {
				f.Detail.Fixes[i].Edits = nil
			}
		}
	}
	return nil
}
