package render

import (
	"slices"
	"sort"
	"strings"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/report"
)

// Summary is the Markdown overview of a run, for the pull request's author.
type Summary struct {
	*outcome.Outcome
	// Name distinguishes the jobs of a matrix.
	Name  string
	Links Links
	// RunURL links to the workflow run, whose step summary has the long form.
	RunURL string
	// Remarks say what was not published. They are not escaped, so they must not contain text from a report.
	Remarks []string
	// Line, if set, returns a line of the commit that Links names, or "". The worst findings show theirs.
	Line func(path string, line int) string
	// Command is the shell command that reproduces a failure locally, or "".
	Command string
	// Long adds each rule's explanation and each finding's trace.
	Long bool
	// Explain adds the findings that were left out, with their reasons.
	Explain bool
}

const (
	maxWarnings = 8
	maxMetrics  = 20
	maxTools    = 8
	// briefList is how many undecided findings a comment and a terminal list.
	briefList = 10
	// minRowBytes is a lower bound on a row's size. It keeps fitRows from rendering rows that cannot fit.
	minRowBytes = 16
)

// Markdown returns the summary in at most size bytes. To fit, it drops whole rows, evenly
// across rules, and says how many it dropped.
func (s Summary) Markdown(size int) string {
	// Escaping can make text five times as long, so every list is limited by bytes as well as by rows.
	table := s.toolTable(size / 16)
	header, footer := s.header(size/8)+table, s.footer(size/8, table == "")
	room := size - len(header) - len(footer)
	tail := fitRows(room/5, min(len(s.Undecided), s.maxUndecided()), s.undecided) + fitRows(room/5, len(s.Fixed), s.fixed)
	if s.Explain {
		tail += fitRows(room/2, len(s.LeftOut), s.leftOut)
	}
	groups := s.group()
	return header + fitRows(room-len(tail), len(s.Reported), groups.markdown) + tail + footer
}

// fitRows calls render with the largest row count, up to rows, whose output fits in size
// bytes, and returns that output.
func fitRows(size, rows int, render func(rows int) string) string {
	if rows == 0 {
		return ""
	}
	rows = min(rows, max(size/minRowBytes, 0))
	if all := render(rows); len(all) <= size {
		return all
	}
	return render(sort.Search(rows, func(n int) bool { return len(render(n+1)) > size }))
}

func (s Summary) header(listSize int) string {
	icon := "✅"
	switch {
	case s.IsRefused():
		icon = refusedIcon
	case s.Failed():
		icon = "❌"
	}
	heading := "### " + icon + " " + Verdict(s.Outcome) + "\n\n" + causes(s.Refusal, listSize/2)
	return heading + alert("IMPORTANT", s.Notices, listSize) + alert("WARNING", s.Warnings, listSize)
}

func alert(kind string, lines []string, size int) string {
	return fitRows(size, min(len(lines), maxWarnings), func(rows int) string {
		var quoted []string
		for _, line := range lines[:rows] {
			quoted = append(quoted, "> "+inlineText(line, maxMessage)+"\n")
		}
		if len(lines) > rows {
			quoted = append(quoted, "> The log has "+plain.Number(len(lines)-rows)+" more.\n")
		}
		return "> [!" + kind + "]\n" + strings.Join(quoted, ">\n") + "\n"
	})
}

func (s Summary) metrics(rows int) string {
	return collapsible("Metrics", list(s.Metrics, rows, func(m report.Metric) string {
		return inlineText(metricLine(m), maxName*2)
	}))
}

func (s Summary) fixed(rows int) string {
	links := Links{Repository: s.Links.Repository, Commit: s.BaselineCommit}
	return collapsible("🎉 "+plain.Count(len(s.Fixed), "finding")+" fixed", list(s.Fixed, rows, func(e annotate.Entry) string {
		return joinNonEmpty(" ", links.place(e.Location), inlineText(e.Message, maxMessage/2), "("+code(RuleName(e.Finding))+")")
	}))
}

// maxUndecided is how many undecided findings are listed. They share a remedy, so a comment needs only some.
func (s Summary) maxUndecided() int {
	if s.Long {
		return len(s.Undecided)
	}
	return briefList
}

