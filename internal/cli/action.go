package cli

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/host/action"
	"github.com/hunkgate/hunkgate/internal/host/runner"
	"github.com/hunkgate/hunkgate/internal/input"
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
		return runAction(cmd.Context(), p, actionStep{flags: flags, reports: args})
	}
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return runAction(cmd.Context(), p, actionStep{flags: flags, badFlag: cmd.Root().FlagErrorFunc()(cmd, err)})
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

// config returns the step's options with those of a settings file, which may be nil.
func (a actionStep) config(p Process, step runner.Runner, file *settings.File, root string) action.Config {
	s, err := a.flags.resolve(sources{reports: a.reports, input: step.Input, file: file, root: root})
	config := action.Config{
		Gate: s.gateOptions(p), Patterns: s.patterns, ReportsRef: s.reportsRef, Exports: s.exports, SettingsFile: s.config, BadInput: cmp.Or(a.badFlag, err),
		CheckRun: s.checkRun, MaxAnnotations: s.maxAnnotations, Comment: s.comment,
		ReviewComments: s.reviewComments, MaxReviewComments: s.maxReviewComments,
		CommitStatus: s.commitStatus, Token: cmp.Or(s.token, p.getenv("GITHUB_TOKEN")), Sleep: p.Sleep,
		DryRun: s.dryRun || a.badFlag != nil, // the flags that were not reached may have asked for it
	}
	config.Gate.Explain = false // run takes it from the settings file, but nothing that is published shows it
	if a.chosen == nil {
		if config.Sources, config.Warnings = s.sources(); config.Sources.IsEmpty() {
			config.BadInput = cmp.Or(config.BadInput, input.ErrNoReports)
		}
		return config
	}
	analysers, others, err := s.plan(p, *a.chosen)
	if config.Sources, config.BadInput = others, cmp.Or(config.BadInput, err); err == nil && len(analysers.Tools) > 0 {
		config.Analysers = analysers
	}
	return config
}

func runAction(ctx context.Context, p Process, a actionStep) error {
	step := runner.Runner{Getenv: p.getenv, Log: p.Stdout}
	conclusion := action.Run(ctx, step, func(file *settings.File, root string) action.Config {
		config := a.config(p, step, file, root)
		config.Invocation = a.invocation(step.Input, config, file != nil)
		return config
	})
	switch conclusion {
	case action.Success:
		return nil
	case action.Failure:
		return exitStatus(exitFailed)
	}
	return exitStatus(ExitError)
}
