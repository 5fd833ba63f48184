package cli

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/gate"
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
		s, err := flags.resolveIn(p, args)
		if err != nil {
			return err
		}
		accepted, err := gate.Interruptible(cmd.Context(), func() (*gate.Acceptance, error) { return accept(cmd.Context(), p, s) })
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
	sources, _, err := s.sourcesOrPipe(&p) // the file says which tools it covers, so the warning is not needed
	if err != nil {
		return nil, err
	}
	tree, options, err := open(ctx, p, s)
	if err != nil {
		return nil, err
	}
	defer tree.Close()
	reports, err := options.Reader.ReadAll(tree.Workspace.Root, sources)
	if err != nil {
		return nil, err
	}
	if err := tree.FindHead(ctx); err != nil {
		return nil, err
	}
	tree.Base.Commit = tree.Analysed.Commit
	return gate.Accept(ctx, &tree.Subject, reports, options, s.output, s.prune)
}
