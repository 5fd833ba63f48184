package file_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/file"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/testing/baselinetest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
	"github.com/hunkgate/hunkgate/report"
)

type files = map[string]string

var at, lint = baselinetest.At, baselinetest.Report

// accept writes a baseline of the work tree's findings, and returns it as read from that file.
func accept(t *testing.T, work *gittest.Repo, findings ...*report.Finding) *file.Baseline {
	t.Helper()
	written, err := file.New(t.Context(), []string{"lint"}, findings, baselinetest.Run(t, work, "HEAD").Subject.Analysed.Files, annotate.Policy{})
	if err != nil {
		t.Fatal(err)
	}
	work.Write(files{file.DefaultName: string(written.Encode())})
	read, err := file.Read(input.File{Path: filepath.Join(work.Dir, file.DefaultName)})
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func TestEntriesAreFollowedFromTheCommitThatWroteThem(t *testing.T) {
	work := gittest.New(t)
	work.Commit(files{"a": "total = eval(first, second)\ngoto(end)\n", "b": "exec(y)\n"})
	accepted := accept(t, work, at("a", 1), at("a", 2), at("b", 1))
	written := work.Commit(nil)
	base := work.Commit(files{"a": "import os\ntotal = eval(first, second, third)\ngoto(end)\n"})
	work.Commit(files{"a": "import os\ntotal = eval(first, second, third)\n\n\nwhile True: pass\n"})
	run := baselinetest.Run(t, work, base, lint(at("a", 2), at("a", 5), at("b", 1)))
	result := baselinetest.Expect(t, run, []baseline.Baseline{accepted}, "existing a:2", "new a:5", "existing b:1", "fixed a:2")
	if accepted.Remove(result.Fixed); result.FixedCommit != written || len(accepted.Entries) != 2 || len(result.Problems) > 0 {
		t.Errorf("commit %s, %d entries left, notices %q", result.FixedCommit, len(accepted.Entries), result.Problems)
	}
}

func TestAChangeThatAddsEntriesIsPointedOut(t *testing.T) {
	work := gittest.New(t)
	base := work.Commit(files{"a": "start()\n"})
	work.Write(files{"a": "start()\neval(x)\n"})
	accepted := accept(t, work, at("a", 2))
	result := baselinetest.Expect(t, baselinetest.Run(t, work, base, lint(at("a", 2))), []baseline.Baseline{accepted}, "existing a:2")
	if len(result.Problems) != 1 || !strings.Contains(result.Problems[0].Text, "adds 1 finding") {
		t.Errorf("notices = %q", result.Problems)
	}
}

func TestFurtherCopyOfAnAcceptedCloneIsNew(t *testing.T) {
	work := gittest.New(t)
	base := work.Commit(nil)
	for copies, want := range map[int]string{1: "existing :0", 2: "existing :0", 3: "new :0"} {
		accepted := &file.Baseline{File: &file.File{Tools: []string{"lint"}, Entries: fileOfVersion1.Entries[:1]}}
		clone := &report.Finding{Tool: "lint", Detail: &report.Detail{Key: "group-a", Copies: true, Related: make([]report.Place, copies)}}
		baselinetest.Expect(t, baselinetest.Run(t, work, base, lint(clone)), []baseline.Baseline{accepted}, want)
	}
}
