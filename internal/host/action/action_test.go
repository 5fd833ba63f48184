package action

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/report"
)

var (
	head  = strings.Repeat("a", 40)
	merge = strings.Repeat("b", 40)
	base  = strings.Repeat("c", 40)
)

// newJob returns a job without an API client, so that a test fails loudly if it would make a request.
func newJob(t *testing.T, env map[string]string) *Job {
	return NewJob(runner.Runner{Getenv: func(name string) string { return env[name] }}, t.TempDir(), nil, "the-token", nil)
}

func TestFindTarget(t *testing.T) {
	const repository = `"repository":{"default_branch":"main"}`
	for name, c := range map[string]struct {
		event, payload string
		want           *target
	}{
		"a push to the default branch": {"push", `"ref":"refs/heads/main","before":"old"`,
			&target{head: "sha", base: "old", direct: true, baseBranch: "main", branch: "main"}},
		"its first push": {"push", `"ref":"refs/heads/main","before":"0000"`,
			&target{head: "sha", direct: true, baseBranch: "main", branch: "main"}},
		"a push to another branch": {"push", `"ref":"refs/heads/topic","before":"old"`,
			&target{head: "sha", base: "main", baseBranch: "main", branch: "topic"}},
		"a tag": {"push", `"ref":"refs/tags/v1"`,
			&target{head: "sha", base: "main", baseBranch: "main"}},
		"a push to the merge queue": {"push", `"ref":"refs/heads/gh-readonly-queue/release/1/pr-7-abc"`,
			&target{head: "sha", base: "release/1", baseBranch: "release/1"}},
		"a deleted branch": {"push", `"ref":"refs/heads/topic","deleted":true`,
			&target{deleted: true}},
		"a merge group": {"merge_group", `"merge_group":{"head_sha":"queued","base_sha":"ahead","base_ref":"refs/heads/main"}`,
			&target{head: "queued", base: "main", baseBranch: "main", baseAtEvent: "ahead"}},
		"a schedule":                 {"schedule", `"schedule":"0 0 * * *"`, &target{head: "sha"}},
		"a payload that lacks parts": {"pull_request", `"number":7`, nil},
	} {
		j := newJob(t, map[string]string{"GITHUB_SHA": "sha"})
		j.event.Name = c.event
		if err := json.Unmarshal([]byte("{"+repository+","+c.payload+"}"), j.event); err != nil {
			t.Fatal(err)
		}
		got, err := j.findTarget(t.Context())
		if diff := cmp.Diff(c.want, got, cmp.AllowUnexported(target{})); diff != "" || (err != nil) != (c.want == nil) {
			t.Errorf("%s: error %v, target (-want +got):\n%s", name, err, diff)
		}
	}
}

// pullHost returns the host of a pull request's job that knows its three commits already.
func pullHost(t *testing.T, checkedOut, reportsRef string) *Host {
	j := newJob(t, map[string]string{"GITHUB_SHA": merge})
	j.event.Name = "pull_request"
	j.target = &target{head: head, base: "main", pull: &github.PullRequest{}}
	j.checkout.commit = checkedOut
	j.merges = map[string]*testMerge{merge: {base: base}, base: nil}
	j.revisions[base] = base
	return &Host{Job: j, reportsRef: reportsRef}
}

func reportsOf(revisions ...string) (reports []*input.Report) {
	for _, revision := range revisions {
		reports = append(reports, &input.Report{Report: &report.Report{Name: "lint.sarif", Revision: revision}})
	}
	return reports
}

func TestIdentify(t *testing.T) {
	for name, c := range map[string]struct {
		checkedOut, reportsRef string
		named                  []string
		want                   analysed
		wantErr                string
		wantDoubts             int
	}{
		"the checkout":                  {checkedOut: merge, want: analysed{commit: merge, inCheckout: true}},
		"the head is checked out":       {checkedOut: head, want: analysed{commit: head, inCheckout: true}},
		"no checkout":                   {want: analysed{commit: merge, assumed: true}},
		"no checkout, a report says":    {named: []string{head[:10]}, want: analysed{commit: head}},
		"a report against the checkout": {checkedOut: merge, named: []string{head}, want: analysed{commit: head, assumed: true}},
		"the user against both":         {checkedOut: merge, reportsRef: head, named: []string{base}, want: analysed{commit: head}},
		"reports that disagree":         {checkedOut: head, named: []string{head, merge}, want: analysed{commit: merge, assumed: true}},
		"a report of the base":          {checkedOut: merge, named: []string{base}, want: analysed{commit: merge, inCheckout: true}, wantDoubts: 1},
		"the base is checked out":       {checkedOut: base, wantErr: "neither aaaaaaa nor its test merge"},
		"the user names the base":       {checkedOut: merge, reportsRef: base, wantErr: "reports-ref"},
	} {
		h := pullHost(t, c.checkedOut, c.reportsRef)
		got, err := h.identify(t.Context(), reportsOf(c.named...))
		if c.wantErr != "" {
			if err == nil || !strings.Contains(err.Error(), c.wantErr) {
				t.Errorf("%s: error %v, want %q", name, err, c.wantErr)
			}
			continue
		}
		c.want.merge = h.merges[c.want.commit]
		if err != nil || got != c.want {
			t.Errorf("%s: %+v and error %v, want %+v", name, got, err, c.want)
		}
		if doubts, err := h.CheckRevisions(t.Context(), nil, reportsOf(c.named...)); err != nil || len(doubts) != c.wantDoubts {
			t.Errorf("%s: doubts %v and error %v", name, doubts, err)
		}
	}
}

func TestLocalCommandHidesWhatTheRunnerFilledIn(t *testing.T) {
	j := newJob(t, map[string]string{"RUNNER_TEMP": "/runner/temp"})
	j.target = &target{}
	j.checkout.dir = j.dir
	workflows := filepath.Join(j.dir, ".github", "workflows")
	if err := os.MkdirAll(workflows, 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(workflows, "ci.yml"), []byte("command: lint --user ${{ vars.USER }} src out"), 0o644); err != nil {
		t.Fatal(err)
	}
	const hidden = "<the command in the workflow>"
	for command, want := range map[string]string{
		"lint " + j.dir + "/src /runner/temp/out": "lint ./src /tmp/out",
		"lint --user hunter2":                     hidden,
		"lint the-token":                          hidden,
	} {
		if got := j.LocalCommand(command); got != want {
			t.Errorf("%s: %q, want %q", command, got, want)
		}
	}
}
