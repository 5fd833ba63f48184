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
func (j *job) checkContent(ctx context.Context, w *workspace, c checkout, a analysed) error {
	s := &w.subject
	if s.Change == nil || j.config.ReportsRef != "" {
		return nil
	}
	const remedy = ", so the analysers may never have seen the change; check it out before they run, or, " + reportsRefRemedy
	switch {
	case j.event.Name == "workflow_run":
		if c.commit == a.commit {
			return doubtRewrittenFiles(ctx, s)
		}
	case a.inCheckout && c.guessed || c.commit == "" && a.assumed:
		path, err := j.findOutdatedFile(ctx, w, c, a.commit)
		if path != "" {
			s.Doubts = append(s.Doubts, repo.Doubt{Reason: "the workspace lacks what this change adds to " + path + remedy})
		}
		return err
	case a.inCheckout:
		reverted, err := holdsOldSide(ctx, w.checkout, s.Change)
		if reverted {
			s.Doubts = append(s.Doubts, repo.Doubt{Reason: "the edited files in the workspace are as they were before the change" + remedy})
		}
		return err
	}
	return nil
}

// doubtRewrittenFiles adds a doubt for each changed file that an earlier step rewrote, where the workspace's text cannot be used.
func doubtRewrittenFiles(ctx context.Context, s *repo.Subject) error {
	for _, e := range s.Change.Entries() {
		rewritten, err := s.Analysed.Rewritten(ctx, e.NewPath)
		if err != nil {
			return err
		}
		if rewritten {
			s.Doubts = append(s.Doubts, repo.Doubt{Path: e.NewPath, Reason: "an earlier step rewrote " + e.NewPath +
				", and on workflow_run its lines cannot be followed; analyse it as it is committed, or, " + reportsRefRemedy})
		}
	}
	return nil
}

// maxFetched bounds the files that are fetched only to check the workspace.
const maxFetched = 10

// findOutdatedFile returns a changed file that is of an earlier commit, where git cannot say which commit
// the workspace holds. It counts the words of the added lines, since a formatter keeps those.
func (j *job) findOutdatedFile(ctx context.Context, w *workspace, c checkout, commit string) (string, error) {
	files, err := j.files(ctx, commit)
	if err != nil {
		return "", err
	}
	fetched := 0
	for _, e := range w.subject.Change.Entries() {
		if files.Has(e.NewPath) && !w.checkout.Has(e.NewPath) && c.guessed && !repo.IsSparse(c.dir) {
			return e.NewPath, nil
		}
		if fetched == maxFetched || !isRewritten(ctx, files, w.checkout, e.NewPath) {
			continue
		}
		fetched++
		missing, err := wordDifferences(ctx, files, w.checkout, e.NewPath)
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
