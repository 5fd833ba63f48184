package e2e

import (
	"encoding/pem"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

// wantQuietSecondRun publishes twice, which takes GraphQL as well as REST, and expects one comment and one thread.
func (w *world) wantQuietSecondRun() *result {
	w.t.Helper()
	w.judge(reviewAll, errorAt(app, addedLine)).wantExit(failed)
	r := w.judge(reviewAll, errorAt(app, addedLine)).wantExit(failed)
	w.wantThreads("12")
	equal(w.t, "edits", w.comment().Edits, 0)
	return r
}

// reachAt points the job at another address of the fake.
func (w *world) reachAt(url string) {
	w.env = map[string]string{"GITHUB_API_URL": url, "GITHUB_GRAPHQL_URL": url + "/graphql"}
}

func TestEnterpriseServerPaths(t *testing.T) {
	w := ordinary(t)
	w.gh.Enterprise = true
	equal(t, "warnings", w.wantQuietSecondRun().messages("warning"), nil)
}

func TestAppToken(t *testing.T) {
	w := ordinary(t)
	w.gh.TokenKind = githubtest.AppToken
	equal(t, "warnings", w.wantQuietSecondRun().messages("warning"), nil)

	// With neither a check run nor GraphQL to say who we are, nothing is posted again.
	w.gh.Inject(githubtest.Fault{Match: "/graphql", Times: githubtest.Forever, Status: 502})
	r := w.judge(with{"review-comments": "all", "check-run": "false"}, errorAt(app, addedLine)).wantExit(failed)
	equal(t, "writes", r.writes(), nil)
	contains(t, "the log", r.log, "lint-app[bot]")
}

func TestPersonalTokenFallsBackToTheLog(t *testing.T) {
	w := ordinary(t)
	w.gh.TokenKind = githubtest.PersonalToken
	r := w.wantQuietSecondRun()
	equal(t, "log annotations", r.logAnnotations(), []string{"error src/app.py:12"})
	contains(t, "the log", r.log, "a personal token cannot make check runs")
	lacks(t, "the log", r.log, "checks: write")
}

func TestPrivateCA(t *testing.T) {
	w := ordinary(t)
	front := httptest.NewUnstartedServer(w.gh)
	front.Config.ErrorLog = log.New(io.Discard, "", 0)
	front.StartTLS()
	defer front.Close()
	ca := filepath.Join(t.TempDir(), "ca.pem")
	writeFile(t, ca, string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: front.Certificate().Raw})))

	w.reachAt(front.URL)
	r := w.judge(nil)
	r.wantError("certificate", "SSL_CERT_FILE")
	equal(t, "requests and waits", len(r.requests)+len(r.sleeps), 0)

	for _, names := range [][2]string{{"SSL_CERT_FILE", "NODE_EXTRA_CA_CERTS"}, {"NODE_EXTRA_CA_CERTS", "SSL_CERT_FILE"}} {
		w.env[names[0]], w.env[names[1]] = ca, ca+".only-on-the-host"
		equal(t, "warnings", w.wantQuietSecondRun().messages("warning"), nil)
	}
}

func TestRedirects(t *testing.T) {
	shared := ordinary(t)
	redirect := func(match string, status int, to string) githubtest.Fault {
		return githubtest.Fault{Match: match, Status: status, Header: http.Header{"Location": {to}}}
	}
	t.Run("another host gets no request", func(t *testing.T) {
		var visits atomic.Int32
		elsewhere := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { visits.Add(1) }))
		defer elsewhere.Close()
		w := shared.fork(t)
		w.gh.Inject(redirect("/compare/", http.StatusFound, elsewhere.URL))
		w.judge(nil).wantError("redirect")
		w.gh.Inject(redirect("^POST .*check-runs", http.StatusTemporaryRedirect, elsewhere.URL))
		contains(t, "the log", w.judge(nil).wantExit(passed).log, "redirect")
		equal(t, "visits", visits.Load(), 0)
	})
	t.Run("a write is followed on the same host, but never as a read", func(t *testing.T) {
		w := shared.fork(t)
		w.gh.Inject(redirect("^POST .*/check-runs", http.StatusTemporaryRedirect, "/repos/acme/shop/check-runs"))
		w.gh.Inject(redirect("^POST .*/comments", http.StatusMovedPermanently, "/repos/acme/shop/issues/1/comments"))
		r := w.wantAddedLineBlamed(w.pull.HeadSHA).wantOutputs(with{"comment-url": ""})
		contains(t, "the warnings", strings.Join(r.messages("warning"), "\n"), "summary comment", "redirect")
	})
}
