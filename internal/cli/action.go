package cli

import (
	"cmp"
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/host/action"
	"github.com/hunkgate/hunkgate/internal/host/publish"
	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/pipeline"
)

func actionCommand(p Process) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "action [flags] [REPORT...]",
		Short: "Judge the event that started a GitHub Actions job, and publish the result",
		Long: `Judge the event that started a GitHub Actions job, and publish the result.

Options come from the step's inputs (INPUT_*); flags override them.

Exit codes: 0 passed, 1 the gate failed, 2 hunkgate could not do its job.`,
	}
	flags := addFlags(cmd, forAction)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return actionStep{flags: flags, reports: args}.run(cmd.Context(), p)
	}
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return actionStep{flags: flags, badFlag: cmd.Root().FlagErrorFunc()(cmd, err)}.run(cmd.Context(), p)
	})
	return cmd
}

// actionStep is the command line of a step that publishes.
type actionStep struct {
	flags   flags
	reports []string
	// chosen is set for run, which starts analysers.
	chosen  *selection
	badFlag error
}

func (a actionStep) run(ctx context.Context, p Process) error {
	switch a.conclude(ctx, p) {
	case publish.Success:
		return nil
	case publish.Failure:
		return exitStatus(exitFailed)
	}
	return exitStatus(ExitError)
}

// conclude judges the event, and publishes the result or the error. It returns the step's conclusion.
func (a actionStep) conclude(ctx context.Context, p Process) string {
	step := runner.Runner{Getenv: p.getenv, Log: p.Stdout}
	from := sources{reports: a.reports, input: step.Input, dir: p.Dir}

	// The settings file may have to be fetched, so the inputs alone must say how to reach GitHub.
	s, badInput := a.resolve(from)
	job := action.NewJob(step, p.Dir, p.Env, cmp.Or(s.token, p.getenv("GITHUB_TOKEN")), p.Sleep)
	defer job.Close()
	fail := func(err error) string { return job.Publisher(s.publish).Error(ctx, err) }
	if err := job.Connect(ctx); err != nil {
		return fail(cmp.Or(badInput, err))
	}
	if job.IsDeletion() {
		return job.Publisher(s.publish).Skip("A deleted branch or tag has nothing to judge.")
	}
	from, err := a.withCheckout(ctx, job, from, s.config)
	if err != nil {
		return fail(err)
	}
	s, err = a.resolve(from)
	if err != nil {
		return fail(err)
	}

	host, err := job.Host(s.reportsRef)
	if err != nil {
		return fail(err)
	}
	defer host.Close()
	s.Reader = p.reader()
	s.Redact = job.Redact
	s.Say = oneAtATime(runner.Runner{Log: p.Stdout, Redact: job.Redact}.Print)
	s.WantSnapshot = s.UsesSnapshots() && job.IsPush() && !s.publish.DryRun
	// run takes these from the settings file, but a step neither shows what is left out nor fixes anything.
	s.Explain, s.Fix = false, false
	command := a.localCommand(job, from, s)

	run := pipeline.New(host, s.Options)
	defer run.Close(ctx)
	result, err := interruptible(ctx, run.Judge)
	if result == nil {
		return fail(err)
	}
	return job.Publisher(s.publish).Result(ctx, result, command)
}

// resolve returns the step's options. After a bad one it still sets the others, which say where to publish the error.
func (a actionStep) resolve(from sources) (*optionValues, error) {
	s, badValue := a.flags.resolve(from)
	var nothingToJudge error
	if a.chosen != nil {
		nothingToJudge = s.planRun(a.flags, *a.chosen)
	} else {
		s.planReports()
		if s.Sources.IsEmpty() {
			nothingToJudge = input.ErrNoReports
		}
	}

	s.publish.Name = s.Name
	s.publish.DryRun = s.publish.DryRun || a.badFlag != nil // the flags that were not reached may have asked for it
	s.publish.Subjects = slices.Clone(s.Sources.Reports)
	for _, t := range s.Tools {
		s.publish.Subjects = append(s.publish.Subjects, t.Run+t.Engine)
	}
	return s, cmp.Or(a.badFlag, badValue, nothingToJudge)
}

// withCheckout adds what a job's checkout contributes to the options: its settings file, and the container's names for paths.
func (a actionStep) withCheckout(ctx context.Context, job *action.Job, from sources, config string) (sources, error) {
	root, err := job.FindCheckout(ctx, a.chosen != nil)
	if err != nil {
		return from, err
	}
	from.locate = func(kind pathKind, path string) (string, error) {
		switch kind {
		case exportPath, outputPath:
			return job.OutputPath(path)
		case repositoryPath:
			return job.RepositoryPath(path), nil
		}
		return job.InputPath(path)
	}
	return from.withSettings(from.dir, root, config, func(path string) ([]byte, error) { return job.ReadSettings(ctx, path, settings.ReadFile) })
}