func (s Summary) undecided(rows int) string {
	title := plain.Count(len(s.Undecided), "undecided finding")
	items := list(s.Undecided, rows, func(e annotate.Entry) string {
		place := severities[e.Severity].icon + " " + s.Links.place(e.Location)
		return joinNonEmpty(" ", strings.TrimSpace(place), inlineText(e.Message, maxMessage/2), "("+code(RuleName(e.Finding))+")")
	})
	if len(s.Undecided) > visibleRows+1 {
		return collapsible(title, items)
	}
	return "**" + title + "**\n" + items + "\n"
}

func (s Summary) leftOut(rows int) string {
	return collapsible(plain.Count(len(s.LeftOut), "finding")+" left out", list(s.LeftOut, rows, func(e annotate.Entry) string {
		return joinNonEmpty(" ", "**"+reasonLabel(e.Reason, s.Policy)+"**", s.Links.place(e.Location),
			inlineText(e.Message, maxMessage/2), "("+joinNonEmpty("; ", code(RuleName(e.Finding)), escapeMarkdown(e.Basis))+")")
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

func (s Summary) footer(listSize int, nameTools bool) string {
	var b strings.Builder
	b.WriteString(fitRows(listSize, min(len(s.Metrics), maxMetrics), s.metrics))
	sentences := append([]string{Accounting(s.Result), effortSentence(s.Reported)}, s.Remarks...)
	b.WriteString(joinNonEmpty(" ", sentences...) + "\n\n")
	b.WriteString(s.reproduction(listSize / 2))

	var origin []string
	if nameTools {
		for _, tool := range s.Tools[:min(len(s.Tools), maxTools)] {
			origin = append(origin, escapeName(tool))
		}
	}
	for _, revision := range s.Revisions[:min(len(s.Revisions), 2)] {
		if revision != s.Links.Commit {
			origin = append(origin, "analysed at "+code(shortCommit(revision)))
		}
	}
	for _, job := range s.Jobs[:min(len(s.Jobs), 2)] {
		if webURL(job) != "" {
			origin = append(origin, untrustedLink("analysis job", job))
		}
	}
	return b.String() + s.signature(origin...)
}

// reproduction shows the command that reproduces a failure. It leaves out a command that would have to be cut or
// escaped, since that would change what it does.
func (s Summary) reproduction(size int) string {
	needsEscaping := shortenBackticks(plain.Text(s.Command)) != s.Command ||
		slices.ContainsFunc(strings.Split(s.Command, "\n"), commandLine.MatchString)
	if passes := !s.Failed() && !s.IsRefused(); passes || s.Command == "" || len(s.Command) > size || needsEscaping {
		return ""
	}
	lead := "To reproduce this locally:"
	if strings.HasPrefix(s.Command, "hunkgate check") {
		lead = "To reproduce this locally, make the reports and run:"
	}
	return lead + "\n\n" + codeBlock("", s.Command+"\n") + "\n"
}

// signature returns the closing line, which names the check and links to the commit and the run.
func (s Summary) signature(more ...string) string {
	parts := append([]string{escapeName(s.Name)}, more...)
	if s.Links.Commit != "" {
		parts = append(parts, s.Links.commit())
	}
	if s.RunURL != "" {
		parts = append(parts, link("full report", s.RunURL))
	}
	return "<sub>" + joinNonEmpty(" · ", parts...) + "</sub>\n"
}

func shortCommit(id string) string {
	return strings.ToValidUTF8(id[:min(len(id), 7)], "")
}

// FailureVerdict is the verdict of a run that could not be completed.
const FailureVerdict = "This check could not be completed, so it fails"

const (
	refusedIcon = "⚠️"
	// maxCauses is how many bytes are shown of the reasons why there is no verdict.
	maxCauses = 4000
)

// Failure returns the summary of a run that has neither a verdict nor findings to show.
func (s Summary) Failure(cause error) string {
	return "### " + refusedIcon + " " + FailureVerdict + "\n\n" + causes(problem.RefusalFor(cause), maxCauses) + s.signature()
}

// causes gives each problem a paragraph. They get equal shares of size, so that one tool's output cannot crowd out the next tool.
func causes(refusal problem.Refusal, size int) string {
	var b strings.Builder
	for _, p := range refusal {
		b.WriteString(inlineText(p.Error(), min(size, maxCauses)/len(refusal)) + "\n\n")
	}
	return b.String()
}
