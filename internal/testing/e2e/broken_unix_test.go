//go:build unix

package e2e

import (
	"os"
	"testing"
)

func TestBrokenToolDoesNotHideTheOthers(t *testing.T) {
	t.Parallel()
	const settings = `tools:
  lint:
    run: "grep -Hn bad a.txt | sed 's/:bad/:1: error: bad/'; true"
  fmt:
    run: "! grep -q '(' a.txt || { echo cannot parse >&2; exit 3; }"
`
	w := openPull(t, files{".hunkgate.yml": settings, "a.txt": "one\n"}, files{"a.txt": "one\nbad first\n"})
	w.command, w.env = []string{"run", "--publish"}, map[string]string{"PATH": os.Getenv("PATH")}
	w.git("remote", "add", "origin", "file://"+w.repo.Dir)
	inputs := with{"review-comments": "all", "undecided": "fail"}
	w.run(inputs).wantExit(failed)

	w.push(branch, files{"a.txt": "one\n(\n1\n2\n3\nbad other\n"})
	w.git("remote", "add", "origin", "file://"+w.repo.Dir)
	w.run(inputs).wantOutputs(with{"conclusion": "error", "reported": "1", "undecided": "0"}).wantError("fmt exited with 3")
	w.wantAnnotations("failure a.txt:6")
	contains(t, "the comment", w.comment().Body, "could not be completed", "cannot parse", "bad other", "--undecided fail")
	lacks(t, "the comment", w.comment().Body, "passes")
	equal(t, "threads", len(w.threads()), 1)
	lacks(t, "the thread", w.threads()[0].Body, "Fixed")
}
