package baseline

import (
	"context"
	"slices"

	"github.com/hunkgate/hunkgate/report"
)

// Trace finds the cause of each finding by comparing it with several analyses of the base.
type Trace struct {
	run      *Run
	findings []*report.Finding
	tools    []*TracedTool
	// results holds the comparison with each step that some tool has taken.
	results [StepCount]*Result
}

// TracedTool is one tool's part in a Trace.
type TracedTool struct {
	// Reports are the tool's on the head.
	Reports []*report.Report
	// Offers reports whether a step can show anything for this tool. The answer may depend on how earlier steps went.
	Offers func(Step) bool
	// TrustsBorrowed reports whether nothing that the last step borrows can have caused a finding.
	TrustsBorrowed func(*report.Finding) bool

	// indexes are the positions of its findings among those of the run.
	indexes     []int
	ran, failed [StepCount]bool
	// first and latest are the sets of the steps that succeeded. Until one has, they are those of a failed one.
	first, latest []*Set
	hasSucceeded  bool
	fixed         []*report.Finding
	surplus       bool
}

// Analysis is what one step gave for one tool. If it failed, the sets only say so.
type Analysis struct {
	Tool   *TracedTool
	Sets   []*Set
	Failed bool
}

// NewTrace returns a trace in which no step has run.
func NewTrace(run *Run, tools []*TracedTool) *Trace {
	t := &Trace{run: run, tools: tools}
	for _, r := range run.Reports {
		owner := slices.IndexFunc(tools, func(tool *TracedTool) bool { return slices.Contains(tool.Reports, r) })
		for _, f := range r.Findings {
			if owner >= 0 {
				tools[owner].indexes = append(tools[owner].indexes, len(t.findings))
			}
			t.findings = append(t.findings, f)
		}
	}
	return t
}

// Needs reports whether a tool has to take a step. The earlier steps must have been recorded.
func (t *Trace) Needs(tool *TracedTool, step Step) bool {
	asks := func(f facts) bool {
		c, next := findCause(f)
		return c == unsettled && next == step
	}
	open := tool.progress(step)
	if tool.surplus {
		gone := open
		gone.seen[OwnSettings] = present
		if asks(gone) {
			return true
		}
	}
	return slices.ContainsFunc(tool.indexes, func(i int) bool {
		return t.run.Policy.CouldReport(t.findings[i]) && asks(t.factsOf(tool, open, i))
	})
}

// progress returns the facts that hold for all of a tool's findings, if the steps before next are over.
func (tool *TracedTool) progress(next Step) facts {
	f := facts{surplus: tool.surplus}
	for step := next; step < StepCount; step++ {
		if tool.Offers(step) {
			f.seen[step] = pending
		}
	}
	return f
}

// factsOf adds to a tool's progress what the steps have shown about finding i.
func (t *Trace) factsOf(tool *TracedTool, f facts, i int) facts {
	finding := t.findings[i]
	for step, ran := range tool.ran {
		if !ran {
			continue
		}
		e := t.results[step].evidence[i]
		switch {
		case tool.failed[step] && !isInAddedFile(e), e.pair == nil && e.unanalysed:
			f.seen[step] = failed
		case !tool.failed[step] && e.pair != nil && byBaseline(e, t.run.Policy).state == report.Existing:
			f.seen[step] = present
			// The change may have made a real error of one that the first step has only for want of loose files.
			f.surplus = f.surplus || Step(step) == OwnSettings && e.pair.Old.Message != finding.Message
		default:
			f.seen[step] = absent
		}
	}
	f.trustsBorrowed = f.seen[Borrowed] == present && tool.TrustsBorrowed(finding)
	return f
}

func isInAddedFile(e evidence) bool {
	if e.set == nil {
		return false
	}
	entry := e.set.Since.Entry(e.Path)
	return entry != nil && entry.OldPath == ""
}

// Record compares the findings with the analyses of one step. The other tools take part with their latest
// analyses, since code may have moved from the folder of one to that of another.
func (t *Trace) Record(ctx context.Context, step Step, analyses []Analysis) (err error) {
	for _, a := range analyses {
		a.Tool.ran[step], a.Tool.failed[step] = true, a.Failed
		if !a.Failed || !a.Tool.hasSucceeded {
			a.Tool.latest = a.Sets
		}
	}
	var sets []*Set
	for _, tool := range t.tools {
		sets = append(sets, tool.latest...)
	}
	t.results[step], err = compare(ctx, t.run, Contents{Sets: sets})
	if err != nil {
		return err
	}
	for _, a := range analyses {
		if !a.Tool.hasSucceeded {
			a.Tool.first = a.Sets
		}
		if a.Failed {
			continue
		}
		gone := among(t.results[step].Fixed, a.Sets)
		if a.Tool.hasSucceeded {
			gone = inBoth(a.Tool.fixed, gone)
		}
		a.Tool.fixed, a.Tool.hasSucceeded = gone, true
		if step == OwnSettings && len(gone) > 0 && (a.Tool.Offers(ChangedSettings) || a.Tool.Offers(Borrowed)) {
			a.Tool.surplus = anyOnUnchangedLine(ctx, a.Sets[0].Since, gone)
		}
	}
	return nil
}

// Summary counts a tool's findings that could be reported, by their causes.
type Summary struct {
	Introduced, Exposed, Undecided, Unjudged int
	// BlamesUntouched is set if an introduced finding could fail the gate in a file that the change did not touch.
	BlamesUntouched bool
}

// Summary says what the steps have shown for a tool.
func (t *Trace) Summary(tool *TracedTool) (s Summary) {
	done := tool.progress(StepCount)
	for _, i := range tool.indexes {
		f := t.findings[i]
		if !t.run.Policy.CouldReport(f) {
			continue
		}
		switch c, _ := findCause(t.factsOf(tool, done, i)); c {
		case introduced:
			s.Introduced++
			s.BlamesUntouched = s.BlamesUntouched || !t.run.Subject.Changed(f.Path) && t.run.Policy.CouldFail(f)
		case exposed:
			s.Exposed++
		case undecided:
			s.Undecided++
		case unjudged:
			s.Unjudged++
		}
	}
	return s
}

// Contents returns the trace as a baseline's contents.
func (t *Trace) Contents() Contents {
	contents := Contents{trace: t}
	for _, tool := range t.tools {
		contents.Sets = append(contents.Sets, tool.first...)
	}
	return contents
}

// conclude gives each finding the evidence of the step that shows its cause, and returns the fixed findings.
func (t *Trace) conclude(all []evidence) (fixed []*report.Finding) {
	// Findings of reports that no tool of this run made have no steps of their own.
	if i := slices.IndexFunc(t.results[:], func(r *Result) bool { return r != nil }); i >= 0 {
		copy(all, t.results[i].evidence)
	}
	for _, tool := range t.tools {
		done := tool.progress(StepCount)
		for _, i := range tool.indexes {
			c, step := findCause(t.factsOf(tool, done, i))
			if tool.ran[step] {
				all[i] = t.results[step].evidence[i]
			}
			all[i].cause = c
		}
		fixed = append(fixed, tool.fixed...)
	}
	return fixed
}
