package e2e

import (
	"fmt"
	"strings"
	"testing"
)

const crashed = `"invocations":[{"executionSuccessful":false}]`

// eslint returns ESLint's report of one file.
func eslint(path string, messages ...string) string {
	return fmt.Sprintf(`[{"filePath":%q,"messages":[%s]}]`, path, strings.Join(messages, ","))
}

func noEval(line int) string {
	return fmt.Sprintf(`{"ruleId":"no-eval","severity":2,"message":"No eval.","line":%d}`, line)
}

const parseError = `{"ruleId":null,"fatal":true,"severity":2,"message":"Parsing error: Unexpected token","line":40}`

func TestIncompleteAnalysisIsNeverStored(t *testing.T) {
	w := storing(t, files{"a.js": module("a"), "b.js": module("b")})
	w.push("main", files{"a.js": module("a") + code("more", 1, 30)})
	for name, report := range map[string]string{
		"a crash":                sarifWith(t, crashed, errorAt("b.js", 11)),
		"a file that was broken": strings.Replace(eslint("a.js", parseError), "[", `[{"filePath":"b.js","messages":[]},`, 1),
		"only the changed files": eslint("a.js", noEval(11)),
	} {
		job := w.jobForPush("main", "main")
		job.write("report", report)
		r := job.run(with{"reports": "report", "baseline": "auto", "allow-incomplete": "true", "fail-on": "never"}).wantExit(passed)
		contains(t, name, r.log, "no baseline is stored for it")
		equal(t, "snapshots after "+name, w.storedCommits("main"), nil)
	}
}

func TestFileThatNeverParsedIsStoredAsSuch(t *testing.T) {
	w := storing(t, files{"a.js": module("a") + code("more", 1, 30)})
	w.push("main", files{"b.js": module("b")})
	job := w.jobForPush("main", "main")
	job.write("report", eslint("a.js", parseError))
	job.run(with{"reports": "report", "baseline": "auto", "fail-on": "never"})

	// The pull request that mends the file does not answer for all that comes to light.
	w.push(branch, files{"a.js": module("a") + code("more", 1, 31)})
	w.write("report", eslint("a.js", noEval(11)))
	r := w.run(with{"reports": "report", "baseline": "auto"}).wantExit(passed)
	contains(t, "the log", r.log, "The analysis behind the stored baseline is incomplete")
}

func TestThreadIsFixedOnlyWhereItsToolLooked(t *testing.T) {
	start := ordinary(t)
	log := func(text string) string { return app + ":12:1: error: " + text + "\n" }
	for name, c := range map[string]struct {
		first, second string
		fixed         bool
	}{
		"a clean file":          {eslint(app, noEval(12)), eslint(app), true},
		"a parse error":         {eslint(app, noEval(12)), eslint(app, parseError), false},
		"another file's report": {eslint(app, noEval(12)), eslint(created), false},
		"another nameless tool": {log("Bad type  [arg-type]"), untouched + ":1:1: F401 unused\n", false},
		"the same nameless one": {log("Bad type  [arg-type]"), untouched + ":1:1: error: No name  [name-defined]\n", true},
	} {
		t.Run(name, func(t *testing.T) {
			w := start.fork(t)
			w.checkOut(w.pull.MergeSHA)
			for _, report := range []string{c.first, c.second} {
				w.write("report", report)
				w.run(with{"reports": "report", "review-comments": "all", "max-review-comments": "1"})
			}
			equal(t, "marked as fixed", strings.Contains(headline(w.threads()[0].Body), "Fixed"), c.fixed)
		})
	}
}
