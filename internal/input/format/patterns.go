package format

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/input/format/errorformat"
	"github.com/hunkgate/hunkgate/internal/input/format/lines"
	"github.com/hunkgate/hunkgate/internal/input/format/problemmatcher"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// Patterns are the user's descriptions of text that no built-in format reads. The zero value has none.
type Patterns struct {
	errorformat *errorformat.Patterns
	matchers    problemmatcher.Matchers
}

// patternFormats are the formats that need Patterns. Each has an option of the same name.
var patternFormats = []string{errorformat.Name, problemmatcher.Name}

// SetErrorformat compiles texts that hold one of Vim's patterns, or the name of a preset, on each line.
func (p *Patterns) SetErrorformat(texts []string) (err error) {
	p.errorformat, err = errorformat.Compile(texts)
	return err
}

// AddProblemMatchers compiles a file of GitHub's problem matchers.
func (p *Patterns) AddProblemMatchers(r io.Reader) (err error) {
	p.matchers, err = p.matchers.With(r)
	return err
}

// formats returns a format for each kind of pattern that is set.
func (p Patterns) formats() (set []*decode.Format) {
	if p.errorformat != nil {
		set = append(set, &decode.Format{Name: errorformat.Name, EmptyIsClean: true, Read: p.errorformat.Read})
	}
	if p.matchers != nil {
		set = append(set, &decode.Format{Name: problemmatcher.Name, EmptyIsClean: true, Read: p.matchers.Read})
	}
	return set
}

// choose is chooseFormat with the patterns' formats added.
func (p Patterns) choose(src *decode.Source, formatName, file string) (*decode.Format, error) {
	set := p.formats()
	if formatName == "" && len(set) > 0 {
		return detectWithPatterns(src, file, set)
	}
	for _, f := range set {
		if strings.EqualFold(f.Name, formatName) {
			return f, nil
		}
	}
	for _, name := range patternFormats {
		if strings.EqualFold(name, formatName) {
			return nil, fmt.Errorf("the format %s needs patterns; give them in the option %[1]s", name)
		}
	}
	return chooseFormat(src, formatName, file)
}

var (
	// structuredText matches the start of JSON or XML, which is a report in its own format even if that is damaged or unknown.
	structuredText = lazy.New(`\A\s*(\[\s*)?\{\s*"|(?m)^\s*<\?xml`)
	// structuredName matches a file that should hold JSON or XML. Text in it is a sign that the analyser failed.
	structuredName = lazy.New(`(?i)\.(sarif|xml|(rd|nd)?jsonl?)(\.gz)?$`)
)

// detectWithPatterns reads a log with the patterns that find something in it, so that it can be given beside reports
// in other formats. Text in which nothing is found is taken for a clean run of the tool that the patterns describe.
func detectWithPatterns(src *decode.Source, file string, set []*decode.Format) (*decode.Format, error) {
	detected, detectErr := detect(src, file)
	if detectErr == nil && detected != &lines.Format {
		return detected, nil
	}
	head, err := readHead(src)
	switch {
	case err != nil:
		return nil, err
	case structuredText().Match(head) || structuredName.Match(file):
		return detected, detectErr
	case blank(head):
		return nil, fmt.Errorf("the file is empty, so the analyser may have crashed; if its clean runs write nothing, name the format, as in %q", named(set[0], file))
	}
	builtIn := tryFormat(&lines.Format, head)
	for _, f := range set {
		// A general pattern also fits the logs of other tools, whose errors must not lose their severity.
		found := tryFormat(f, head)
		losesSeverity := detectErr == nil && len(builtIn) >= len(found) && anyRated(builtIn) && !anyRated(found)
		if len(found) > 0 && !losesSeverity {
			return f, nil
		}
	}
	if detectErr == nil {
		return detected, nil
	}
	return set[0], nil
}

// tryFormat returns what a format finds in the start of a file.
func tryFormat(f *decode.Format, head []byte) []*report.Finding {
	trial := &decode.Input{Text: bytes.NewReader(head), Report: &report.Report{}}
	if f.Read(trial) != nil {
		return nil
	}
	return trial.Report.Findings
}

func anyRated(findings []*report.Finding) bool {
	return slices.ContainsFunc(findings, func(f *report.Finding) bool { return !f.Unrated })
}
