package publish

import (
	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

var levels = [...]runner.Level{
	report.Info: runner.Notice, report.Minor: runner.Warning,
	report.Major: runner.Error, report.Critical: runner.Error, report.Blocker: runner.Error,
}

// annotationsFor returns the annotations of the worst findings that lie in files, and how many more there are.
func annotationsFor(reported []annotate.Entry, most int) (annotations []runner.Annotation, beyondCap int) {
	for _, e := range reported {
		switch {
		case !e.InRepository():
		case len(annotations) == most:
			beyondCap++
		default:
			annotations = append(annotations, runner.Annotation{
				File: e.Path, Line: e.Line, EndLine: e.EndLine, Column: e.Column, EndColumn: e.EndColumn,
				Level: levels[e.Severity], Title: render.AnnotationTitle(e.Finding),
				Message: render.AnnotationMessage(e.Finding), Details: render.AnnotationDetails(e.Finding),
			})
		}
	}
	return annotations, beyondCap
}

// logAnnotations shows through the log, which needs no permission, as many annotations as the runner takes.
func (p *Publisher) logAnnotations(annotations []runner.Annotation) {
	shown, beyondCap := map[runner.Level]int{}, 0
	for _, a := range annotations {
		shown[a.Level]++
		if shown[a.Level] > runner.MaxAnnotationsPerLevel {
			beyondCap++
			continue
		}
		p.Step.Annotate(a)
	}
	if beyondCap > 0 {
		p.Step.Print("The runner shows ten log annotations of each level; the step summary has the other " + plain.Number(beyondCap) + ".")
	}
}

// logFindings lists the worst findings for whoever opens the log.
func (p *Publisher) logFindings(prefix string, entries []annotate.Entry) {
	const most = 100
	for _, e := range entries[:min(len(entries), most)] {
		p.Step.Print(prefix + render.LogLine(e.Finding))
	}
	if len(entries) > most {
		p.Step.Print("… and " + plain.Number(len(entries)-most) + " more.")
	}
}
