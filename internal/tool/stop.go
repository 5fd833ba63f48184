package tool

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// A stopRule tells from a builder's output that it stopped at a failure with work left. README.md explains each key.
type stopRule struct {
	Lines     lazy.Prefixes `yaml:"lines"`
	UndoneBy  lazy.Prefixes `yaml:"undone-by"`
	Requires  lazy.Prefixes `yaml:"requires"`
	Unless    lazy.Prefixes `yaml:"unless"`
	Planned   lazy.Prefixes `yaml:"planned"`
	Done      lazy.Prefixes `yaml:"done"`
	InReports bool          `yaml:"in-reports"`
}

// A stopWatch follows one rule through an output.
type stopWatch struct {
	rule                   *stopRule
	line                   string
	hasRequired, isExcused bool
	planned, done          tally
}

func (w *stopWatch) add(line string) {
	switch {
	case w.rule.Lines.Match(line):
		w.line = cmp.Or(w.line, line)
	case w.rule.UndoneBy.Match(line):
		w.line = ""
	case w.rule.Requires.Match(line):
		w.hasRequired = true
	case w.rule.Unless.Match(line):
		w.isExcused = true
	}
	w.planned.add(w.rule.Planned.Group(line))
	if w.planned.total() > 0 {
		w.done.add(w.rule.Done.Group(line))
	}
}

// stopLine returns the line which shows that the rule holds, or "".
func (w *stopWatch) stopLine() string {
	lacksRequired := w.rule.Requires != nil && !w.hasRequired
	isAllDone := w.rule.Planned != nil && w.done.total() >= w.planned.total()
	if w.isExcused || lacksRequired || isAllDone {
		return ""
	}
	return w.line
}

// A tally counts work that is given as numbers or as lists of names.
type tally struct {
	sum   int
	names map[string]bool
}

func (t *tally) add(text string) {
	if text == "" {
		return
	}
	if n, err := strconv.Atoi(text); err == nil {
		t.sum += n
		return
	}
	if t.names == nil {
		t.names = map[string]bool{}
	}
	for name := range strings.SplitSeq(text, ", ") {
		t.names[name] = true
	}
}

func (t *tally) total() int { return t.sum + len(t.names) }

// BuildStops finds the line of a log which says that a build tool stopped at a failure with work left undone.
type BuildStops []stopWatch

func watchStops(rules []stopRule) BuildStops {
	watches := make(BuildStops, len(rules))
	for i := range rules {
		watches[i].rule = &rules[i]
	}
	return watches
}

var reportStopRules = sync.OnceValue(func() (rules []stopRule) {
	for _, b := range buildersWithText("in-reports") {
		rules = append(rules, b.Stops...)
	}
	return slices.DeleteFunc(rules, func(r stopRule) bool { return !r.InReports })
})

// StopsInReport watches for the stops that a report shows by itself, without its command.
func StopsInReport() BuildStops { return watchStops(reportStopRules()) }

// Add takes the next line, without colours.
func (s BuildStops) Add(line string) {
	for i := range s {
		s[i].add(line)
	}
}

// Line returns the line that was found, or "".
func (s BuildStops) Line() string {
	for i := range s {
		if line := s[i].stopLine(); line != "" {
			return line
		}
	}
	return ""
}
