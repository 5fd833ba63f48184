package action

import (
	"strconv"

	"github.com/hunkgate/hunkgate/internal/runner"
)

// outputs are the step's outputs besides its conclusion.
type outputs struct {
	total, reported, existing, fixed int
	checkRunURL, commentURL          string
}

func (j *job) addSummary(markdown string) {
	if err := j.step.AddSummary(markdown); err != nil {
		j.step.Annotate(runner.Annotation{Level: runner.Warning, Message: err.Error()})
	}
}

func (j *job) finish(conclusion string, o outputs) string {
	err := j.step.SetOutputs([]runner.Output{
		{Name: "conclusion", Value: conclusion},
		{Name: "total", Value: strconv.Itoa(o.total)},
		{Name: "reported", Value: strconv.Itoa(o.reported)},
		{Name: "existing", Value: strconv.Itoa(o.existing)},
		{Name: "fixed", Value: strconv.Itoa(o.fixed)},
		{Name: "check-run-url", Value: o.checkRunURL},
		{Name: "comment-url", Value: o.commentURL},
	})
	if err != nil {
		j.step.Annotate(runner.Annotation{Level: runner.Warning, Message: err.Error()})
	}
	return conclusion
}
