package e2e

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

var reviewAll = with{"review-comments": "all"}

func (w *world) threads() []*githubtest.ReviewComment {
	return slices.DeleteFunc(slices.Clone(w.gh.ReviewComments), func(c *githubtest.ReviewComment) bool { return c.InReplyTo != 0 })
}

// wantThreads describes each thread, oldest first, by the lines that it was opened on and its state.
func (w *world) wantThreads(want ...string) {
	w.t.Helper()
	var got []string
	for _, c := range w.threads() {
		row := fmt.Sprint(c.OriginalLine)
		if c.OriginalStartLine != nil {
			row = fmt.Sprint(*c.OriginalStartLine, "-", row)
		}
		if strings.Contains(headline(c.Body), "Fixed") {
			row += " fixed"
		}
		if c.Resolved {
			row += " resolved"
		}
		got = append(got, row)
	}
	equal(w.t, "threads", got, want)
}

// lint reports each call of eval in a text, all with the same message.
func lint(text string) (findings []finding) {
	for i, line := range strings.Split(text, "\n") {
		if strings.Contains(line, "eval(") {
			findings = append(findings, errorAt(app, i+1).of("no-eval"))
		}
	}
	return findings
}

func TestThreadsThroughSixPushes(t *testing.T) {
	t.Parallel()
	const call = "eval(input)\n"
	top, middle, bottom := code("top", 1, 4), code("middle", 1, 4), code("bottom", 1, 4)
	old := code("old", 1, 5) + call + code("old", 6, 12)
	text := old + top + call + middle + call + bottom
	w := openPull(t, files{app: old}, files{app: text})
	w.gh.Permissions[githubtest.Contents] = githubtest.Write
	push := func(next string) {
		text = next
		w.push(branch, files{app: text})
		w.judge(reviewAll, lint(text)...)
	}

	// Two equal findings get a thread each, the old one none, and running again writes nothing but a check run.
	w.judge(reviewAll, lint(text)...).wantExit(failed)
	w.wantThreads("18", "23")
	for _, write := range w.judge(reviewAll, lint(text)...).writes() {
		contains(t, "a write of the second run", write, "check-runs")
	}

	// Lines shift, and one finding's own line is edited.
	push(old + code("header", 1, 3) + top + call + middle + "eval(input)  # why not\n" + bottom)
	w.wantThreads("18", "23")

	// The branch is rebased onto a main that has moved, and force-pushed.
	w.repo.Git("switch", "main")
	w.repo.Commit(files{app: code("licence", 1, 6) + old})
	w.repo.Git("rebase", "main", branch)
	text = code("licence", 1, 6) + text
	w.gh.Sync(w.pull)
	w.startJob()
	w.judge(reviewAll, lint(text)...)
	w.wantThreads("18", "23")
	equal(t, "reviews", len(w.gh.Reviews), 1)

	// The first is fixed. Its look-alike among the old lines does not keep it open, and the reply stays.
	reply := w.gh.Reply(w.threads()[0], "contributor", "Will do.")
	withBoth := text
	push(strings.Replace(text, top+call, top+"parse(input)\n", 1))
	w.wantThreads("18 fixed resolved", "23")
	contains(t, "the fixed comment", w.threads()[0].Body, w.pull.HeadSHA)
	equal(t, "edits of the reply", reply.Edits, 0)

	// It comes back, while a person resolves the other.
	w.threads()[1].Resolved = true
	push(withBoth)
	w.wantThreads("18 fixed resolved", "23 resolved", "27")

	// All is fixed.
	push(code("licence", 1, 6) + old + top)
	w.wantThreads("18 fixed resolved", "23 fixed resolved", "27 fixed resolved")
	for _, review := range w.gh.Reviews {
		equal(t, "a review's state", review.State, "COMMENTED")
	}
}

func TestWithoutPermissionToResolveTheCommentSaysFixed(t *testing.T) {
	w := ordinary(t)
	w.judge(reviewAll, errorAt(app, addedLine))
	contains(t, "the log", w.judge(reviewAll).wantExit(passed).log, "contents: write")
	w.wantThreads("12 fixed")
	w.judge(reviewAll, errorAt(app, addedLine))
	w.wantThreads("12")
}

