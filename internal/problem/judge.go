package problem

import (
	"slices"

	"github.com/hunkgate/hunkgate/internal/plain"
)

// Gate is what the findings alone say about a run.
type Gate struct {
	Failed bool
	// Tolerated is how many more findings could count before the gate fails.
	Tolerated int
	// AllowIncomplete is the user's permission to pass although an analyser failed.
	AllowIncomplete bool
	// Unjudged holds the files with a finding that could fail the gate, and is left out only for the line that it is on.
	Unjudged map[string]bool
}

// Remarks are what is said beside a verdict.
type Remarks struct {
	Notices, Warnings []string
}

const (
	// maxDoubts is how many doubts become warnings. One mistake can raise a doubt for every file.
	maxDoubts = 3
	// maxBreakdown is how many bytes of an analyser's breakdown a warning quotes.
	maxBreakdown = 400
)

// Judge returns the first problem that forbids a verdict, as an error that ends the run with exit code 2.
// If there is none, it returns what is to be said about the problems, each remark once.
func Judge(problems []Problem, gate Gate) (Remarks, error) {
	var remarks Remarks
	doubts := 0
	for _, p := range problems {
		if p.Finding != nil && gate.Failed {
			continue // no other view of one finding could make the gate pass
		}
		if gate.isRefusedBy(p) {
			return Remarks{}, p
		}
		switch p.Kind {
		case Notice:
			remarks.Notices = appendNew(remarks.Notices, p.Summary())
		case Misplaced:
			gate.Tolerated--
		case Doubt:
			doubts++
			if doubts <= maxDoubts {
				remarks.Warnings = appendNew(remarks.Warnings, p.warning())
			}
		default:
			remarks.Warnings = appendNew(remarks.Warnings, p.warning())
		}
	}
	return remarks, nil
}

// isRefusedBy reports whether a problem forbids the gate's verdict.
// Most kinds forbid only a pass, since a gate that fails would still fail if more were known.
func (g Gate) isRefusedBy(p Problem) bool {
	switch p.Kind {
	case Notice, Warning:
		return false
	case Misplaced:
		return !g.Failed && g.Tolerated <= 0
	case Doubt:
		return !g.Failed && (p.Path == "" || g.Unjudged[p.Path])
	case Incomplete:
		return !g.Failed && !g.AllowIncomplete
	case Broken:
		return !g.AllowIncomplete
	}
	return true
}

// warning words a problem that does not forbid the verdict.
func (p Problem) warning() string {
	switch p.Kind {
	case Doubt:
		return p.Summary() + "."
	case Incomplete:
		return p.Text + "." // the remedy is about getting a verdict, and there is one
	case Broken:
		return "the analysis is incomplete: " + plain.Cut(plain.Line(p.Error()), maxBreakdown)
	}
	return p.Summary()
}

func appendNew(texts []string, text string) []string {
	if slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}
