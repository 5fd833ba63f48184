package e2e

import (
	"fmt"
	"testing"
)

func TestInputsShapeTheVerdict(t *testing.T) {
	shared := ordinary(t)
	findings := []finding{
		errorAt(app, addedLine).of("bugs/null"), warningAt(created, 1).of("style/long"), noteAt(created, 2).of("style/name"),
		noteAt(app, contextLine), noteAt(app, distantLine), noteAt(untouched, 1),
	}
	for _, tc := range []struct {
		inputs         with
		exit, reported int
	}{
		{nil, failed, 3},
		{with{"fail-on": "", "scope": "", "max-findings": "", "dry-run": ""}, failed, 3},
		{with{"fail-on": "critical"}, passed, 3},
		{with{"fail-on": " Never\n"}, passed, 3},
		{with{"max-findings": "1"}, passed, 3},
		{with{"max-findings": "1", "fail-on": "warning"}, failed, 3},
		{with{"min-severity": "minor"}, failed, 2},
		{with{"min-severity": "ERROR"}, failed, 1},
		{with{"min-severity": "critical"}, passed, 0},
		{with{"severity": "bugs/*=minor"}, passed, 3},
		{with{"severity": "*=info\nstyle/long=blocker", "fail-on": "blocker"}, failed, 3},
		{with{"severity": "style/long=blocker, *=info"}, passed, 3},
		{with{"ignore": "b*"}, passed, 2},
		{with{"exclude": "**/{app,other}.py,docs/**"}, passed, 2},
		{with{"scope": "added"}, failed, 3},
		{with{"scope": "hunk"}, failed, 4},
		{with{"scope": "file"}, failed, 5},
		{with{"scope": "all"}, failed, 6},
	} {
		t.Run(fmt.Sprint(tc.inputs), func(t *testing.T) {
			w := shared.fork(t)
			w.judge(tc.inputs, findings...).wantExit(tc.exit).wantOutputs(with{"total": "6", "reported": fmt.Sprint(tc.reported)})
			equal(t, "annotations", len(w.checkRun().Annotations), tc.reported)
			equal(t, "conclusion", w.checkRun().Conclusion, []string{passed: "success", failed: "failure"}[tc.exit])
		})
	}
}

func TestFlagsOverrideInputs(t *testing.T) {
	w := ordinary(t)
	w.write("lint.sarif", sarif(t, warningAt(app, addedLine)))
	w.run(with{"reports": "lint.sarif", "fail-on": "never"}, "--fail-on", "minor").wantExit(failed)
}

func TestBaselineStateInTheReportDecides(t *testing.T) {
	w := ordinary(t)
	w.judge(nil,
		errorAt(untouched, 7).being("new"),
		errorAt(app, 11).being("unchanged").of("old-rule"),
		errorAt(app, 12).being("updated").of("old-rule"),
		errorAt(app, 13).being("absent").of("mended-rule"),
	).wantExit(failed).wantOutputs(with{"total": "3", "reported": "1", "existing": "2", "fixed": "1"})
	w.wantAnnotations("failure src/untouched.py:7")
	contains(t, "the comment", w.comment().Body, "mended-rule")
	lacks(t, "the comment", w.comment().Body, "old-rule")

	w.judge(nil, errorAt(app, 11).being("unchanged"), errorAt(app, 13).being("absent")).wantExit(passed)
}

func TestReportsOfSeveralFormatsAreJoined(t *testing.T) {
	w := ordinary(t)
	issue := func(line int) string {
		return fmt.Sprintf(`{"type":"issue","check_name":"cc","description":"Too complex","severity":"minor",
			"location":{"path":%q,"lines":{"begin":%d,"end":%[2]d}}}`, created, line)
	}
	w.write("out/a.sarif", sarif(t, errorAt(app, addedLine)))
	w.write("out/again.sarif", sarif(t, errorAt(app, addedLine)))
	w.write("array.json", "["+issue(1)+"]")
	w.write("stream", issue(2)+"\x00"+issue(3)+"\x00")
	w.write("clean", "")
	w.run(with{"reports": "out/*.sarif\narray.json, stream\ncodeclimate:clean"}).wantExit(failed).wantOutputs(with{"total": "5", "reported": "4"})
	w.wantAnnotations("failure src/app.py:12", "warning src/created.py:1", "warning src/created.py:2", "warning src/created.py:3")
}

func TestPathsFromTheRunnersHostAreRepaired(t *testing.T) {
	w := ordinary(t)
	w.judge(nil, errorAt("file://"+runnerWorkspace+"/shop/"+app, addedLine), warningAt("./"+created, 1)).wantExit(failed)
	w.wantAnnotations("failure src/app.py:12", "warning src/created.py:1")
}

func TestAnyCheckoutGivesTheSameResult(t *testing.T) {
	shared := ordinary(t)
	shared.push("main", files{"elsewhere.py": code("theirs", 1, 5)})
	for name, sha := range map[string]string{"test merge": shared.pull.MergeSHA, "head": shared.pull.HeadSHA, "none": ""} {
		t.Run(name, func(t *testing.T) {
			w := shared.fork(t)
			w.checkOut(sha)
			w.judge(nil, errorAt(app, addedLine), errorAt(app, distantLine), errorAt("elsewhere.py", 1)).wantExit(failed)
			w.wantAnnotations("failure src/app.py:12")
		})
	}
}

func TestRenamedFileIsJudgedByItsEdits(t *testing.T) {
	w := ordinary(t)
	const moved = "src/größe (1).py"
	w.repo.Git("mv", untouched, moved)
	w.push(branch, files{moved: code("other", 1, 40) + code("appended", 1, 1)})
	const uri = "src/gr%C3%B6%C3%9Fe%20(1).py"
	w.judge(nil, errorAt(uri, 2), warningAt(uri, 41)).wantExit(passed)
	w.wantAnnotations("warning " + moved + ":41")
}

func TestChangedFilesArePaged(t *testing.T) {
	w := ordinary(t)
	many := files{}
	for i := range 120 {
		many[fmt.Sprintf("generated/%03d.py", i)] = code("g", i, i)
	}
	w.push(branch, many)
	w.judge(nil, errorAt(app, addedLine), errorAt(app, distantLine)).wantExit(failed)
	w.wantAnnotations("failure src/app.py:12")
}
