package cli

import (
	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/cli/settings"
)

func checkCommand(p Process) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check [flags] [REPORT...]",
		Short: "Judge the work tree as a pull request would be judged, with no network",
		Long: `Judge the work tree as a pull request would be judged, with no network.

The change runs from the merge base with the default branch to the work tree,
uncommitted and untracked files included. Flags that take lists may be repeated.

Exit codes: 0 passed, 1 the gate failed, 2 hunkgate could not do its job.`,
		Example: `  hunkgate check lint.sarif
  hunkgate check --base origin/release --fail-on warning 'reports/*.sarif'
  ruff check --output-format sarif | hunkgate check --explain`,
	}
	flags := addFlags(cmd, forCheck)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.resolveLocally(sources{reports: args, dir: p.Dir}, settings.ReadFile)
		if err != nil {
			return err
		}
		if err := s.planReportsOrPipe(cmd.Context(), &p); err != nil {
			return err
		}
		return judgeLocally(cmd.Context(), p, s)
	}
	return cmd
}
