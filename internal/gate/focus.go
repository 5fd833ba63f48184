package gate

import (
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo/position"
	"github.com/hunkgate/hunkgate/report"
)

// isFormatting reports whether a finding is a run of lines from a formatter's diff.
func isFormatting(f *report.Finding) bool {
	return f.Detail != nil && f.Detail.Patch != nil && !f.Foreign
}

// focusOnChange adjusts the findings of formatters where old lines meet added ones, which a diff does not tell apart.
// An insertion takes the neighbour that was added, and a fix leaves out the old lines where it can.
func focusOnChange(findings []*report.Finding, head *position.Map, policy annotate.Policy) {
	if head.Change == nil {
		return
	}
	drift := head.Drift()
	for _, f := range findings {
		if !isFormatting(f) || len(f.Detail.Fixes) == 0 {
			continue
		}
		if file := head.Change.File(f.Path); file != nil {
			preferAddedNeighbour(f, file)
			narrowFix(f, file, drift[f.Path], policy.For(f.Group, f.Tool).Scope)
		}
	}
}

// preferAddedNeighbour moves a finding that inserts between an old line and an added one to the added one.
func preferAddedNeighbour(f *report.Finding, file *diffmap.File) {
	isAdded := func(line int) bool { return file.Place(line, line) == diffmap.Added }
	insertsBelow := slices.ContainsFunc(f.Detail.Fixes[0].Edits, func(e report.Edit) bool {
		return isInsertion(e.Region) && int(e.Region.Line) == f.AsAnalysed().Line+1
	})
	if insertsBelow && f.Line == f.EndLine && !isAdded(f.Line) && isAdded(f.Line+1) {
		f.KeepAnalysed()
		f.Line++
		f.EndLine++
	}
}

// narrowFix offers the part of a fix that is about added lines. Under a wider scope, the whole fix is still preferred.
func narrowFix(f *report.Finding, file, drift *diffmap.File, scope annotate.Scope) {
	whole := f.Detail.Fixes[0]
	part := whole
	part.Edits = slices.DeleteFunc(slices.Clone(whole.Edits), func(e report.Edit) bool { return !touchesAdded(file, drift, e.Region) })
	switch {
	case !whole.Separable || len(part.Edits) == 0:
	case scope == annotate.ScopeAuto || scope == annotate.ScopeAdded:
		f.Detail.Fixes = []report.Fix{part}
	default:
		f.Detail.Fixes = []report.Fix{whole, part}
	}
}

func isInsertion(r report.Region) bool { return r.EndLine == r.Line && r.EndColumn == 1 }

// touchesAdded reports whether an edit of whole lines replaces an added line, or inserts beside one.
func touchesAdded(file, drift *diffmap.File, r report.Region) bool {
	l := report.At("", r)
	if isInsertion(r) {
		l.Line = max(l.Line-1, 1)
	}
	first, _ := drift.OldLine(l.Line)
	last, _ := drift.OldLine(l.EndLine)
	return file.Place(first, last) == diffmap.Added
}