func TestOnlyWhatIsGoneIsCalledFixed(t *testing.T) {
	w := ordinary(t)
	found := errorAt(app, addedLine)
	w.judge(reviewAll, found)
	silenced := found
	silenced.suppressed = true
	w.judge(reviewAll, silenced)
	w.judge(reviewAll, found.being("unchanged"))
	w.judge(with{"review-comments": "all", "ignore": "*"}, found)
	w.judge(with{"review-comments": "all", "name": "another leg"})
	w.judge(with{"review-comments": "never"})
	w.write("other.json", "[]")
	w.run(with{"review-comments": "all", "reports": "other.json"})
	w.run(with{"review-comments": "all", "reports": "missing.sarif"})
	w.wantThreads("12")
}

func TestSomeoneElsesCopyOfAThreadIsLeftAlone(t *testing.T) {
	w := ordinary(t)
	w.gh.TokenKind = githubtest.AppToken
	w.judge(reviewAll, errorAt(app, addedLine))
	w.gh.TokenKind = githubtest.ActionsToken
	w.judge(reviewAll)
	w.wantThreads("12")
}

func TestCommentsStayInsideHunks(t *testing.T) {
	w := ordinary(t)
	w.gh.Limits.PatchChanges = 100
	long := errorAt(app, 2).of("long")
	long.endLine = 40
	w.judge(reviewAll, long, errorAt(app, distantLine).being("new"), errorAt(untouched, 1).being("new"), errorAt(created, 1), errorAt(app, 0))
	w.wantThreads("8-18")
	contains(t, "the comment", w.threads()[0].Body, "error", "Something is amiss", helpURL("long"))
}

func TestCapKeepsTheWorstOpen(t *testing.T) {
	w := ordinary(t)
	capped := with{"review-comments": "all", "max-review-comments": "2"}
	findings := append(onLines(5, noteAt), errorAt(created, 20), warningAt(created, 30))
	for range 2 {
		w.judge(capped, findings...)
		w.wantThreads("20", "30")
	}
	contains(t, "the summary", w.comment().Body, "5 more (`max-review-comments`)")
	w.threads()[1].Resolved = true
	w.judge(capped, findings...)
	w.wantThreads("20", "30 resolved", "1")
}

func TestOneRefusedCommentDoesNotLoseTheRest(t *testing.T) {
	w := ordinary(t)
	// The whole review, its first half and then the first comment alone.
	w.gh.Inject(githubtest.Fault{Match: "^POST .*/reviews", Times: 3, Status: 422, Body: `{"message":"Unprocessable Entity","errors":["Line could not be resolved"]}`})
	r := w.judge(reviewAll, onLines(4, errorAt)...).wantExit(failed)
	w.wantThreads("2", "3", "4")
	contains(t, "the warning", strings.Join(r.messages("warning"), "\n"), "1 review comment", "Line could not be resolved")
}

func TestLeftoverPendingReview(t *testing.T) {
	shared := ordinary(t)
	for kind, want := range map[githubtest.TokenKind]string{githubtest.ActionsToken: "COMMENTED", githubtest.PersonalToken: "PENDING"} {
		w := shared.fork(t)
		w.gh.TokenKind = kind
		author := w.gh.AddComment(w.pull, kind.Login(), "Hello.").User
		w.gh.Reviews = append(w.gh.Reviews, &githubtest.Review{ID: 7, Pull: w.pull.Number, User: *author, State: "PENDING"})
		w.judge(reviewAll, errorAt(app, addedLine)).wantExit(failed)
		equal(t, "reviews", len(w.gh.Reviews), 1)
		equal(t, "the review of "+kind.Login(), w.gh.Reviews[0].State, want)
	}
}

var suggestionBlock = regexp.MustCompile("(?s)\n(`{3,})suggestion\n(.*)")

