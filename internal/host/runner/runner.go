// Package runner speaks the protocol of the GitHub Actions runner: inputs, the
// event, outputs, the step summary and workflow commands.
package runner

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"strings"
)

// MaxSummary is the size in bytes above which the runner discards the whole step summary.
const MaxSummary = 1 << 20

// Runner gives a workflow step access to the runner that executes it.
type Runner struct {
	// Getenv reads the step's environment.
	Getenv func(name string) string
	// Log is scanned by the runner for workflow commands.
	Log io.Writer
	// Redact, if set, is applied to all that is written.
	Redact func(string) string
}

// Input returns an action input as it was written. Shells cannot set variables with hyphens in their
// names, so the name is also tried with underscores.
func (r Runner) Input(name string) string {
	name = "INPUT_" + strings.ToUpper(name)
	if value := r.Getenv(name); strings.TrimSpace(value) != "" {
		return value
	}
	return r.Getenv(strings.ReplaceAll(name, "-", "_"))
}

// Event returns the name of the event that started the workflow, and decodes its payload.
func (r Runner) Event(payload any) (name string, err error) {
	name, file := r.Getenv("GITHUB_EVENT_NAME"), r.Getenv("GITHUB_EVENT_PATH")
	if name == "" || file == "" {
		return "", errors.New("GITHUB_EVENT_NAME and GITHUB_EVENT_PATH are not set; outside GitHub Actions, use hunkgate check")
	}
	data, err := os.ReadFile(file)
	if err == nil {
		err = json.Unmarshal(data, payload)
	}
	if err != nil {
		return "", fmt.Errorf("cannot read the event in %s: %w; leave GITHUB_EVENT_PATH as the runner sets it", file, err)
	}
	return name, nil
}

// HostWorkspace returns the workspace's path as steps outside the container see it, or "".
func (r Runner) HostWorkspace() string {
	parent := r.Getenv("RUNNER_WORKSPACE")
	if parent == "" {
		return ""
	}
	return parent + "/" + path.Base(r.Getenv("GITHUB_REPOSITORY"))
}

// RunURL returns the URL of this workflow run, or "".
func (r Runner) RunURL() string {
	if r.Getenv("GITHUB_RUN_ID") == "" {
		return ""
	}
	return r.RepositoryURL() + "/actions/runs/" + r.Getenv("GITHUB_RUN_ID")
}

// RepositoryURL returns the URL of the repository's web page.
func (r Runner) RepositoryURL() string {
	server := cmp.Or(strings.TrimSuffix(r.Getenv("GITHUB_SERVER_URL"), "/"), "https://github.com")
	return server + "/" + r.Getenv("GITHUB_REPOSITORY")
}

// Output is one of the step's outputs.
type Output struct{ Name, Value, Description string }

// SetOutputs hands outputs to later steps.
func (r Runner) SetOutputs(outputs []Output) error {
	var b strings.Builder
	for _, o := range outputs {
		if strings.ContainsAny(o.Value, "\r\n") {
			// The file format has no escaping, so a random delimiter keeps the value from ending the block early.
			delimiter := rand.Text()
			fmt.Fprintf(&b, "%s<<%s\n%s\n%s\n", o.Name, delimiter, o.Value, delimiter)
		} else {
			fmt.Fprintf(&b, "%s=%s\n", o.Name, o.Value)
		}
	}
	return r.appendTo("GITHUB_OUTPUT", b.String())
}

// SummaryBytesLeft returns how many bytes the step summary can still take.
func (r Runner) SummaryBytesLeft() int {
	if info, err := os.Stat(r.Getenv("GITHUB_STEP_SUMMARY")); err == nil {
		return MaxSummary - int(info.Size())
	}
	return MaxSummary
}

// AddSummary appends Markdown to the step summary.
func (r Runner) AddSummary(markdown string) error {
	return r.appendTo("GITHUB_STEP_SUMMARY", markdown)
}

func (r Runner) appendTo(variable, text string) error {
	name := r.Getenv(variable)
	if name == "" {
		return nil
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o644)
	if err == nil {
		_, err = file.WriteString(r.redacted(text))
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", variable, err)
	}
	return nil
}

func (r Runner) redacted(text string) string {
	if r.Redact == nil {
		return text
	}
	return r.Redact(text)
}
