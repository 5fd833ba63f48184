package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// TestReadmeDemo checks that the README shows the demo's real change and its real output.
func TestReadmeDemo(t *testing.T) {
	readme := readText(t, "README.md")
	demo := regexp.MustCompile("(?s)```diff\n(.*?)```.*?```console\n\\$ go run \\. (.*?[^\\\\])\n(.*?)```").FindStringSubmatch(readme)
	if demo == nil {
		t.Fatal("the README has no diff that is followed by a go run command and its output")
	}
	change, args, want := demo[1], strings.Fields(strings.ReplaceAll(demo[2], "\\\n", "")), demo[3]

	if !strings.Contains(readText(t, "testdata/demo/rename/change.diff"), change) {
		t.Errorf("the demo's diff lacks these lines of the README:\n%s", change)
	}

	// TestMain puts hunkgate on the PATH. Like go run, the test prints a failure's exit status last.
	output, err := exec.CommandContext(t.Context(), "hunkgate", args...).CombinedOutput()
	if got := fmt.Sprintf("%s%v\n", output, err); got != want {
		t.Errorf("the demo prints:\n%s\nbut the README shows:\n%s", got, want)
	}
}

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
