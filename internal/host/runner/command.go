package runner

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
)

// MaxAnnotationsPerLevel is how many log annotations of each level the runner shows for a step.
const MaxAnnotationsPerLevel = 10

// maxMessage is the length at which the runner truncates a message.
const maxMessage = 4096

// Level is the kind of a log annotation.
type Level string

// The levels.
const (
	Error   Level = "error"
	Warning Level = "warning"
	Notice  Level = "notice"
)

// Annotation is a message that is shown outside the log, by the runner or in a check run. Zero fields are left out.
type Annotation struct {
	Level             Level
	Title, Message    string
	File              string
	Line, EndLine     int
	Column, EndColumn int
	// Details are shown only in a check run.
	Details string
}

var (
	escapeData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	escapeProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// Annotate writes an annotation to the log.
func (r Runner) Annotate(a Annotation) {
	var properties []string
	text := func(name, value string) {
		if value != "" {
			properties = append(properties, name+"="+escapeProperty.Replace(plain.Line(value)))
		}
	}
	number := func(name string, value int) {
		if value > 0 {
			properties = append(properties, fmt.Sprint(name, "=", value))
		}
	}
	text("file", a.File)
	number("line", a.Line)
	number("endLine", a.EndLine)
	number("col", a.Column)
	number("endColumn", a.EndColumn)
	text("title", a.Title)
	command := strings.TrimSpace(string(a.Level) + " " + strings.Join(properties, ","))
	r.writeLine("::" + command + "::" + escapeData.Replace(plain.Cut(plain.Text(a.Message), maxMessage)))
}

// placeColon matches the colons by which problem matchers know a place in a file: one after a file's
// extension, a number or a bracket, and one before a line number.
var placeColon = regexp.MustCompile(`(\.\w+|[\d)]):|:\d+:?|: line \d`)

// Print writes a log line that the runner cannot mistake for a workflow command or for a compiler's message.
// The problem matchers of earlier steps read this step's log too, and would annotate a place that a finding
// quotes. They cannot be switched off for one step, so the colons of a place become a sign that looks the same.
func (r Runner) Print(text string) {
	r.writeLine("hunkgate: " + placeColon.ReplaceAllStringFunc(r.redacted(plain.Line(text)), func(place string) string {
		return strings.ReplaceAll(place, ":", "\u2236")
	}))
}

func (r Runner) writeLine(line string) {
	_, _ = fmt.Fprintln(r.Log, r.redacted(line)) // if the log cannot be written, there is nowhere to report that
}
