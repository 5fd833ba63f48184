package position

import (
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

func TestMoveToHeadKeepsTheAnalysedPosition(t *testing.T) {
	head := strings.Fields("alpha() beta() gamma()")
	merged := strings.Fields("theirs() alpha() beta() gamma()")
	analysed := strings.Fields("//generated theirs() alpha() beta() gamma()")
	m := &Map{files: map[string]*fileMap{
		"renamed.js": {
			merged:  &diffmap.File{OldPath: "a.js", NewPath: "renamed.js", Hunks: diffmap.Compare(head, merged)},
			rewrite: newRewrite(merged, analysed),
		},
		"theirs.js": {merged: &diffmap.File{NewPath: "theirs.js"}},
	}}
	at := func(path string, line int) report.Location {
		return report.Location{Path: path, Line: line, EndLine: line}
	}
	lost := func(path string, line int) report.Location {
		return report.Location{Path: path, Line: line, EndLine: line, Foreign: true}
	}

	for name, c := range map[string]struct{ analysed, want report.Location }{
		"through both stages":          {at("renamed.js", 4), at("a.js", 2)},
		"about the whole file":         {at("renamed.js", 0), at("a.js", 0)},
		"on the base branch's line":    {at("renamed.js", 2), lost("renamed.js", 2)},
		"in the base branch's file":    {at("theirs.js", 1), lost("theirs.js", 1)},
		"in a file that is the head's": {at("b.js", 7), at("b.js", 7)},
		"on an earlier step's line":    {at("renamed.js", 1), report.Location{Path: "a.js", Line: 1, EndLine: 1, WholeFile: true}},
	} {
		f := &report.Finding{Location: c.analysed}
		s := &repo.Subject{Analysed: repo.Analysed{Files: repo.Names{}}}
		gone, err := m.MoveToHead(t.Context(), s, []*report.Finding{f})
		if err != nil {
			t.Fatal(err)
		}
		if f.Location != c.want || f.AsAnalysed() != c.analysed || (len(gone) == 1) != c.want.Foreign {
			t.Errorf("%s: now at %+v, analysed at %+v, %d lost", name, f.Location, f.AsAnalysed(), len(gone))
		}
	}
}