// applySuggestions commits every suggestion on a file, from the bottom up.
func (w *world) applySuggestions(path, text string) string {
	eol := "\n"
	if strings.Contains(text, "\r\n") {
		eol = "\r\n"
	}
	lines := strings.Split(text, eol)
	threads := slices.DeleteFunc(w.threads(), func(c *githubtest.ReviewComment) bool { return c.Path != path })
	slices.SortFunc(threads, func(a, b *githubtest.ReviewComment) int { return b.OriginalLine - a.OriginalLine })
	for _, c := range threads {
		m := suggestionBlock.FindStringSubmatch(c.Body)
		if m == nil {
			w.t.Fatalf("no suggestion in:\n%s", c.Body)
		}
		suggested := strings.Split(m[2], "\n")
		first := c.OriginalLine
		if c.OriginalStartLine != nil {
			first = *c.OriginalStartLine
		}
		lines = slices.Replace(lines, first-1, c.OriginalLine, suggested[:slices.Index(suggested, m[1])]...)
	}
	return strings.Join(lines, eol)
}

func TestSuggestionsMatchESLintsOwnFix(t *testing.T) {
	t.Parallel()
	before := readTree(t, "testdata/eslint-fix/before")
	w := openPull(t, files{"README": "x\n"}, before)
	w.run(with{"reports": w.copyIn("testdata/eslint-fix/report.json")}).wantExit(failed)
	for path, want := range readTree(t, "testdata/eslint-fix/after") {
		equal(t, path, w.applySuggestions(path, before[path]), want)
	}
}

func TestSuggestionFromGolangciLint(t *testing.T) {
	t.Parallel()
	head := readTree(t, "../../../testdata/golangci/head")
	w := openPull(t, readTree(t, "../../../testdata/golangci/base"), head)
	w.run(with{"reports": w.copyIn("../../../testdata/golangci/head.json")})
	equal(t, "threads", len(w.threads()), 2)
	for path, want := range map[string]string{
		"stock/file.go":  `fmt.Errorf("save %s: %w", path, err)`,
		"stock/stock.go": `strings.ToUpper(strings.ReplaceAll(code, " ", "", ))`,
	} {
		contains(t, "the fixed "+path, w.applySuggestions(path, head[path]), want)
	}
}

func TestSuggestionFollowsMergeDrift(t *testing.T) {
	t.Parallel()
	head := code("old", 1, 20) + "if a == b:\n"
	w := openPull(t, files{app: code("old", 1, 20)}, files{app: head})
	merged := code("licence", 1, 5) + head
	w.push("main", files{app: code("licence", 1, 5) + code("old", 1, 20)})
	at := strings.Index(merged, "==")
	w.write("eslint.json", fmt.Sprintf(`[{"filePath":%q,"messages":[{"ruleId":"eqeqeq","severity":2,"message":"Use ===.","line":26,"column":6,"fix":{"range":[%d,%d],"text":"==="}}]}]`, app, at, at+2))
	w.run(with{"reports": "eslint.json"}).wantExit(failed)
	w.wantThreads("21")
	equal(t, "the fixed file", w.applySuggestions(app, head), strings.Replace(head, "==", "===", 1))
}

// copyIn puts a report into the workspace and returns its name there.
func (w *world) copyIn(file string) string {
	w.write("report.json", readFile(w.t, file))
	return "report.json"
}

func TestThreadsFollowTheirOwnFindings(t *testing.T) {
	const call = "eval(input)\n"
	body := "def f():\n    read()\n    " + call + "    done()\n\n"
	for name, c := range map[string]struct {
		pushes []files
		want   []string
	}{
		"equal findings whose neighbours all change": {
			[]files{{app: "a()\n" + call + "b()\n" + call + "c()\n"}, {app: "a()\nx()\n" + call + "b()\n" + call + "c()\n"}, {app: "a()\nx()\n" + call + "y()\nb()\n" + call + "c()\n"}},
			[]string{"2", "4"},
		},
		"a renamed variable": {
			[]files{{app: "total = 0\ntotal += eval(total)\nprint(total)\n"}, {app: "amount = 0\namount += eval(amount)\nprint(amount)\n"}},
			[]string{"2"},
		},
		"the first of two equal blocks goes": {
			[]files{{app: "# one\n" + body + "# two\n" + body}, {app: "# two\n" + body}},
			[]string{"4 fixed", "10"},
		},
		"a look-alike in another file": {
			[]files{{app: "a()\n" + call + "b()\n"}, {app: "a()\nb()\n", created: "c()\nd()\n" + call}},
			[]string{"2 fixed", "3"},
		},
		"code that moves to another file": {
			[]files{{app: "a()\n" + body}, {app: "a()\n", created: body}},
			[]string{"4"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := openPull(t, files{"README": "x\n"}, files{"README": "y\n"})
			for _, push := range c.pushes {
				w.push(branch, push)
				findings := lint(push[app])
				for _, f := range lint(push[created]) {
					f.path = created
					findings = append(findings, f)
				}
				w.judge(reviewAll, findings...)
			}
			w.wantThreads(c.want...)
		})
	}
}

