// Package baseline decides which findings are new. Each kind of baseline has a
// subpackage that loads old findings; Compare matches them with the current ones.
package baseline

import (
	"context"

	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// Baseline is a source of old findings.
type Baseline interface {
	Load(ctx context.Context, run *Run) (Contents, error)
}

// Contents is what a baseline holds for a run.
type Contents struct {
	Sets     []*Set
	Problems []problem.Problem
	// trace is set if the findings have been matched already, in several steps.
	trace *Trace
}

// Set holds the findings that some tools had in one commit.
type Set struct {
	// Name is what explanations call the baseline, as in "the baseline file".
	Name string
	// Report has the findings, with repaired paths, and says for which tools and rules the set can speak.
	*report.Report
	// Group is the configured tool that made the report, if that is known. Its failures say nothing about other groups.
	Group string
	// LineHashes is set for a baseline file. See match.Old.
	LineHashes map[*report.Finding]string
	// Measures holds those that a baseline file has stored, since its messages have no numbers.
	Measures map[*report.Finding]float64
	// Unchanged holds current findings that the source has already recognised. Their old counterparts are not in Findings.
	Unchanged []*report.Finding
	// Accepted holds those of Findings that the change itself put into the baseline.
	Accepted map[*report.Finding]bool

	// Commit is the one whose line numbers the findings carry. It is "" when the change is given as a diff.
	Commit string
	// CommitAssumed is set when only a default says which commit that is.
	CommitAssumed bool
	// Since leads from Commit to the analysed files. It may be nil if there are no findings.
	Since *repo.Comparison
	// StandsForBase is set when the set is meant to describe the base commit, even if it was made from
	// another. What happened between the two commits is then neither blamed on the change nor credited to it.
	StandsForBase bool
}
