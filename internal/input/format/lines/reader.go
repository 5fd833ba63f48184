package lines

import (
	"maps"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// compiledSource matches files whose compilers add notes that point to other locations. It includes /include/
// because C++ standard headers have no extension.
var compiledSource = lazy.New(`(?i)(\.([ch](c|h|pp|xx|\+\+)?|[it]pp|tcc|in[cl]|def|cuh?|mm?|swift|zig|rs|go|d)|/include/[^:]*)$`)

// reader turns the lines of a log into findings.
type reader struct {
	*decode.Input
	last      *report.Finding
	lastEntry entry
	// underLast is set while only blank and indented lines have followed the last finding.
	underLast bool
	// blocks holds the open block of each task, since the lines of parallel tasks may alternate.
	blocks    map[string]block
	trace     trace
	list      fileList
	leftovers *Leftovers
}

func newReader(in *decode.Input) *reader {
	return &reader{Input: in, blocks: map[string]block{}, leftovers: NewLeftovers(in, name)}
}

func (r *reader) addLine(parsed *parsedLine) {
	task, line := parsed.task, parsed.text
	r.leftovers.see(line)
	if open := r.blocks[task]; open != nil {
		if open(line) {
			return
		}
		delete(r.blocks, task)
	}
	r.underLast = r.underLast && (line == "" || isIndented(line))
	if opened := r.readLine(line, &parsed.entry, parsed.kind); opened != nil {
		r.blocks[task] = opened
	}
}

// readLine reads a line outside any block, and returns the block that it opens, if any.
func (r *reader) readLine(line string, e *entry, kind lineKind) block {
	switch {
	case kind == traceLine:
		r.trace.add(e.place(r.Input))
	case kind == findingLine && r.last != nil && e.isNoteOn(&r.lastEntry),
		kind == doubtfulLine && r.underLast && e.indent > r.lastEntry.indent:
		r.addRelated(e.place(r.Input))
	case kind == findingLine && !isBiomeHeading(line):
		if e.vetError {
			r.Fail(report.Failure{Tool: name, Reason: line})
		}
		return r.continueMessage(r.addFinding(e), e)
	default:
		return r.readOtherLine(line)
	}
	return nil
}

// readOtherLine tries the shapes other than "file:line: message".
func (r *reader) readOtherLine(line string) block {
	if e, ok := parseWorkflowCommand(line); ok {
		r.addFinding(&e)
	} else if e, ok := parseSentence(line); ok {
		r.addFinding(&e)
	} else if e, cell, ok := parseNotebookCell(line); ok && e.message != "" && !isIndented(line) {
		e.message += cell
		r.addFinding(&e)
	} else if opened := r.openBlock(line); opened != nil {
		return opened
	} else {
		r.readRemainingLine(line)
	}
	return nil
}

// readRemainingLine tries the shapes that crashes share, so even a line that is read may say that the analyser stopped.
func (r *reader) readRemainingLine(line string) {
	e, ok := parseLabelled(line)
	if !ok {
		e, ok = parseFileOnly(line)
	}
	if ok {
		r.addFinding(&e)
		r.leftovers.stops.add(line, true)
		return
	}
	r.trace.addOtherLine(line)
	r.list.addOtherLine(line)
	r.leftovers.add(line)
}

func (r *reader) finish() error {
	for _, task := range slices.Sorted(maps.Keys(r.blocks)) {
		r.blocks[task]("")
	}
	r.list.finish(r)
	return r.leftovers.Finish()
}

func (r *reader) addFinding(e *entry) *report.Finding {
	f := r.NewFinding()
	f.Tool = name
	f.Rule = r.Intern(e.rule)
	f.Message = decode.Message(e.message, e.rule)
	f.Location = e.place(r.Input).Location
	f.Syntax = e.syntax || e.vetError
	r.rate(f, e)
	r.Report.Findings = append(r.Report.Findings, f)
	r.last = f
	r.lastEntry = *e
	r.underLast = true
	for _, step := range r.trace.stepsFor(f.Path) {
		r.addRelated(step)
	}
	return f
}

func (r *reader) rate(f *report.Finding, e *entry) {
	f.Severity = e.severity()
	f.SeverityWord = r.Intern(e.level)
	f.Unrated = e.level == ""
}

func (r *reader) addRelated(place report.Place) {
	r.relate(r.last, place)
}

func (r *reader) relate(f *report.Finding, place report.Place) {
	r.Count()
	detail := decode.Details(f)
	detail.Related = append(detail.Related, place)
}

// isNoteOn reports whether e is a note on the previous finding rather than a finding of its own.
func (e *entry) isNoteOn(last *entry) bool {
	note := e.level == "note"
	indented := e.level == "" && e.indent > last.indent
	if e.rule != "" || !note && !indented {
		return false
	}
	if e.path == last.path && e.line == last.line || strings.HasSuffix(e.message, "defined here") || expansionNote.Match(e.message) {
		return true
	}
	if indented && last.fromTypeScript() {
		return true
	}
	return last.level != "note" && compiledSource.Match(last.path) && compiledSource.Match(e.path)
}
