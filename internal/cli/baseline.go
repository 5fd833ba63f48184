package cli

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/gate"
	"github.com/hunkgate/hunkgate/internal/host/local"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo/outfile"
)

func baselineCommand(p Process) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "baseline [flags] REPORT...",
		Short: "Write a file that accepts today's findings, so that only new ones are reported",
		Long: `Write a file that accepts today's findings, so that only new ones are reported.

Commit it together with the code that the reports describe, and name it in the
baseline option.`,
		Example: `  hunkgate baseline lint.sarif
  hunkgate baseline --prune lint.sarif`,
	}
	flags := addFlags(cmd, forBaseline)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.resolveLocally(sources{reports: args, dir: p.Dir}, settings.ReadFile)
		if err != nil {
			return err
		}
		accepted, err := accept(cmd.Context(), p, s)
		if err != nil {
			return err
		}
		if err := outfile.Write(p.reader().Absolute(s.output), accepted.Encode(), p.Dir); err != nil {
			return fmt.Errorf("cannot write %s: %w; name another file with --output", s.output, err)
		}
		p.warn(accepted.Warnings)
		done := "Wrote " + plain.Count(len(accepted.Entries), "finding") + " to"
		if s.prune {
			done = fmt.Sprintf("Removed %s and kept %s in", plain.Count(accepted.Removed, "finding"), plain.Number(len(accepted.Entries)))
		}
		_, err = fmt.Fprintf(p.Stdout, "%s %s.\n", done, plain.Line(filepath.Clean(s.output)))
		return err
	}
	return cmd
}

func accept(ctx context.Context, p Process, s *optionValues) (*gate.Acceptance, error) {
	if err := s.planReportsOrPipe(ctx, &p); err != nil {
		return nil, err
	}
	s.Problems = nil // the file says which tools it covers, so no warning of the others is needed
	s.Reader = p.reader()
	tree, err := local.Find(p.Dir, p.Env, local.Options{NoChange: true})
	if err != nil {
		return nil, err
	}
	defer tree.Close()
	return interruptible(ctx, func(ctx context.Context) (*gate.Acceptance, error) {
		return pipeline.New(tree, s.Options).Accept(ctx, s.output, s.prune)
	})
}
