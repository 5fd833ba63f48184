package cli

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/export"
	"github.com/hunkgate/hunkgate/internal/gate"
	"github.com/hunkgate/hunkgate/internal/local"
	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/internal/render"
	"github.com/hunkgate/hunkgate/internal/repo"
)

func checkCommand(p Process) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check [flags] REPORT...",
		Short: "Judge the work tree as a pull request would be judged, with no network",
		Long: `Judge the work tree as a pull request would be judged, with no network.

The change runs from the merge base with the default branch to the work tree,
uncommitted and untracked files included. Flags that take lists may be repeated.

Exit codes: 0 passed, 1 the gate failed, 2 hunkgate could not do its job.`,
		Example: `  hunkgate check lint.sarif
  hunkgate check --base origin/release --fail-on warning 'reports/*.sarif'
  ruff check --output-format sarif | hunkgate check --explain -`,
	}
	flags := addFlags(cmd, forCheck)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.resolve(args, nil)
		if err != nil {
			return err
		}
		failed, err := gate.Interruptible(cmd.Context(), func() (bool, error) { return check(cmd.Context(), p, s) })
		if err == nil && failed {
			return exitStatus(exitFailed)
		}
		return err
	}
	return cmd
}

func check(ctx context.Context, p Process, s *settings) (failed bool, err error) {
	switch {
	case s.base != "" && s.diff != "":
		return false, errors.New("--base and --diff both name the change; give one of them")
	case s.diff == "-" && slices.Contains(s.reports, "-"):
		return false, errors.New("standard input can hold the diff or a report, not both; put one in a file")
	}
	tree, err := local.Open(ctx, p.Dir, p.Env, s.sourceRoot)
	if err != nil {
		return false, err
	}
	defer tree.Close()

	options := s.gateOptions(p, tree.SourceRoot)
	if err := options.Reader.LoadPatterns(s.patterns); err != nil {
		return false, err
	}
	// git works while the reports are read.
	changed := make(chan error, 1)
	go func() { changed <- findChange(ctx, p, s, tree) }()
	reports, err := options.Reader.Read(s.reports)
	if changeErr := <-changed; err == nil {
		err = changeErr
	}
	if err != nil {
		return false, err
	}
	if err := tree.CheckRevisions(ctx, reports); err != nil {
		return false, err
	}
	out, err := gate.Judge(ctx, &tree.Subject, reports, options)
	if err != nil {
		return false, err
	}
	if err := export.Write(s.exports, out, options.Reader, nil); err != nil {
		return false, err
	}
	if err := show(ctx, p, s, tree.Analysed.Files, out); err != nil || !s.fix {
		return out.Failed(), err
	}
	// The verdict stays that of the reports: no analyser has seen the fixed code.
	return out.Failed(), applyFixes(ctx, p, tree, reports, out)
}

func (s *settings) gateOptions(p Process, sourceRoot string) gate.Options {
	return gate.Options{
		Reader: p.reader(),
		Policy: s.policy, Baseline: s.baseline, BaselineRef: s.baselineRef, Name: s.name,
		SourceRoot: sourceRoot, AllowIncomplete: s.allowIncomplete, Explain: s.explain,
	}
}

func findChange(ctx context.Context, p Process, s *settings, tree *local.Tree) error {
	if len(s.baseline) > 0 {
		if err := tree.FindHead(ctx); err != nil {
			return err
		}
	}
	switch s.diff {
	case "":
		return tree.CompareWith(ctx, s.base)
	case "-":
		return tree.ReadDiff("standard input", p.Stdin)
	}
	return tree.OpenDiff(s.diff, p.reader().Absolute(s.diff))
}

func show(ctx context.Context, p Process, s *settings, files repo.Files, out *outcome.Outcome) error {
	if write, ok := export.Formats[s.format]; ok {
		// These formats have no place for warnings.
		p.warn(slices.Concat(out.Notices, out.Warnings))
		return write(p.Stdout, out)
	}
	switch s.format {
	case "json":
		return render.JSON(p.Stdout, out, s.explain)
	case "markdown":
		_, err := io.WriteString(p.Stdout, render.Summary{Outcome: out, Name: s.name, Long: true, Explain: s.explain}.Markdown(math.MaxInt))
		return err
	}
	var path string
	var text *repo.Text
	return render.Terminal{
		Colour:  p.isTerminal(p.Stdout) && p.getenv("NO_COLOR") == "",
		Explain: s.explain,
		Line: func(name string, line int) string {
			if name != path {
				path = name
				text, _ = repo.ReadText(ctx, files, name) // an unreadable file merely has no excerpt
			}
			return text.Line(line)
		},
	}.Write(p.Stdout, out)
}
