package cli

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/action"
	"github.com/hunkgate/hunkgate/internal/runner"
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
	step := runner.Runner{Getenv: p.getenv, Log: p.Stdout}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.resolve(args, step.Input)
		return runAction(cmd.Context(), p, step, s, err)
	}
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		s, _ := flags.resolve(nil, step.Input)
		s.dryRun = true // the flags that were not reached may have asked for it
		return runAction(cmd.Context(), p, step, s, cmd.Root().FlagErrorFunc()(cmd, err))
	})
	return cmd
}

func runAction(ctx context.Context, p Process, step runner.Runner, s *settings, badInput error) error {
	conclusion := action.Run(ctx, step, action.Config{
		Gate: s.gateOptions(p, s.sourceRoot), Reports: s.reports, Patterns: s.patterns, ReportsRef: s.reportsRef, Exports: s.exports, BadInput: badInput,
		CheckRun: s.checkRun, MaxAnnotations: s.maxAnnotations, Comment: s.comment,
		ReviewComments: s.reviewComments, MaxReviewComments: s.maxReviewComments,
		CommitStatus: s.commitStatus, DryRun: s.dryRun, Token: cmp.Or(s.token, p.getenv("GITHUB_TOKEN")), Sleep: p.Sleep,
	})
	switch conclusion {
	case action.Success:
		return nil
	case action.Failure:
		return exitStatus(exitFailed)
	}
	return exitStatus(ExitError)
}
