package render

import (
	"sort"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// Summary is the page that tells a pull request's author where they stand.
type Summary struct {
	*outcome.Outcome
	// Name tells matrix legs apart.
	Name  string
	Links Links
	// RunURL is the workflow run, whose own summary is the long form.
	RunURL string
	// Remarks say what was not published, in our own words.
	Remarks []string
	// Long adds each rule's explanation and each finding's trace.
	Long bool
	// Explain adds the findings that were left out, with their reasons.
	Explain bool
}

const (
	mostWarnings = 8
	mostMetrics  = 20
	mostTools    = 8
	// smallestRow bounds how many rows a budget can hold, so that no more are drawn.
	smallestRow = 16
)

// Markdown returns the summary in at most size bytes. It is cut on whole rows,
// evenly over the rules, and says what was left out.
func (s Summary) Markdown(size int) string {
	// Escaping can make text five times as long, so no list may go by its count of rows alone.
	head, foot := s.head(size/8), s.foot(size/8)
	room := size - len(head) - len(foot)
	tail := fit(room/5, len(s.Fixed), s.fixed)
	if s.Explain {
		tail += fit(room/2, len(s.LeftOut), s.leftOut)
	}
	groups := s.group(s.Reported)
	return head + fit(room-len(tail), len(s.Reported), groups.markdown) + tail + foot
}

// fit returns the drawing with the most rows that has at most size bytes.
func fit(size, rows int, draw func(rows int) string) string {
	if rows == 0 {
		return ""
	}
	rows = min(rows, max(size/smallestRow, 0))
	if all := draw(rows); len(all) <= size {
		return all
	}
	return draw(sort.Search(rows, func(n int) bool { return len(draw(n+1)) > size }))
}

func (s Summary) head(listSize int) string {
	icon := "✅"
	if s.Failed() {
		icon = "❌"
	}
	var b strings.Builder
	b.WriteString("### " + icon + " " + Verdict(s.Result) + "\n\n")
	b.WriteString(alert("IMPORTANT", s.Notices, listSize))
	b.WriteString(alert("WARNING", s.Warnings, listSize))
	return b.String()
}

func alert(kind string, lines []string, size int) string {
	return fit(size, min(len(lines), mostWarnings), func(rows int) string {
		var quoted []string
		for _, line := range lines[:rows] {
			quoted = append(quoted, "> "+sentence(line, maxMessage)+"\n")
		}
		if len(lines) > rows {
			quoted = append(quoted, "> The log has "+plain.Number(len(lines)-rows)+" more.\n")
		}
		return "> [!" + kind + "]\n" + strings.Join(quoted, ">\n") + "\n"
	})
}

func (s Summary) metrics(rows int) string {
	return folded("Metrics", list(s.Metrics, rows, func(m report.Metric) string {
		return sentence(metricLine(m), maxName*2)
	}))
}

func (s Summary) fixed(rows int) string {
	links := Links{Repository: s.Links.Repository, Commit: s.BaselineCommit}
	return folded("🎉 "+plain.Count(len(s.Fixed), "finding")+" fixed", list(s.Fixed, rows, func(e annotate.Entry) string {
		return joinSet(" ", links.place(e.Location), sentence(e.Message, maxMessage/2), "("+code(RuleName(e.Finding))+")")
	}))
}

func (s Summary) leftOut(rows int) string {
	return folded(plain.Count(len(s.LeftOut), "finding")+" left out", list(s.LeftOut, rows, func(e annotate.Entry) string {
		return joinSet(" ", "**"+reasonWords(e.Reason, s.Policy)+"**", s.Links.place(e.Location),
			sentence(e.Message, maxMessage/2), "("+joinSet("; ", code(RuleName(e.Finding)), prose(e.Basis))+")")
	}))
}

func list[T any](entries []T, rows int, row func(T) string) string {
	var b strings.Builder
	for _, e := range entries[:rows] {
		b.WriteString("- " + row(e) + "\n")
	}
	if rows < len(entries) {
		b.WriteString("- and " + plain.Number(len(entries)-rows) + " more, left out for lack of room\n")
	}
	return b.String()
}

func (s Summary) foot(listSize int) string {
	var b strings.Builder
	b.WriteString(fit(listSize, min(len(s.Metrics), mostMetrics), s.metrics))
	b.WriteString(joinSet(" ", append([]string{Accounting(s.Result), effort(s.Reported)}, s.Remarks...)...) + "\n\n")

	var origin []string
	for _, tool := range s.Tools[:min(len(s.Tools), mostTools)] {
		origin = append(origin, prose(plain.Cut(tool, maxName)))
	}
	for _, revision := range s.Revisions[:min(len(s.Revisions), 2)] {
		if revision != s.Links.Commit {
			origin = append(origin, "analysed at "+code(shortCommit(revision)))
		}
	}
	for _, job := range s.Jobs[:min(len(s.Jobs), 2)] {
		if webURL(job) != "" {
			origin = append(origin, reportedLink("analysis job", job))
		}
	}
	return b.String() + s.signature(origin...)
}

// signature says who is speaking, and about which commit.
func (s Summary) signature(more ...string) string {
	parts := append([]string{prose(plain.Cut(s.Name, maxName))}, more...)
	if s.Links.Commit != "" {
		parts = append(parts, s.Links.commit())
	}
	if s.RunURL != "" {
		parts = append(parts, link("full report", s.RunURL))
	}
	return "<sub>" + joinSet(" · ", parts...) + "</sub>\n"
}

func shortCommit(id string) string {
	return strings.ToValidUTF8(id[:min(len(id), 7)], "")
}

// FailureVerdict stands in for the verdict when there is none.
const FailureVerdict = "This check could not be completed, so it fails"

// Failure returns the summary of a run that reached no decision.
func (s Summary) Failure(cause error) string {
	const maxCause = 4000
	return "### ⚠️ " + FailureVerdict + "\n\n" + sentence(cause.Error(), maxCause) + "\n\n" + s.signature()
}
