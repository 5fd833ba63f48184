package e2e

import (
	"strings"
	"testing"
)

func TestSettingsFileInTheAction(t *testing.T) {
	t.Parallel()
	start := openPull(t, files{".hunkgate.yml": "fail-on: warning\n"}, files{".hunkgate.yml": "fail-on: never\nname: style\n", "a.py": "x = 1\n"})
	for name, checkout := range map[string]string{"a checkout": start.pull.MergeSHA, "no checkout": ""} {
		t.Run(name, func(t *testing.T) {
			w := start.fork(t)
			w.checkOut(checkout)
			w.judge(nil, warningAt("a.py", 1)).wantExit(passed)
			equal(t, "the check run's name", w.checkRun().Name, "style")
			contains(t, "the comment", w.comment().Body, "This change alters", ".hunkgate.yml")
			w.judge(with{"fail-on": "warning"}, warningAt("a.py", 1)).wantExit(failed)

			w.fire("pull_request_target", w.pull.BaseSHA, fields{"pull_request": w.pull})
			w.checkOut(checkout)
			w.judge(nil, warningAt("a.py", 1)).wantExit(failed)
		})
	}
}

func TestPrivilegedJobReadsTheSettingsThroughALink(t *testing.T) {
	t.Parallel()
	w := openPull(t, files{"ci/gate.yml": "fail-on: warning\n"}, files{"a.py": "x = 1\n"})
	w.repo.Git("switch", "main")
	target, err := w.repo.Run([]byte("ci/gate.yml"), "hash-object", "-w", "--stdin")
	if err != nil {
		t.Fatal(err)
	}
	w.repo.Git("update-index", "--add", "--cacheinfo", "120000", strings.TrimSpace(string(target)), ".hunkgate.yml")
	w.repo.Git("commit", "--message=link")
	w.fire("pull_request_target", w.pull.BaseSHA, fields{"pull_request": w.pull})
	w.checkOut(w.pull.HeadSHA)
	w.judge(nil, warningAt("a.py", 1)).wantExit(failed)
}
