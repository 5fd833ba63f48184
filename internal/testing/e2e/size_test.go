package e2e

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

// reorganised opens a pull request that has every kind of change, and returns findings on and beside each.
func reorganised(t *testing.T) (*world, []finding) {
	t.Parallel()
	base := files{
		"a/first.py": code("first", 1, 30), "lib/edited.py": code("edited", 1, 30), "lib/same.py": code("same", 1, 30),
		"old/moved.py": code("moved", 1, 30), "old/reworked.py": code("reworked", 1, 30), "old/named.py": code("named", 1, 30),
		"old/deleted.py": code("deleted", 1, 30), "web/[...slug] é#.ts": code("slug", 1, 30),
	}
	edit := func(name string) string { return code(name, 1, 10) + code(name+"_new", 1, 2) + code(name, 11, 30) }
	head := files{
		"a/first.py": edit("first"), "lib/edited.py": edit("edited"), "web/[...slug] é#.ts": edit("slug"),
		"new/moved.py": base["old/moved.py"], "new/reworked.py": edit("reworked"), "new/renamed.py": edit("named"),
		"new/added.py": code("added", 1, 30),
		// It resembles old/reworked.py, but less than new/reworked.py does.
		"new/copied.py": code("reworked", 1, 22) + code("copy", 1, 8),
	}
	w := openPull(t, base, nil)
	w.repo.Git("rm", "-r", "--quiet", "old")
	w.push(branch, head)
	w.push("main", files{"lib/same.py": code("same", 1, 31)})
	var findings []finding
	for path := range maps.Keys(head) {
		uri := strings.ReplaceAll(path, "#", "%23")
		findings = append(findings, errorAt(uri, 11), errorAt(uri, 20))
	}
	return w, append(findings, errorAt("lib/same.py", 11))
}

func TestEverySizeGivesTheSameResult(t *testing.T) {
	shared, findings := reorganised(t)
	diffFails := func(status int, message string) func(*githubtest.Server) {
		return func(gh *githubtest.Server) {
			gh.Inject(githubtest.Fault{Match: `/compare/|/pulls/1/files`, Times: githubtest.Forever, Status: status, Body: fmt.Sprintf(`{"message":%q}`, message)})
		}
	}
	// The client knows GitHub's cap of 300, so the lists are cut by files that sort first.
	padded := func(w *world) {
		padding := files{}
		for i := range 299 {
			padding[fmt.Sprintf("b/%03d.txt", i)] = fmt.Sprintln(i)
		}
		w.push(branch, padding)
	}
	small := shared.fork(t)
	padded(shared)

	for name, c := range map[string]struct {
		*world
		limit func(*githubtest.Server)
	}{
		"small":                    {small, func(*githubtest.Server) {}},
		"no patches":               {small, func(gh *githubtest.Server) { gh.Limits.PatchChanges = 0 }},
		"406":                      {small, diffFails(406, "Sorry, the diff exceeded the maximum number of lines (20000)")},
		"422":                      {small, diffFails(422, "Server Error: Sorry, this diff is taking too long to generate.")},
		"500":                      {small, diffFails(500, "Server Error")},
		"over 300 files":           {shared, func(*githubtest.Server) {}},
		"over 300, no patches":     {shared, func(gh *githubtest.Server) { gh.Limits.PatchChanges = 0 }},
		"beyond the list of files": {shared, func(gh *githubtest.Server) { gh.Limits.PullFiles = 300 }},
		"truncated trees":          {shared, func(gh *githubtest.Server) { gh.Limits.PullFiles, gh.Limits.TreeEntries = 300, 4 }},
	} {
		for checkout, keep := range map[string]bool{"checkout": true, "no checkout": false} {
			t.Run(name+", "+checkout, func(t *testing.T) {
				w := c.fork(t)
				if !keep {
					w.checkOut("")
				}
				c.limit(w.gh)
				r := w.judge(nil, findings...).wantExit(failed)
				w.wantAnnotations("failure a/first.py:11", "failure lib/edited.py:11", "failure web/[...slug] é#.ts:11",
					"failure new/reworked.py:11", "failure new/renamed.py:11",
					"failure new/added.py:11", "failure new/added.py:20", "failure new/copied.py:11", "failure new/copied.py:20")
				equal(t, "warnings", r.messages("warning"), nil)
			})
		}
	}
}

func TestFileThatCannotBeComparedIsAnError(t *testing.T) {
	w := ordinary(t)
	w.gh.Limits.PatchChanges = 0
	for _, status := range []int{404, 500} {
		w.gh.ClearFaults()
		w.gh.Inject(githubtest.Fault{Match: "/contents/|/git/blobs/", Times: githubtest.Forever, Status: status})
		w.judge(nil, errorAt(app, addedLine)).wantError(app)
	}
	// No file is read for a decision that does not need it.
	w.judge(nil, errorAt(untouched, 1)).wantExit(passed)
}

func TestMovedFolderCostsNoRequestPerFile(t *testing.T) {
	t.Parallel()
	base := files{}
	var findings []finding
	for i := range 40 {
		base[fmt.Sprintf("old/%d.py", i)] = code(fmt.Sprint("file", i), 1, 3)
		findings = append(findings, errorAt(fmt.Sprintf("new/%d.py", i), 1))
	}
	w := openPull(t, base, nil)
	w.repo.Git("mv", "old", "new")
	w.push(branch, nil)
	if r := w.judge(nil, findings...).wantExit(passed); len(r.requests) > 15 {
		t.Errorf("%d requests: %v", len(r.requests), r.requests)
	}
}

func TestLongSummariesAreCutOnWholeRows(t *testing.T) {
	w := ordinary(t)
	w.gh.Permissions[githubtest.Statuses] = githubtest.Write
	var findings []finding
	for i := range 3000 {
		f := errorAt(created, i%400+1).of(fmt.Sprint("rule", i))
		f.message = strings.Repeat("長い|", 150)
		findings = append(findings, f)
	}
	// The fake refuses a field that is too long, and every run checks the step summary's size.
	r := w.judge(with{"max-annotations": "1", "commit-status": "true"}, findings...).wantExit(failed)
	for what, text := range map[string]string{"comment": w.comment().Body, "check run": w.checkRun().Output.Summary, "step summary": r.summary} {
		contains(t, "the "+what, text, " more")
		equal(t, "open blocks in the "+what, strings.Count(text, "<details"), strings.Count(text, "</details>"))
		for line := range strings.Lines(text) {
			if strings.HasPrefix(line, "|") && !strings.HasSuffix(line, "|\n") {
				t.Errorf("the %s has a cut row: %s", what, line)
			}
		}
	}
	if size := len(w.comment().Body); size > 65536 || len(r.summary) <= size {
		t.Errorf("the comment has %d bytes and the step summary %d", size, len(r.summary))
	}
}
