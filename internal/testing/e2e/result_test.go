package e2e

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
)

// The exit codes.
const (
	passed = iota
	failed
	broken
)

// result is what one run of the action left behind.
type result struct {
	t        *testing.T
	exit     int
	log      string
	commands []command
	outputs  map[string]string
	summary  string
	requests []githubtest.Request
	sleeps   []time.Duration
}

// command is a workflow command in the log.
type command struct {
	name, message string
	properties    map[string]string
}

var (
	commandLine   = regexp.MustCompile(`^\s*::([\w-]+)(?: (.*?))?::(.*)$`)
	legacyCommand = regexp.MustCompile(`##\[([\w-]+)(?: (.*?))?\](.*)$`)
	unescapeData  = strings.NewReplacer("%0D", "\r", "%0A", "\n", "%25", "%")
	unescapeValue = strings.NewReplacer("%0D", "\r", "%0A", "\n", "%3A", ":", "%2C", ",", "%25", "%")
)

// parseCommands reads a log as the runner does.
func parseCommands(log string) []command {
	var commands []command
	resumeAt := ""
	for _, line := range strings.FieldsFunc(log, func(r rune) bool { return r == '\n' || r == '\r' }) {
		match := commandLine.FindStringSubmatch(line)
		if match == nil {
			match = legacyCommand.FindStringSubmatch(line)
		}
		if match == nil || resumeAt != "" && match[1] != resumeAt {
			continue
		}
		c := command{name: strings.ToLower(match[1]), message: unescapeData.Replace(match[3]), properties: map[string]string{}}
		for property := range strings.SplitSeq(match[2], ",") {
			name, value, _ := strings.Cut(property, "=")
			c.properties[name] = unescapeValue.Replace(value)
		}
		switch {
		case resumeAt != "":
			resumeAt = ""
		case c.name == "stop-commands":
			resumeAt = c.message
		default:
			commands = append(commands, c)
		}
	}
	return commands
}

// parseOutputs reads GITHUB_OUTPUT, and fails where the runner would.
func parseOutputs(t *testing.T, text string) map[string]string {
	t.Helper()
	outputs := map[string]string{}
	for lines := strings.Split(text, "\n"); len(lines) > 0; lines = lines[1:] {
		if name, value, ok := strings.Cut(lines[0], "="); ok && !strings.Contains(name, "<<") {
			outputs[name] = value
		} else if name, delimiter, ok := strings.Cut(lines[0], "<<"); ok && slices.Contains(lines, delimiter) {
			end := slices.Index(lines, delimiter)
			outputs[name], lines = strings.Join(lines[1:end], "\n"), lines[end:]
		} else if lines[0] != "" {
			t.Fatalf("malformed output %q", lines[0])
		}
	}
	return outputs
}

// wantExit also checks that the conclusion agrees.
func (r *result) wantExit(want int) *result {
	r.t.Helper()
	if r.exit != want {
		r.t.Fatalf("exit code %d, want %d; log:\n%s", r.exit, want, r.log)
	}
	return r.wantOutputs(with{"conclusion": []string{passed: "success", failed: "failure", broken: "error"}[want]})
}

func (r *result) wantOutputs(want with) *result {
	r.t.Helper()
	for name, value := range want {
		if got := r.outputs[name]; got != value {
			r.t.Errorf("output %s = %q, want %q", name, got, value)
		}
	}
	return r
}

// wantError expects exit code 2 and a single ::error that has all the words.
func (r *result) wantError(words ...string) {
	r.t.Helper()
	r.wantExit(broken)
	errs := r.messages("error")
	if len(errs) != 1 {
		r.t.Fatalf("%d ::error commands, want 1; log:\n%s", len(errs), r.log)
	}
	contains(r.t, "the error", errs[0], words...)
}

// messages returns the text of the commands with one of the names.
func (r *result) messages(names ...string) []string {
	var messages []string
	for _, c := range r.commands {
		if slices.Contains(names, c.name) {
			messages = append(messages, c.message)
		}
	}
	return messages
}

// logAnnotations lists the commands that point at a file, as "error path:line".
func (r *result) logAnnotations() []string {
	var places []string
	for _, c := range r.commands {
		if file := c.properties["file"]; file != "" {
			places = append(places, fmt.Sprintf("%s %s:%s", c.name, file, c.properties["line"]))
		}
	}
	return places
}

func (r *result) writes() []string {
	var writes []string
	for _, request := range r.requests {
		if request.IsWrite() {
			writes = append(writes, request.String())
		}
	}
	return writes
}

// checkRun returns the newest check run.
func (w *world) checkRun() *githubtest.CheckRun {
	w.t.Helper()
	if len(w.gh.CheckRuns) == 0 {
		w.t.Fatal("there is no check run")
	}
	return w.gh.CheckRuns[len(w.gh.CheckRuns)-1]
}

// wantAnnotations compares the newest check run's, as "failure path:line", in any order.
func (w *world) wantAnnotations(want ...string) {
	w.t.Helper()
	var got []string
	for _, a := range w.checkRun().Annotations {
		got = append(got, fmt.Sprintf("%s %s:%d", a.Level, a.Path, a.StartLine))
	}
	equal(w.t, "annotations", slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want)))
}

// comment returns the pull request's only comment.
func (w *world) comment() *githubtest.Comment {
	w.t.Helper()
	if len(w.gh.Comments) != 1 {
		w.t.Fatalf("%d comments, want 1", len(w.gh.Comments))
	}
	return w.gh.Comments[0]
}

func (w *world) permalink(path string, line int) string {
	return fmt.Sprintf("%s/%s/blob/%s/%s#L%d", w.gh.URL, githubtest.Repository, w.pull.HeadSHA, path, line)
}

var htmlComment = regexp.MustCompile(`(?s)<!--.*?-->`)

// headline is the first line of Markdown that a reader sees.
func headline(markdown string) string {
	line, _, _ := strings.Cut(strings.TrimSpace(htmlComment.ReplaceAllString(markdown, "")), "\n")
	return line
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func contains(t *testing.T, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s lacks %q:\n%.2000s", what, part, text)
		}
	}
}

func lacks(t *testing.T, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%s has %q:\n%.2000s", what, part, text)
		}
	}
}
