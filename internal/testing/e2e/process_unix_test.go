//go:build unix

package e2e

import (
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

// runProcess runs a built program on lint.sarif. Each signal that arrives on signals is passed on to it.
func (w *world) runProcess(program string, signals <-chan os.Signal) *result {
	w.t.Helper()
	var log syncBuffer
	step := w.newStep()
	cmd := exec.CommandContext(w.t.Context(), program, "action")
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = w.workspace, w.environment(step.host, with{"reports": "lint.sarif"}), &log, &log
	if err := cmd.Start(); err != nil {
		w.t.Fatal(err)
	}
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	for {
		select {
		case signal := <-signals:
			if err := cmd.Process.Signal(signal); err != nil {
				w.t.Error(err)
			}
		case err := <-done:
			if cmd.ProcessState == nil {
				w.t.Fatal(err)
			}
			return w.finish(step, cmd.ProcessState.ExitCode(), log.String())
		}
	}
}

func buildProgram(t *testing.T) string {
	program := filepath.Join(t.TempDir(), "hunkgate")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", program, "../../..").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return program
}

// TestProcess covers what only a process has: signals, and the proxy variables that Go reads once.
func TestProcess(t *testing.T) {
	shared := ordinary(t)
	shared.write("lint.sarif", sarif(t, onLines(60, errorAt)...))
	program := buildProgram(t)

	for _, signal := range []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run(signal.String()+" while waiting for the diff", func(t *testing.T) {
			w, signals := shared.fork(t), make(chan os.Signal)
			w.gh.Inject(githubtest.Fault{Match: "/compare/", Status: 429, Do: func() { signals <- signal }})
			w.runProcess(program, signals).wantError("interrupted")
			equal(t, "check run", []string{w.checkRun().Status, w.checkRun().Conclusion}, []string{"completed", "failure"})
		})
		t.Run(signal.String()+" while publishing", func(t *testing.T) {
			w, signals := shared.fork(t), make(chan os.Signal)
			w.gh.Inject(githubtest.Fault{Match: "^POST .*/check-runs", Do: func() { signals <- signal }})
			w.runProcess(program, signals).wantExit(failed)
			equal(t, "status", w.checkRun().Status, "completed")
		})
	}

	t.Run("proxy", func(t *testing.T) {
		w := shared.fork(t)
		var proxied atomic.Int32
		proxy := httptest.NewServer(http.HandlerFunc(func(answer http.ResponseWriter, r *http.Request) {
			proxied.Add(1)
			w.gh.ServeHTTP(answer, r)
		}))
		defer proxy.Close()
		// Go never uses a proxy for loopback, but does not know it in this spelling.
		w.reachAt(strings.Replace(w.gh.URL, "127.0.0.1", "LOCALHOST", 1))
		w.env["http_proxy"] = proxy.URL
		r := w.runProcess(program, nil).wantExit(failed)
		equal(t, "requests through the proxy", int(proxied.Load()), len(r.requests))
	})
}
