package publish

import (
	"context"
	"strings"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// maxFetchedForDisplay bounds the files that are fetched only to show a line of them.
const maxFetchedForDisplay = 3

// headLines gives the summary its lines of code. A report can name any file of the workspace, so
// the text comes from GitHub, or from a file whose blob id shows that it is the head's.
type headLines struct {
	api     *github.Client
	subject *repo.Subject
	fetched map[string][]byte
	// failed is set once a fetch has failed, since retrying uses up time that publishing may need.
	failed bool
}

// line returns the text of a line of the head, or "" if the file cannot be read. Only a file that the change leaves untouched costs a request.
func (h *headLines) line(ctx context.Context, path string, number int) string {
	change := h.subject.Change
	if change == nil {
		return ""
	}
	if entry := change.Entry(path); entry != nil {
		for _, hunk := range entry.Hunks {
			if i := number - hunk.New.Start; i >= 0 && i < len(hunk.Lines) {
				return lineOf([]byte(hunk.Lines[i]), 1)
			}
		}
		if change.Local == nil {
			return ""
		}
		data, _ := change.Local(ctx, path) // it gives nothing for a file that is not the head's
		return lineOf(data, number)
	}
	if _, known := h.fetched[path]; !known && !h.failed && len(h.fetched) < maxFetchedForDisplay {
		data, err := h.api.ReadFile(ctx, h.subject.Head, path)
		h.failed = err != nil
		if !h.failed {
			h.fetched[path] = data
		}
	}
	return lineOf(h.fetched[path], number)
}

// lineOf returns the text of a line, or "" if the file is binary.
func lineOf(data []byte, number int) string {
	if text := repo.NewText(repo.DecodeWide(data)).Line(number); !strings.Contains(text, "\x00") {
		return text
	}
	return ""
}
