// Package problem describes every reason not to pass other than a finding, and every remark on a run.
// Code that notices something only describes it. Judge alone decides what follows from it.
package problem

import (
	"fmt"
	"strings"

	"github.com/hunkgate/hunkgate/report"
)

// Kind says what is in question, and so when a problem keeps a run from passing.
type Kind uint8

// The kinds, mildest first.
const (
	// Notice is something that reviewers must be told even if nothing is reported.
	Notice Kind = iota + 1
	// Warning is a remark that cannot change the verdict.
	Warning
	// Undecided means that findings, or all of a tool or a file, could be neither blamed on the change nor excused.
	Undecided
	// Misplaced means that one more finding would count towards the gate if its path were read another way.
	Misplaced
	// Doubt means that the analysers may have seen other code than the code that is judged.
	Doubt
	// Incomplete means that a report leaves out some of the change.
	Incomplete
	// Broken means that an analyser did not run to its end, so its findings mean nothing.
	Broken
	// Unusable means that a report cannot be related to the repository at all.
	Unusable
)

// Problem is a reason not to pass, or a remark. All of its text is untrusted.
type Problem struct {
	Kind Kind
	// Path limits a Doubt or an Undecided to one file.
	Path string
	// Group limits an Undecided to the undecided findings of one configured tool. It means nothing if none of them would count.
	Group string
	// Finding is set when the problem is only about how that finding was judged.
	Finding *report.Finding
	// Text says what is wrong. That of a Notice or a Warning without a Remedy is shown as it is.
	Text string
	// Remedy says what to do, as a clause that can follow Text after a semicolon.
	Remedy string
	// Output holds the last lines that an analyser printed, made safe for a terminal and a job's log.
	Output []string
}

// Warningf returns a Warning.
func Warningf(format string, args ...any) Problem {
	return Problem{Kind: Warning, Text: fmt.Sprintf(format, args...)}
}

// Noticef returns a Notice.
func Noticef(format string, args ...any) Problem {
	return Problem{Kind: Notice, Text: fmt.Sprintf(format, args...)}
}

// Summary returns the text together with the remedy.
func (p Problem) Summary() string {
	if p.Remedy == "" {
		return p.Text
	}
	return p.Text + "; " + p.Remedy
}

// Error returns the summary together with the analyser's output.
func (p Problem) Error() string {
	if len(p.Output) == 0 {
		return p.Summary()
	}
	return p.Summary() + ". Its output ends:\n" + strings.Join(p.Output, "\n")
}
