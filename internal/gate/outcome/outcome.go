// Package outcome is the result of judging a change, as plain types. Every output is drawn from it.
package outcome

import (
	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/baseline/coverage"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/report"
)

// Analysis is a tool, and the group under which the user configured it, as in report.Finding.
type Analysis struct{ Tool, Group string }

// Outcome is the decision, with what the reports said besides their findings.
type Outcome struct {
	*annotate.Result
	// Refusal is set when there is no verdict, whatever Result says. The findings are then those of the tools that worked.
	Refusal problem.Refusal
	// UndecidedTools counts the tools, and UndecidedFiles lists the files, whose lack of findings proves nothing.
	UndecidedTools int
	UndecidedFiles []string

	Tools []string
	// Analyses lists each tool once for each group in which it ran.
	Analyses []Analysis
	// Formats maps each tool to the format of its report.
	Formats map[string]string
	// AnonymousFormats are the formats of the clean reports that name no tool, such as "[]".
	// Such a report counts as a run of any tool that writes its format.
	AnonymousFormats []string
	Metrics          []report.Metric
	// Jobs are the web pages of the jobs that made the reports.
	Jobs []string
	// Revisions are the commits that the reports say they describe.
	Revisions []string
	// BaselineCommit is the commit whose line numbers the fixed findings carry, or "" if there is no single one.
	BaselineCommit string
	// Notices are what reviewers must be told even if nothing is reported.
	Notices []string
	// Drift holds the change from the head's text to the analysed text, under the
	// head's path, for each file with findings in which the two differ.
	Drift map[string]*diffmap.File
	// Coverage says where the analysers looked.
	Coverage *coverage.Coverage
	// Snapshot is what to store as the head's baseline. It is nil unless that was asked for and the analysis is complete.
	Snapshot *report.Report
}

// IsRefused reports whether the run has findings to show but no verdict.
func (o *Outcome) IsRefused() bool { return len(o.Refusal) > 0 }
