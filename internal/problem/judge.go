package problem

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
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
	// Undecided holds the findings that would count if the change were known to have caused them, worst first.
	Undecided []*report.Finding
	// FailUndecided is the user's wish not to pass while those could fail the gate.
	FailUndecided bool
	// NeverFails is set when no finding of any tool counts.
	NeverFails bool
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
	// maxNamed is how many undecided findings a refusal names, and maxPlace how many bytes each may take.
	maxNamed, maxPlace = 3, 120
)

// Judge returns what is to be said about the problems, each remark once.
// If some of them forbid a verdict, it also returns those as a Refusal, which ends the run with exit code 2.
func Judge(problems []Problem, gate Gate) (Remarks, error) {
	var remarks Remarks
	var refusal Refusal
	doubts := 0
	for _, p := range problems {
		if p.Finding != nil && gate.Failed {
			continue // no other view of one finding could make the gate pass
		}
		if gate.isRefusedBy(p) {
			refusal = refusal.with(gate.namingFindings(p))
			continue
		}
		switch p.Kind {
		case Notice:
			remarks.Notices = appendNew(remarks.Notices, p.Summary())
		case Undecided:
			if gate.couldTurnOn(p) {
				remarks.Notices = appendNew(remarks.Notices, p.Summary()+".")
			} else if p.Group == "" {
				remarks.Warnings = appendNew(remarks.Warnings, p.Summary()+".")
			}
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
	if len(refusal) > 0 {
		return remarks, refusal
	}
	return remarks, nil
}

// isRefusedBy reports whether a problem forbids the gate's verdict.
// Most kinds forbid only a pass, since a gate that fails would still fail if more were known.
func (g Gate) isRefusedBy(p Problem) bool {
	switch p.Kind {
	case Notice, Warning:
		return false
	case Undecided:
		return !g.Failed && g.FailUndecided && g.couldTurnOn(p)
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

// couldTurnOn reports whether the gate could fail if what an Undecided is about were blamed on the change.
// The undecided findings of all tools add up, since the change may have caused them all.
func (g Gate) couldTurnOn(p Problem) bool {
	if p.Group == "" {
		return !g.NeverFails
	}
	return len(g.undecidedOf(p.Group)) > 0 && len(g.Undecided) > g.Tolerated
}

func (g Gate) undecidedOf(group string) []*report.Finding {
	return slices.DeleteFunc(slices.Clone(g.Undecided), func(f *report.Finding) bool {
		return !strings.EqualFold(cmp.Or(f.Group, f.Tool), group)
	})
}

// namingFindings returns a problem about a tool's undecided findings with the places of the worst ones.
func (g Gate) namingFindings(p Problem) Problem {
	if p.Kind != Undecided || p.Group == "" {
		return p
	}
	findings := g.undecidedOf(p.Group)
	var places []string
	for _, f := range findings[:min(len(findings), maxNamed)] {
		place := plain.Cut(cmp.Or(f.Path, f.Message), maxPlace)
		if f.Line > 0 {
			place += ":" + strconv.Itoa(f.Line)
		}
		places = append(places, place)
	}
	if len(findings) > maxNamed {
		places = append(places, plain.Number(len(findings)-maxNamed)+" more")
	}
	p.Text = plain.Count(len(findings), "finding") + " could not be judged (" + plain.List(places) + "): " + p.Text
	return p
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
