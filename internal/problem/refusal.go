package problem

import (
	"errors"
	"slices"
	"strings"
)

// Refusal holds the problems that forbid a verdict, those of the gravest kind first.
type Refusal []Problem

// with adds a problem. Each tool that is broken or undecided needs a remedy of its own. Of the other problems
// the first is enough, since one mistake can raise one for every file.
func (r Refusal) with(p Problem) Refusal {
	isRedundant := func(other Problem) bool {
		alike := !p.isAboutOneTool() && !other.isAboutOneTool() && (p.Kind == Unusable) == (other.Kind == Unusable)
		return alike || other.Summary() == p.Summary()
	}
	if slices.ContainsFunc(r, isRedundant) {
		return r
	}
	r = append(r, p)
	slices.SortStableFunc(r, func(a, b Problem) int { return int(b.Kind) - int(a.Kind) })
	return r
}

func (p Problem) isAboutOneTool() bool { return p.Kind == Broken || p.Kind == Undecided }

// LeavesFindings reports whether the refusal is about some tools, so that what the run found is still worth showing.
func (r Refusal) LeavesFindings() bool {
	return slices.ContainsFunc(r, Problem.isAboutOneTool) && r[0].Kind != Unusable
}

// Error returns the text of each problem, on lines of its own.
func (r Refusal) Error() string {
	var texts []string
	for _, p := range r {
		texts = append(texts, p.Error())
	}
	return strings.Join(texts, "\n")
}

// RefusalFor returns the problems that an error stands for. Any other error becomes one problem.
func RefusalFor(err error) Refusal {
	if refusal, ok := errors.AsType[Refusal](err); ok {
		return refusal
	}
	if p, ok := errors.AsType[Problem](err); ok {
		// What has wrapped the problem says where it came up.
		where, _, _ := strings.Cut(err.Error(), p.Error())
		p.Text = where + p.Text
		return Refusal{p}
	}
	return Refusal{{Kind: Unusable, Text: err.Error()}}
}
