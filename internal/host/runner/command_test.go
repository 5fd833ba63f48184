package runner_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/host/runner"
)

func TestLogLinesFeedNoProblemMatcher(t *testing.T) {
	// Each message has the shape that the expression beside it looks for, anywhere in a line.
	for message, matcher := range map[string]string{
		"./a.go:2:9: undefined: y":                    `\.go:(\d+:\d+:)? `,
		"see a.go: it is unused":                      `\.go:(\d+:\d+:)? `,
		"a.ts(3,1): error TS2304: no name":            `[(:]\d+[,:]\d+(\):| -) error`,
		"a.ts:3:1 - error TS2304: no name":            `[(:]\d+[,:]\d+(\):| -) error`,
		"bin/tool: line 3, col 1, Error - bad (semi)": `: line \d+, col \d+`,
		"A.cs(3): warning CS0168: unused [a.csproj]":  `\(\d+\): warning`,
		"Makefile:3: error: no rule":                  `:\d+:`,
		"x\n  File \"a.py\", line 3, in f":            `(?m)^\s*File "`,
		"x\n  3:1  error  bad  semi":                  `(?m)^\s+\d+:\d+\s+error`,
	} {
		var log strings.Builder
		runner.Runner{Log: &log}.Print(message)
		if re := regexp.MustCompile(matcher); !re.MatchString(message) || re.MatchString(log.String()) {
			t.Errorf("%s must match %q, and not %q", matcher, message, log.String())
		}
	}
}

func TestLogLinesKeepOtherColons(t *testing.T) {
	const message = "note: std::move is needless, see https://lint.example/a"
	var log strings.Builder
	runner.Runner{Log: &log}.Print(message)
	if !strings.Contains(log.String(), message) {
		t.Errorf("the log has %q", log.String())
	}
}
