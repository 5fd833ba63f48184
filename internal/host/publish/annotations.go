package publish

import (
	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

var (
	checkLevels = [...]string{report.Info: "notice", report.Minor: "warning", report.Major: "failure", report.Critical: "failure", report.Blocker: "failure"}
	logLevels   = map[string]runner.Level{"notice": runner.Notice, "warning": runner.Warning, "failure": runner.Error}
)

// annotationsFor returns the annotations of the worst findings that lie in files, and how many more there are.
func annotationsFor(reported []annotate.Entry, most int) (annotations []github.Annotation, beyondCap int) {
	for _, e := range reported {
		switch {
		case !e.InRepository():
		case len(annotations) == most:
			beyondCap++
		default:
			annotations = append(annotations, github.Annotation{
				Path: e.Path, Line: e.Line, EndLine: e.EndLine, Column: e.Column, EndColumn: e.EndColumn,
				Level: checkLevels[e.Severity], Title: render.AnnotationTitle(e.Finding),
				Message: render.AnnotationMessage(e.Finding), Details: render.AnnotationDetails(e.Finding),
			})
		}
	}
	return annotations, beyondCap
}

// logAnnotations shows through the log, which needs no permission, as many annotations as the runner takes.
func (p *Publisher) logAnnotations(annotations []github.Annotation) {
	shown, beyondCap := map[runner.Level]int{}, 0
	for _, a := range annotations {
		level := logLevels[a.Level]
		shown[level]++
		if shown[level] > runner.MaxAnnotationsPerLevel {
			beyondCap++
			continue
		}
		p.Step.Annotate(runner.Annotation{
			Level: level, Title: a.Title, Message: a.Message,
			File: a.Path, Line: a.Line, EndLine: a.EndLine, Column: a.Column, EndColumn: a.EndColumn,
		})
	}
	if beyondCap > 0 {
		p.Step.Print("The runner shows ten log annotations of each level; the step summary has the other " + plain.Number(beyondCap) + ".")
	}
}

// logFindings lists the worst findings for whoever opens the log.
func (p *Publisher) logFindings(reported []annotate.Entry) {
	const most = 100
	for _, e := range reported[:min(len(reported), most)] {
		p.Step.Print(render.LogLine(e.Finding))
	}
	if len(reported) > most {
		p.Step.Print("… and " + plain.Number(len(reported)-most) + " more.")
	}
}
