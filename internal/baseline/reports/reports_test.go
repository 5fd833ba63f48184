package reports_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/reports"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/testing/baselinetest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
	"github.com/hunkgate/hunkgate/report"
)

type files = map[string]string

var at, lint = baselinetest.At, baselinetest.Report

func of(earlier *report.Report) []baseline.Baseline {
	return []baseline.Baseline{reports.Baseline{Reports: []*input.Report{{Report: earlier}}}}
}

func TestPathsAreRepairedAgainstTheFilesOfTheBaseCommit(t *testing.T) {
	work := gittest.New(t)
	base := work.Commit(files{"src/old.py": "eval(x)\nexec(y)\n"})
	work.Git("mv", "src/old.py", "src/new.py")
	run := baselinetest.Run(t, work, base, lint(at("src/new.py", 1), at("src/new.py", 2)))
	baselinetest.Expect(t, run, of(lint(at("/build/base/src/old.py", 1))), "existing src/new.py:1", "new src/new.py:2")
}

func TestTheCommitIsTheNamedOneOrElseTheBase(t *testing.T) {
	work := gittest.New(t)
	first := work.Commit(files{"a": "eval(x)\n"})
	base := work.Commit(files{"a": "import os\neval(x)\n"})
	for name, c := range map[string]struct {
		revision, ref string
		later         []string
		line          int
	}{
		"no revision":                {line: 2},
		"the report's revision":      {revision: first[:10], line: 1},
		"a revision of another repo": {revision: "0123456789abcdef", line: 2},
		"a later run's revision":     {revision: "0123456789abcdef", later: []string{first, first[:10]}, line: 1},
		"baseline-ref wins":          {revision: base, ref: first, line: 1},
	} {
		t.Run(name, func(t *testing.T) {
			run, earlier := baselinetest.Run(t, work, base, lint(at("a", 2))), lint(at("a", c.line))
			run.Ref, earlier.Revision, earlier.OtherRevisions = c.ref, c.revision, c.later
			baselinetest.Expect(t, run, of(earlier), "existing a:2")
		})
	}
}

func TestAReportOfTwoCommitsIsRefused(t *testing.T) {
	work := gittest.New(t)
	first, base := work.Commit(files{"a": "x\n"}), work.Commit(files{"a": "y\n"})
	earlier := lint(at("a", 1))
	earlier.Revision, earlier.OtherRevisions = first, []string{base}
	if _, err := of(earlier)[0].Load(t.Context(), baselinetest.Run(t, work, base, lint())); !strings.Contains(fmt.Sprint(err), "describes both") {
		t.Errorf("got %v", err)
	}
}
