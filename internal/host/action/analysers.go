package action

import (
	"cmp"
	"context"
	"errors"

	"github.com/hunkgate/hunkgate/internal/gate"
	"github.com/hunkgate/hunkgate/internal/input"
)

// analyseHead runs the analysers on the checkout, and prepares them to analyse the base in the same place.
func (j *job) analyseHead(ctx context.Context, w *workspace, options gate.Options) ([]*input.Report, error) {
	if j.checkout.commit == "" {
		return nil, errors.New("the workspace has no checkout to analyse; put actions/checkout before this step")
	}
	analysers := j.config.Analysers
	analysers.Reader, analysers.Policy, analysers.InPlace, analysers.CacheDir = options.Reader, options.Policy, true, ""
	analysers.Withhold(j.config.Token)
	if len(options.Baseline) == 0 {
		analysers.Fetch(ctx, &w.subject, cmp.Or(j.step.Getenv("GITHUB_SERVER_URL"), "https://github.com"), j.config.Token)
	}
	defer w.checkout.Forget()
	return analysers.Head(ctx, &w.subject)
}
