package github

import (
	"context"
	"crypto/rand"
	"slices"

	gh "github.com/google/go-github/v60/github"
)

const annotationsPerRequest = 50

// CheckRun is a finished check on a commit.
type CheckRun struct {
	Name, Commit   string
	Conclusion     string
	Title, Summary string
	Annotations    []Annotation
}

// Annotation marks lines of a file. Columns may be zero.
type Annotation struct {
	Path                    string
	Line, EndLine           int
	Column, EndColumn       int
	Level                   string
	Title, Message, Details string
}

// CheckRunResult describes the check run that PutCheckRun created.
type CheckRunResult struct {
	URL string
	// Unsent holds the annotations that could not be added.
	Unsent []Annotation
}

// PutCheckRun creates a check run. The first request marks it completed and later ones only
// add annotations, so a failure or a signal cannot leave it in progress.
func (c *Client) PutCheckRun(ctx context.Context, run CheckRun) (CheckRunResult, error) {
	w := checkRunWriter{Client: c, run: run}
	first := run.Annotations[:min(len(run.Annotations), annotationsPerRequest)]
	err := w.create(ctx, first)
	if isInvalid(err) && len(first) > 0 {
		first = nil
		err = w.create(ctx, nil)
	}
	if err != nil {
		return CheckRunResult{Unsent: run.Annotations}, err
	}
	splitter := batchSplitter[Annotation]{
		path:    func(a Annotation) string { return a.Path },
		request: func(batch []Annotation) ([]Annotation, error) { return batch, w.add(ctx, batch) },
	}
	for batch := range slices.Chunk(run.Annotations[len(first):], annotationsPerRequest) {
		splitter.send(batch)
	}
	unsent, err := splitter.result()
	return CheckRunResult{w.url, unsent}, err
}

type checkRunWriter struct {
	*Client
	run    CheckRun
	id     int64
	stored int
	url    string
}

func (w *checkRunWriter) create(ctx context.Context, batch []Annotation) error {
	externalID := rand.Text()
	var created *gh.CheckRun
	err := w.write(ctx, func() (err error) {
		created, _, err = w.api.Checks.CreateCheckRun(ctx, w.owner, w.repo, gh.CreateCheckRunOptions{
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
			created = runs[i]
		}
		return i >= 0, err
	})
	if err == nil {
		w.id = created.GetID()
		w.url = created.GetHTMLURL()
		w.stored = len(batch)
		// Remembering the App's login saves isOwnLogin a request.
		if slug := created.GetApp().GetSlug(); slug != "" {
			w.login = slug + "[bot]"
		}
	}
	return err
}

func (w *checkRunWriter) add(ctx context.Context, batch []Annotation) error {
	err := w.write(ctx, func() error {
		_, _, err := w.api.Checks.UpdateCheckRun(ctx, w.owner, w.repo, w.id, gh.UpdateCheckRunOptions{
			Name: w.run.Name, Status: new("completed"), Conclusion: &w.run.Conclusion, Output: w.output(batch),
		})
		return err
	}, func() (bool, error) {
		run, _, err := w.api.Checks.GetCheckRun(ctx, w.owner, w.repo, w.id)
		return run.GetOutput().GetAnnotationsCount() > w.stored, err
	})
	if err == nil {
		w.stored += len(batch)
	}
	return err
}

func (w *checkRunWriter) output(batch []Annotation) *gh.CheckRunOutput {
	output := &gh.CheckRunOutput{Title: &w.run.Title, Summary: &w.run.Summary}
	for _, a := range batch {
		line := max(a.Line, 1)
		annotation := &gh.CheckRunAnnotation{
			Path: &a.Path, StartLine: &line, EndLine: new(max(a.EndLine, line)),
			AnnotationLevel: &a.Level, Title: &a.Title, Message: &a.Message,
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
