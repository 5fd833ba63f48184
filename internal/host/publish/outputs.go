package publish

import (
	"strconv"

	"github.com/hunkgate/hunkgate/internal/host/runner"
)

// outputs are the step's outputs besides its conclusion.
type outputs struct {
	total, reported, existing, fixed, undecided int
	checkRunURL, commentURL                     string
}

// Outputs returns the names and descriptions of the step's outputs, for the actions' metadata.
func Outputs() []runner.Output { return outputs{}.table("") }

func (o outputs) table(conclusion string) []runner.Output {
	return []runner.Output{
		{Name: "conclusion", Value: conclusion, Description: "success, failure, or error when hunkgate could not do its job."},
		{Name: "total", Value: strconv.Itoa(o.total), Description: "The number of findings in the reports."},
		{Name: "reported", Value: strconv.Itoa(o.reported), Description: "The number of findings that were reported."},
		{Name: "existing", Value: strconv.Itoa(o.existing), Description: "The number of findings left out because they were there before."},
		{Name: "fixed", Value: strconv.Itoa(o.fixed), Description: "The number of findings that are gone."},
		{Name: "undecided", Value: strconv.Itoa(o.undecided), Description: "The number of findings that hunkgate run could neither blame on the change nor excuse."},
		{Name: "check-run-url", Value: o.checkRunURL, Description: "The page of the check run, if one was made."},
		{Name: "comment-url", Value: o.commentURL, Description: "The address of the summary comment, if there is one."},
	}
}

func (p *Publisher) addSummary(markdown string) {
	if err := p.Step.AddSummary(markdown); err != nil {
		p.Step.Annotate(runner.Annotation{Level: runner.Warning, Message: err.Error()})
	}
}

func (p *Publisher) finish(conclusion string, o outputs) string {
	o.checkRunURL, o.commentURL = p.checkRunURL, p.commentURL
	if err := p.Step.SetOutputs(o.table(conclusion)); err != nil {
		p.Step.Annotate(runner.Annotation{Level: runner.Warning, Message: err.Error()})
	}
	return conclusion
}
