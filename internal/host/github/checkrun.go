package github

import (
	"context"
	"crypto/rand"
	"slices"

	gh "github.com/google/go-github/v60/github"

	"github.com/hunkgate/hunkgate/internal/host/runner"
)

const annotationsPerRequest = 50

var checkLevels = map[runner.Level]string{runner.Notice: "notice", runner.Warning: "warning", runner.Error: "failure"}

// CheckRun is a finished check on a commit.
type CheckRun struct {
	Name, Commit   string
	Conclusion     string
	Title, Summary string
	Annotations    []runner.Annotation
}

// PutCheckRun creates a check run, and returns its URL and the annotations that could not be added. The first request
// marks it completed and later ones only add annotations, so a failure or a signal cannot leave it in progress.
func (c *Client) PutCheckRun(ctx context.Context, run CheckRun) (url string, unsent []runner.Annotation, err error) {
	w := checkRunWriter{Client: c, run: run}
	first := run.Annotations[:min(len(run.Annotations), annotationsPerRequest)]
	err = w.create(ctx, first)
	if isInvalid(err) && len(first) > 0 {
		first = nil
		err = w.create(ctx, nil)
	}
	if err != nil {
		return "", run.Annotations, err
	}
	splitter := batchSplitter[runner.Annotation]{
		path:    func(a runner.Annotation) string { return a.File },
		request: func(batch []runner.Annotation) ([]runner.Annotation, error) { return batch, w.add(ctx, batch) },
	}
	for batch := range slices.Chunk(run.Annotations[len(first):], annotationsPerRequest) {
		splitter.send(batch)
	}
	unsent, err = splitter.result()
	return w.created.GetHTMLURL(), unsent, err
}

type checkRunWriter struct {
	*Client
	run     CheckRun
	created *gh.CheckRun
	stored  int
}

func (w *checkRunWriter) create(ctx context.Context, batch []runner.Annotation) error {
	externalID := rand.Text()
	err := w.write(ctx, func() (err error) {
		w.created, _, err = w.api.Checks.CreateCheckRun(ctx, w.owner, w.repo, gh.CreateCheckRunOptions{
			Name: w.run.Name, HeadSHA: w.run.Commit, ExternalID: &externalID,
			Status: new("completed"), Conclusion: &w.run.Conclusion, Output: w.output(batch),
		})
		return err
	}, func() (bool, error) {
		runs, err := allPages(func(page gh.ListOptions) ([]*gh.CheckRun, *gh.Response, error) {
			options := &gh.ListCheckRunsOptions{CheckName: &w.run.Name, Filter: new("all"), ListOptions: page}
			list, resp, err := w.api.Checks.ListCheckRunsForRef(ctx, w.owner, w.repo, w.run.Commit, options)
			if list == nil {
				return nil, resp, err
			}
			return list.CheckRuns, resp, err
		})
		i := slices.IndexFunc(runs, func(run *gh.CheckRun) bool { return run.GetExternalID() == externalID })
		if i >= 0 {
			w.created = runs[i]
		}
		return i >= 0, err
	})
	if err == nil {
		w.stored = len(batch)
		// Remembering the App's login saves isOwnLogin a request.
		if slug := w.created.GetApp().GetSlug(); slug != "" {
			w.login = slug + "[bot]"
		}
	}
	return err
}

func (w *checkRunWriter) add(ctx context.Context, batch []runner.Annotation) error {
	err := w.write(ctx, func() error {
		_, _, err := w.api.Checks.UpdateCheckRun(ctx, w.owner, w.repo, w.created.GetID(), gh.UpdateCheckRunOptions{
			Name: w.run.Name, Status: new("completed"), Conclusion: &w.run.Conclusion, Output: w.output(batch),
		})
		return err
	}, func() (bool, error) {
		run, _, err := w.api.Checks.GetCheckRun(ctx, w.owner, w.repo, w.created.GetID())
		return run.GetOutput().GetAnnotationsCount() > w.stored, err
	})
	if err == nil {
		w.stored += len(batch)
	}
	return err
}

func (w *checkRunWriter) output(batch []runner.Annotation) *gh.CheckRunOutput {
	output := &gh.CheckRunOutput{Title: &w.run.Title, Summary: &w.run.Summary}
	for _, a := range batch {
		line := max(a.Line, 1)
		annotation := &gh.CheckRunAnnotation{
			Path: &a.File, StartLine: &line, EndLine: new(max(a.EndLine, line)),
			AnnotationLevel: new(checkLevels[a.Level]), Title: &a.Title, Message: &a.Message,
		}
		// Columns are allowed only as a pair, on a single line.
		if a.Line > 0 && a.Column > 0 && a.EndLine <= a.Line {
			annotation.StartColumn, annotation.EndColumn = &a.Column, new(max(a.EndColumn, a.Column))
		}
		if a.Details != "" {
			annotation.RawDetails = &a.Details
		}
		output.Annotations = append(output.Annotations, annotation)
	}
	return output
}