// eqeqeq is ESLint's report of the first "==" in a one-line file.
func eqeqeq(source string) string {
	at := strings.Index(source, "==")
	return fmt.Sprintf(`[{"filePath":%q,"source":%q,"messages":[{"ruleId":"eqeqeq","severity":2,"message":"Use ===.","line":1,"fix":{"range":[%d,%d],"text":"==="}}]}]`, app, source, at, at+2)
}

func TestSuggestionNeverUndoesAnEdit(t *testing.T) {
	t.Parallel()
	const first, edited = "if (a == 1) go();\n", "if (a == 1) stop();\n"
	w := openPull(t, files{"README": "x\n"}, files{app: first})
	w.write("eslint.json", eqeqeq("while (a == 1) go();\n"))
	w.run(with{"reports": "eslint.json"})
	w.wantThreads() // that report is of another text

	w.write("eslint.json", eqeqeq(first))
	w.run(with{"reports": "eslint.json"})
	w.push(branch, files{app: edited})
	w.write("eslint.json", eqeqeq(edited))
	w.run(with{"reports": "eslint.json"})
	w.wantThreads("1")
	lacks(t, "the comment", w.threads()[0].Body, "go()")
}

func TestFixedThreadIsResolvedOnceThatIsAllowed(t *testing.T) {
	w := ordinary(t)
	w.judge(reviewAll, errorAt(app, 11), errorAt(app, 12))
	w.judge(reviewAll)
	w.gh.Reply(w.threads()[1], "contributor", "Keep this open.")
	w.gh.Permissions[githubtest.Contents] = githubtest.Write
	w.judge(reviewAll)
	w.wantThreads("11 fixed resolved", "12 fixed")
}

func TestResolvingIsTriedOnceWithoutThePermission(t *testing.T) {
	w := ordinary(t)
	w.judge(reviewAll, errorAt(app, 11), errorAt(app, 12))
	r := w.judge(reviewAll).wantExit(passed)
	w.wantThreads("11 fixed", "12 fixed")
	contains(t, "the log", r.log, "2 threads as fixed without resolving", "contents: write")
	attempts := 0
	for _, request := range r.requests {
		attempts += strings.Count(request.Body, "resolveReviewThread")
	}
	equal(t, "attempts to resolve", attempts, 1)
}

func TestCleanReportThatNamesNoToolStandsForItsEngines(t *testing.T) {
	w := ordinary(t)
	const issue = `[{"engine_name":"rubocop","check_name":"r","description":"d","severity":"major","location":{"path":%q,"lines":{"begin":12}}}]`
	w.write("clean.json", "[]")
	w.write("added.json", fmt.Sprintf(issue, app))
	w.write("untouched.json", fmt.Sprintf(issue, untouched))
	w.run(with{"reports": "untouched.json", "baseline": "clean.json"}).wantExit(failed)
	w.env = map[string]string{"GITHUB_RUN_ATTEMPT": "2"}
	w.run(with{"reports": "added.json", "review-comments": "all"})
	w.env["GITHUB_RUN_ATTEMPT"] = "3"
	w.run(with{"reports": "clean.json", "baseline": "untouched.json", "review-comments": "all"}).wantOutputs(with{"fixed": "1"})
	w.wantThreads("12 fixed")
}
