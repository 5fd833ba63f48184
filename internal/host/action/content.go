package action

import (
	"context"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"unicode"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// checkContent adds a doubt if the files in the workspace do not have the change.
func (h *Host) checkContent(ctx context.Context) error {
	a, c := h.analysed, h.checkout
	if h.subject.Change == nil || h.reportsRef != "" {
		return nil
	}
	const unseen = ", so the analysers may never have seen the change"
	const remedy = "check it out before they run, or, " + reportsRefRemedy
	switch {
	case h.event.Name == "workflow_run":
		if c.commit == a.commit {
			return h.doubtRewrittenFiles(ctx)
		}
	case a.inCheckout && c.guessed || c.commit == "" && a.assumed:
		path, err := h.findOutdatedFile(ctx)
		if path != "" {
			h.doubt("", remedy, "the workspace lacks what this change adds to %s"+unseen, path)
		}
		return err
	case a.inCheckout:
		reverted, err := holdsOldSide(ctx, h.onDisk, h.subject.Change)
		if reverted {
			h.doubt("", remedy, "the edited files in the workspace are as they were before the change"+unseen)
		}
		return err
	}
	return nil
}

// doubtRewrittenFiles adds a doubt for each changed file that an earlier step rewrote, where the workspace's text cannot be used.
func (h *Host) doubtRewrittenFiles(ctx context.Context) error {
	for _, e := range h.subject.Change.Entries() {
		rewritten, err := h.subject.Analysed.Rewritten(ctx, e.NewPath)
		if err != nil {
			return err
		}
		if rewritten {
			h.doubt(e.NewPath, "analyse it as it is committed, or, "+reportsRefRemedy,
				"an earlier step rewrote %s, and on workflow_run its lines cannot be followed", e.NewPath)
		}
	}
	return nil
}

// maxFetched bounds the files that are fetched only to check the workspace.
const maxFetched = 10

// findOutdatedFile returns a changed file that is of an earlier commit, where git cannot say which commit
// the workspace holds. It counts the words of the added lines, since a formatter keeps those.
func (h *Host) findOutdatedFile(ctx context.Context) (string, error) {
	files, err := h.files(ctx, h.analysed.commit)
	if err != nil {
		return "", err
	}
	fetched := 0
	for _, e := range h.subject.Change.Entries() {
		if files.Has(e.NewPath) && !h.onDisk.Has(e.NewPath) && h.checkout.guessed && !repo.IsSparse(h.checkout.dir) {
			return e.NewPath, nil
		}
		if fetched == maxFetched || !isRewritten(ctx, files, h.onDisk, e.NewPath) {
			continue
		}
		fetched++
		missing, err := wordDifferences(ctx, files, h.onDisk, e.NewPath)
		if err != nil {
			return "", err
		}
		if slices.ContainsFunc(asciiWords(addedText(e)), func(word string) bool { return missing[word] > 0 }) {
			return e.NewPath, nil
		}
	}
	return "", nil
}

// isRewritten reports whether the checkout has another version of one of a commit's files.
func isRewritten(ctx context.Context, commit *github.Files, checkout *repo.Checkout, path string) bool {
	data, err := checkout.Read(ctx, path)
	_, same := repo.AsBlob(data, commit.ID(path))
	return err == nil && commit.Has(path) && !same
}

// wordDifferences returns how much more often each word is in a commit's file than in the workspace's.
func wordDifferences(ctx context.Context, commit, workspace repo.Files, path string) (map[string]int, error) {
	counts := map[string]int{}
	for sign, files := range map[int]repo.Files{1: commit, -1: workspace} {
		data, err := files.Read(ctx, path)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		for _, word := range asciiWords(string(repo.DecodeWide(data))) {
			counts[word] += sign
		}
	}
	return counts, nil
}

// asciiWords leaves out other characters, which git may have converted to another encoding.
func asciiWords(text string) []string {
	return linemap.Words(strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII {
			return ' '
		}
		return r
	}, text))
}

func addedText(e *repo.Entry) string {
	var text strings.Builder
	for _, h := range e.Hunks {
		for _, edit := range h.Edits {
			text.WriteString(strings.Join(h.Lines[edit.New.Start-h.New.Start:][:edit.New.Count], "\n") + "\n")
		}
	}
	return text.String()
}

// holdsOldSide reports whether an earlier step has put back the old version of every file that the change edits.
// One such file alone is no sign of a mistake, since workflows take the analyser's configuration from the base.
func holdsOldSide(ctx context.Context, checkout *repo.Checkout, change *repo.Comparison) (bool, error) {
	fetched := 0
	for _, e := range change.Entries() {
		if e.OldPath != e.NewPath || !e.Patched || len(e.Hunks) == 0 || !checkout.Has(e.NewPath) {
			continue
		}
		text, err := repo.ReadText(ctx, checkout, e.NewPath)
		if err != nil || text == nil || e.Describes(repo.DecodeWideLines(text.Lines())) {
			return false, err
		}
		if fetched == maxFetched {
			continue
		}
		fetched++
		old, err := change.OldLines(ctx, e.OldPath)
		if err != nil || !slices.Equal(repo.WithoutBreaks(old), repo.WithoutBreaks(text.Lines())) {
			return false, err
		}
	}
	return fetched > 0, nil
}
