package action

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// Host gives the pipeline the change of a job whose checkout has been found.
type Host struct {
	*Job
	// reportsRef is the commit that the user says the reports describe, or "".
	reportsRef string
	onDisk     *repo.Checkout

	// These hold what Open has found, since finding it again would cost requests.
	analysed analysed
	subject  *repo.Subject
	problems []problem.Problem
}

// Host opens the checkout. The caller must close the result.
func (j *Job) Host(reportsRef string) (h *Host, err error) {
	h = &Host{Job: j, reportsRef: reportsRef}
	h.onDisk, err = repo.OpenCheckout(j.checkout.dir, func(ctx context.Context) ([]string, error) {
		files, err := j.files(ctx, h.analysed.commit)
		if err != nil {
			return nil, err
		}
		return files.List(ctx)
	})
	return h, err
}

// Close releases the checkout.
func (h *Host) Close() { _ = h.onDisk.Close() } // it was only read

// Root returns the checkout's folder.
func (h *Host) Root() string { return h.checkout.dir }

// Open returns the event's change, with the commit that the analysers saw.
func (h *Host) Open(ctx context.Context, options pipeline.Options, given func() ([]*input.Report, error)) (*repo.Subject, []problem.Problem, error) {
	if len(options.Tools) > 0 && h.isPrivileged() {
		return nil, nil, fmt.Errorf("hunkgate run starts no analyser on %s, where the job's token may write and the code may be a stranger's; "+
			"run it on pull_request", h.event.Name)
	}
	reports, err := given()
	if err != nil {
		return nil, nil, err
	}
	a, err := h.identify(ctx, reports)
	if err != nil {
		return nil, nil, err
	}
	h.onDisk.Forget()
	if h.subject == nil || a != h.analysed {
		h.analysed = a
		err = h.describe(ctx, len(options.Baseline) > 0 || len(options.Tools) > 0)
	}
	return h.subject, h.problems, err
}

// describe finds the change and the files of the analysed commit, and what is in doubt about them.
func (h *Host) describe(ctx context.Context, hasBaseline bool) error {
	a := h.analysed
	h.subject = &repo.Subject{
		Workspace: h.workspace(),
		Analysed:  repo.Analysed{Commit: a.commit, Assumed: a.assumed},
		Head:      h.target.head,
		History:   history{h.api, a.commit},
	}
	h.problems = slices.Clone(h.target.problems)
	if a.merge != nil && a.merge.stale {
		h.doubt("", "push again, or check out the head",
			"GitHub's test merge commit %.7s was not made from the head %.7s, so the latest changes were not analysed", a.commit, h.target.head)
	}
	h.api.Workspace = h.onDisk.Read
	if err := h.findChange(ctx, hasBaseline); err != nil {
		return err
	}
	if err := h.findFiles(ctx); err != nil {
		return err
	}
	h.problems = append(h.problems, h.settingsNotices(h.subject)...)
	return h.checkContent(ctx)
}

// doubt records a doubt about one file, or about all for the path "".
func (h *Host) doubt(path, remedy, format string, args ...any) {
	h.problems = append(h.problems, problem.Problem{Kind: problem.Doubt, Path: path, Text: fmt.Sprintf(format, args...), Remedy: remedy})
}

// Site has the analysers work in the checkout itself, without the token.
func (h *Host) Site() (analyse.Site, error) {
	if h.checkout.commit == "" {
		return analyse.Site{}, errors.New("the workspace has no checkout to analyse; put actions/checkout before this step")
	}
	return analyse.Site{
		Env:         append(analyse.Withhold(h.env, h.access.Token), tree.HeldVariable+"="+h.held.Dir),
		Workspace:   h.held,
		Credentials: repo.Credentials{Server: cmp.Or(h.step.Getenv("GITHUB_SERVER_URL"), "https://github.com"), Token: h.access.Token},
	}, nil
}
