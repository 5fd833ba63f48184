package e2e

import (
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/baseline/snapshot"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
	"github.com/hunkgate/hunkgate/report"
)

// unruly tries each destination's syntax. The render package tests Markdown in depth.
const unruly = "@octocat #12 ![i](https://bad.example/i) <img src=x> \x1b[2J ##[add-mask]x\r::add-mask::x\n" +
	"extra=1\n```suggestion\nx\n```\n<!-- hunkgate:summary v1 00 -->\n<!--"

func jsonString(t *testing.T, s string) string {
	data, err := json.Marshal(s)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// reportQuoting has text as its tool, rule, message, help, foreign path and warning.
func reportQuoting(t *testing.T, text string) string {
	return fmt.Sprintf(`{"version":"2.1.0","runs":[{
		"tool":{"driver":{"name":%[1]s,"rules":[{"id":%[1]s,"helpUri":%[1]s,"help":{"text":%[1]s}}]}},
		"invocations":[{"executionSuccessful":true,"toolExecutionNotifications":[{"level":"error","message":{"text":%[1]s}}]}],
		"results":[
			{"ruleId":%[1]s,"level":"error","message":{"text":%[1]s},
			 "locations":[{"physicalLocation":{"artifactLocation":{"uri":%[2]q},"region":{"startLine":%[3]d}}}]},
			{"ruleId":"elsewhere","message":{"text":"m"},"locations":[{"physicalLocation":{"artifactLocation":{"uri":%[1]s}}}]}]}]}`,
		jsonString(t, text), app, addedLine)
}

// wantOnlyOurSyntax checks a run's log and outputs, and all Markdown that has been published.
func (w *world) wantOnlyOurSyntax(r *result) {
	w.t.Helper()
	for _, c := range r.commands {
		if !slices.Contains([]string{"error", "warning", "notice"}, c.name) {
			w.t.Errorf("the log issues %s", c.name)
		}
	}
	lacks(w.t, "the log", r.log, "\x1b", "\r", "##[")
	equal(w.t, "outputs", slices.Sorted(maps.Keys(r.outputs)),
		[]string{"check-run-url", "comment-url", "conclusion", "existing", "fixed", "reported", "total", "undecided"})
	pages := []string{r.summary}
	for _, run := range w.gh.CheckRuns {
		pages = append(pages, run.Output.Summary)
		for _, a := range run.Annotations {
			lacks(w.t, "an annotation", a.Title+a.Message+a.RawDetails, "\x1b")
		}
	}
	for _, c := range w.gh.Comments {
		pages = append(pages, c.Body)
	}
	for _, review := range w.gh.Reviews {
		pages = append(pages, review.Body)
	}
	for _, c := range w.gh.ReviewComments {
		pages = append(pages, c.Body)
	}
	for _, page := range pages {
		lacks(w.t, "published Markdown", page, "\x1b", "\n```suggestion", "\n<!-- hunkgate:summary v1 00 ")
		for line := range strings.Lines(page) {
			for i, part := range strings.Split(strings.ReplaceAll(line, "\\`", ""), "`") {
				if inCode := i%2 == 1 || strings.Contains(line, "`` "); !inCode {
					lacks(w.t, "text outside code", part, "@octocat", "#12", "![", " <img")
				}
			}
		}
	}
}

func TestUnrulyTextStaysText(t *testing.T) {
	w := ordinary(t)
	inputs := with{"reports": "lint.sarif", "review-comments": "all", "name": "@octocat #12 <img src=x> -->"}
	w.write("lint.sarif", reportQuoting(t, unruly))
	w.wantOnlyOurSyntax(w.run(inputs).wantExit(failed))
	contains(t, "the comment", w.comment().Body, "octocat")

	// The forged marker does not keep the next run from finding its comment and thread.
	w.write("lint.sarif", `{"version":"2.1.0","runs":[{"tool":{"driver":{"name":`+jsonString(t, unruly)+`}},"results":[]}]}`)
	w.wantOnlyOurSyntax(w.run(inputs).wantExit(passed))
	w.wantThreads("12 fixed")

	w.write("lint.sarif", `{"version":"2.1.0","runs":[{"tool":{"driver":{"name":`+jsonString(t, unruly)+`}}}]}`)
	w.wantOnlyOurSyntax(w.run(inputs).wantExit(broken))
	contains(t, "the comment", w.comment().Body, "octocat", "could not be completed")

	inputs["check-run"], inputs["name"] = "false", unruly
	w.wantOnlyOurSyntax(w.run(inputs).wantExit(broken))
}

// followUp makes the job a workflow_run's, after a pull request's workflow ran on a branch.
func (w *world) followUp(headBranch string) {
	repository := githubtest.RepoOf(githubtest.Owner)
	type run struct {
		Event      string          `json:"event"`
		SHA        string          `json:"head_sha"`
		Branch     string          `json:"head_branch"`
		Repository githubtest.Repo `json:"head_repository"`
	}
	w.event = event{name: "workflow_run", sha: w.repo.Git("rev-parse", "main"), ref: "refs/heads/main", payload: struct {
		Run        run             `json:"workflow_run"`
		Repository githubtest.Repo `json:"repository"`
	}{run{"pull_request", w.pull.HeadSHA, headBranch, repository}, repository}}
}

func TestABranchNameStaysText(t *testing.T) {
	w := ordinary(t)
	w.followUp("@octocat/#12/<b>")
	r := w.judge(nil)
	r.wantError("no pull request comes from", "octocat")
	w.wantOnlyOurSyntax(r)
	lacks(t, "the summary", r.summary, "<b>")
}

func TestATokenInAReportGoesNowhere(t *testing.T) {
	w := ordinary(t)
	w.write("lint.sarif", reportQuoting(t, "found "+w.gh.Token))
	r := w.run(with{"reports": "lint.sarif", "review-comments": "all", "export": "sarif=a.json,codeclimate=b.json"}).wantExit(failed)
	for what, text := range map[string]string{
		"the log": r.log, "the summary": r.summary, "the comment": w.comment().Body, "the thread": w.threads()[0].Body,
		"the check run":           w.checkRun().Output.Summary + w.checkRun().Annotations[0].Message,
		"the SARIF export":        readFile(t, filepath.Join(w.workspace, "a.json")),
		"the Code Climate export": readFile(t, filepath.Join(w.workspace, "b.json")),
	} {
		contains(t, what, text, "found ***")
		lacks(t, what, text, strings.TrimPrefix(w.gh.Token, "ghs_"))
	}
}

func TestAWorkflowRunPublishesNoFileOfTheWorkspace(t *testing.T) {
	const private = "private_to_the_job"
	w := ordinary(t)
	w.followUp(branch)
	for _, checkout := range []string{"", w.event.sha, w.pull.HeadSHA} {
		w := w.fork(t)
		w.checkOut(checkout)
		var results []string
		for _, path := range []string{app, "deploy.env", "./src/../deploy.env", filepath.Join(w.workspace, "deploy.env")} {
			place := fmt.Sprintf(`"artifactLocation":{"uri":%q}`, filepath.ToSlash(path))
			results = append(results, fmt.Sprintf(`{"ruleId":"r%[3]d","level":"error","message":{"text":"m"},
				"locations":[{"physicalLocation":{%[1]s,"region":{"startLine":%[2]d}}}],
				"fixes":[{"artifactChanges":[{%[1]s,"replacements":[{"insertedContent":{"text":"mended_"},
					"deletedRegion":{"startLine":%[2]d,"startColumn":1,"endColumn":1}}]}]}]}`, place, addedLine, len(results)))
		}
		w.write("deploy.env", code(private, 1, 45))
		w.write(app, code(private, 1, 45))
		w.write("lint.sarif", `{"version":"2.1.0","runs":[{"tool":{"driver":{"name":"lint"}},"results":[`+strings.Join(results, ",")+`]}]}`)
		r := w.run(with{"reports": "lint.sarif", "review-comments": "all", "scope": "all", "export": "sarif=out.json"}).wantExit(failed)

		w.wantThreads("12")
		contains(t, "the suggestion", w.threads()[0].Body, "mended_added_2")
		lacks(t, "what the job shows", r.log+r.summary+readFile(t, filepath.Join(w.workspace, "out.json")), private)
		for _, request := range r.requests {
			lacks(t, request.String(), request.Body, private)
		}
	}
}

func TestATokenIsNotStoredInABaseline(t *testing.T) {
	const token = "ghs_madeUpForThisTest"
	f := &report.Finding{Tool: token, Rule: token, Message: token, Severity: report.Major, Location: report.Location{Path: token}}
	data, err := snapshot.Encode(&report.Report{Tools: []string{token}, Findings: []*report.Finding{f}}, render.Redactor(token))
	if err != nil {
		t.Fatal(err)
	}
	stored, err := snapshot.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	f = stored.Findings[0]
	equal(t, "what is stored", []string{stored.Tools[0], f.Tool, f.Rule, f.Message, f.Path}, slices.Repeat([]string{"***"}, 5))
}
