package gate

import (
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/report"
)

// focusOnChange adjusts the findings of formatters where old lines meet added ones, which a diff does not tell apart.
// An insertion takes the neighbour that was added, and a fix leaves out the old lines where it can.
func focusOnChange(findings []*report.Finding, moved movement, policy annotate.Policy) {
	if moved.change == nil {
		return
	}
	drifts := moved.drift.byHeadPath()
	for _, f := range findings {
		file := moved.change.File(f.Path)
		if f.Details().Patch == nil || file == nil || f.Foreign {
			continue
		}
		// A baseline knows only where a run starts, and must not excuse the lines that were added to it.
		if f.State == report.Existing && hasGrown(file, f) {
			f.State, f.Basis = report.Unknown, ""
		}
		if len(f.Detail.Fixes) == 0 {
			continue
		}
		whole, drift := f.Detail.Fixes[0], drifts[f.Path]
		line, _ := drift.NewLine(f.Line)
		insertsBelow := slices.ContainsFunc(whole.Edits, func(e report.Edit) bool { return isInsertion(e.Region) && int(e.Region.Line) == line+1 })
		if insertsBelow && f.Line == f.EndLine && file.Place(f.Line, f.Line) != diffmap.Added && isAdded(moved.change, f.Path, f.Line+1, f.Line+1) {
			f.Line, f.EndLine = f.Line+1, f.Line+1
		}
		own := whole
		own.Edits = slices.DeleteFunc(slices.Clone(whole.Edits), func(e report.Edit) bool { return !touchesAdded(file, drift, e.Region) })
		switch scope := policy.For(f.Group, f.Tool).Scope; {
		case !whole.Separable || len(own.Edits) == 0:
		case scope == annotate.ScopeAuto || scope == annotate.ScopeAdded:
			f.Detail.Fixes = []report.Fix{own}
		default:
			f.Detail.Fixes = []report.Fix{whole, own}
		}
	}
}

// hasGrown reports whether the change gives a finding more lines than it had. Moved code had none here.
func hasGrown(file *diffmap.File, f *report.Finding) bool {
	first, _ := file.OldLine(f.Line)
	next, _ := file.OldLine(f.EndLine + 1)
	had := next - first
	return had > 0 && had < f.EndLine-f.Line+1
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
