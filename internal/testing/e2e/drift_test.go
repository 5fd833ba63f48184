package e2e

import (
	"strings"
	"testing"
)

// drifting opens a pull request that adds a finding as line 22 of a.py. Main
// then puts 30 lines and a finding above it, and adds a file with another.
func drifting(t *testing.T) *world {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a"), "b.py": module("b")}, files{"a.py": module("a") + unsafeLine("fresh")})
	w.push("main", files{"a.py": unsafeLine("theirs") + code("top", 1, 30) + module("a"), "b.py": code("top", 1, 4) + module("b"), "c.py": module("c")})
	return w
}

func TestDriftIsTranslated(t *testing.T) {
	start := drifting(t)
	for name, c := range map[string]struct{ checkout, analysed, base string }{
		"the test merge": {start.pull.MergeSHA, start.pull.MergeSHA, "main"},
		"the head":       {start.pull.HeadSHA, start.pull.HeadSHA, "main~"},
		"no checkout":    {"", start.pull.MergeSHA, "main"},
	} {
		t.Run(name, func(t *testing.T) {
			w := start.fork(t)
			w.checkOut(c.checkout)
			findings := w.evalsAt(c.analysed)
			r := w.judge(nil, findings...).wantExit(failed)
			w.wantAnnotations("failure a.py:22")
			contains(t, "the comment", w.comment().Body, w.permalink("a.py", 22))
			lacks(t, "the fetched files", strings.Join(r.fetchedFiles(), " "), "b.py", "c.py")

			w.judge(with{"scope": "all", "name": "all"}, findings...)
			w.wantAnnotations("failure a.py:11", "failure a.py:22", "failure b.py:11")

			w.write("base.sarif", sarif(t, w.evalsAt(c.base)...))
			w.judge(with{"baseline": "base.sarif", "name": "baseline"}, findings...).wantOutputs(with{"fixed": "0"})
			w.wantAnnotations("failure a.py:22")
		})
	}
}

func TestBaseOnlyLineIsNotBlamed(t *testing.T) {
	w := drifting(t)
	// In the head, line 22 is the added one.
	w.judge(nil, errorAt("a.py", 22)).wantExit(passed).wantOutputs(with{"existing": "1"})
}

func TestDriftFollowsARenameOnTheBaseBranch(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"a.py": module("a")}, files{"a.py": module("a") + unsafeLine("fresh")})
	w.repo.Git("switch", "main")
	w.repo.Git("mv", "a.py", "renamed.py")
	w.push("main", files{"renamed.py": code("top", 1, 3) + module("a")})
	for _, checkout := range []string{w.pull.MergeSHA, ""} {
		w.checkOut(checkout)
		w.write("base.sarif", sarif(t, w.evalsAt("main")...))
		for _, baseline := range []string{"", "base.sarif"} {
			job := w.fork(t)
			job.judgeEvals(with{"baseline": baseline}).wantExit(failed).wantOutputs(with{"fixed": "0"})
			job.wantAnnotations("failure a.py:22")
		}
	}
}

func TestFileRewrittenByAnEarlierStep(t *testing.T) {
	start := drifting(t)
	for name, rewrite := range map[string]func(string) string{
		"a header":    func(text string) string { return code("licence", 1, 6) + text },
		"line ends":   strings.NewReplacer("\n", "\r\n").Replace,
		"a formatter": strings.NewReplacer("eval(", "(\n    eval(", ", scope)", ", scope)\n)").Replace,
		"every line":  strings.NewReplacer(" = ", "=").Replace,
	} {
		for _, checkout := range []string{"merge", "head"} {
			t.Run(name+" in the "+checkout, func(t *testing.T) {
				w, commit := start.fork(t), start.pull.MergeSHA
				if checkout == "head" {
					commit = w.pull.HeadSHA
				}
				w.checkOut(commit)
				text := rewrite(w.repo.Git("show", commit+":a.py") + "\n")
				w.write("a.py", text)
				w.judge(nil, findEvals(files{"a.py": text})...).wantExit(failed).wantOutputs(with{"reported": "1"})
				w.wantAnnotations("failure a.py:22")
			})
		}
	}
}
