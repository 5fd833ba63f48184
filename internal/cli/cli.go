package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
)

// The exit codes, in every command and format.
const (
	exitPassed = 0
	exitFailed = 1
	// ExitError means that hunkgate could not do its job.
	ExitError = 2
)

// exitStatus ends a command that has already said all there is to say.
type exitStatus int

func (e exitStatus) Error() string { return fmt.Sprint("exit status ", int(e)) }

// Run runs the command that p names, and returns its exit code.
func Run(ctx context.Context, p Process) int {
	p.started = time.Now()
	root := &cobra.Command{
		Use:   "hunkgate",
		Short: "Show a change the findings that it introduced, and fail when they are serious",
		Long: `hunkgate reads static-analysis reports, shows a change the findings that it
introduced, and fails when they are serious.

Exit codes: 0 passed, 1 the gate failed, 2 hunkgate could not do its job.`,
		Version:       currentVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
		// A step that was killed may have left the base in the place of the checkout.
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			return tree.Settle(cmd.Context(), p.Dir, p.getenv(tree.HeldVariable))
		},
		RunE: func(cmd *cobra.Command, _ []string) error {
			// Doing nothing must not look like a pass.
			cmd.PrintErr(cmd.UsageString())
			return exitStatus(ExitError)
		},
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.AddCommand(initCommand(p), runCommand(p), actionCommand(p), checkCommand(p), baselineCommand(p), versionCommand())
	root.SetArgs(append([]string{}, p.Args...))
	root.SetIn(p.Stdin)
	root.SetOut(p.Stdout)
	root.SetErr(p.Stderr)

	err := root.ExecuteContext(ctx)
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	if err == nil {
		return exitPassed
	}
	for _, cause := range problem.RefusalFor(err) {
		root.PrintErrln("hunkgate:", strings.Join(append([]string{plain.Line(cause.Summary())}, cause.Output...), "\n"))
	}
	return ExitError
}
