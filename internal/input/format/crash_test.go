package format_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format"
)

func TestCrash(t *testing.T) {
	const finding = "a.py:1:1: F401 unused\n"
	for output, want := range map[string]string{
		finding + "Traceback (most recent call last):\nKilled":       "Traceback (most recent call last):",
		finding + "web:lint: \x1b[31mFATAL ERROR: out of memory\r\n": "FATAL ERROR: out of memory",
		finding + "x.sh: line 1:  1073 Killed  mypy .":               "x.sh: line 1:  1073 Killed  mypy .",
		"gcc: fatal error: Killed signal terminated program cc1":     "gcc: fatal error: Killed signal terminated program cc1",
		"java.lang.OutOfMemoryError: Java heap space":                "java.lang.OutOfMemoryError: Java heap space",

		"error: unused variable: `a`\n --> src/main.rs:1:15": "",
		"a.sh:3:1: error: odd: command not found":            "",
		finding + "    panic: quoted source":                 "",
		"usage: lint [options]\nb.c:2 odd form":              "",
	} {
		if got, err := format.Crash(strings.NewReader(output)); got != want || err != nil {
			t.Errorf("%q: got %q, %v, want %q", output, got, err, want)
		}
	}
}

func TestAFailedBuildIsNoCrash(t *testing.T) {
	logs := must(filepath.Glob("../../tool/testdata/*.log"))
	if len(logs) == 0 {
		t.Fatal("the build tools' logs are gone")
	}
	for _, log := range logs {
		if got, err := format.Crash(strings.NewReader(string(must(os.ReadFile(log))))); got != "" || err != nil {
			t.Errorf("%s: got %q, %v", log, got, err)
		}
	}
}
