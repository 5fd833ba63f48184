package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/gate"
	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/internal/host/local"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/output"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/repo"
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
		s, err := flags.resolveIn(p, args)
		if err != nil {
			return err
		}
		return exitFor(gate.Interruptible(cmd.Context(), func() (bool, error) { return check(cmd.Context(), p, s) }))
	}
	return cmd
}

func exitFor(failed bool, err error) error {
	if err == nil && failed {
		return exitStatus(exitFailed)
	}
	return err
}

func check(ctx context.Context, p Process, s *optionValues) (failed bool, err error) {
	if s.diff == "-" && slices.Contains(s.reports, "-") {
		return false, errors.New("standard input can hold the diff or a report, not both; put one in a file")
	}
	sources, warnings, err := s.sourcesOrPipe(&p)
	if err != nil {
		return false, err
	}
	tree, options, err := open(ctx, p, s)
	if err != nil {
		return false, err
	}
	defer tree.Close()
	tree.Warnings = warnings

	// git works while the reports are read.
	changed := make(chan error, 1)
	go func() { changed <- findChange(ctx, p, s, tree) }()
	reports, err := options.Reader.ReadAll(tree.Workspace.Root, sources)
	if err = cmp.Or(err, <-changed); err != nil {
		return false, err
	}
	if err := tree.CheckRevisions(ctx, reports); err != nil {
		return false, err
	}
	return judge(ctx, p, s, tree, reports, options)
}

// sourcesOrPipe is like sources, but takes standard input if no report is named or configured and something is piped in.
func (s *optionValues) sourcesOrPipe(p *Process) (input.Sources, []string, error) {
	sources, warnings := s.sources()
	if !sources.IsEmpty() {
		return sources, warnings, nil
	}
	if s.diff == "-" {
		return sources, nil, input.ErrNoReports
	}
	if p.Stdin = p.pipedInput(); p.Stdin == nil {
		return sources, nil, fmt.Errorf("%w. To pipe in a tool whose clean runs print nothing, name its format, as in lines:-", input.ErrNoReports)
	}
	return input.Sources{Reports: []string{"-"}}, nil, nil
}

// open returns the work tree, which the caller must close, and the options for judging it.
func open(ctx context.Context, p Process, s *optionValues) (tree *local.Tree, options gate.Options, err error) {
	options = s.gateOptions(p)
	if err := options.Reader.LoadPatterns(s.patterns); err != nil {
		return nil, options, err
	}
	if tree, err = local.Open(ctx, p.Dir, p.Env, s.sourceRoot); err == nil {
		options.SourceRoot = tree.SourceRoot
	}
	return tree, options, err
}

// judge decides on reports, and shows the result.
func judge(ctx context.Context, p Process, s *optionValues, tree *local.Tree, reports []*input.Report, options gate.Options) (failed bool, err error) {
	out, err := gate.Judge(ctx, &tree.Subject, reports, options)
	if err != nil {
		return false, err
	}
	if err := output.Write(s.exports, out, options.Reader, nil); err != nil {
		return false, err
	}
	if err := show(ctx, p, s, tree.Analysed.Files, out); err != nil || !s.fix {
		return out.Failed(), err
	}
	// The verdict stays that of the reports: no analyser has seen the fixed code.
	return out.Failed(), applyFixes(ctx, p, tree, reports, out)
}

func (s *optionValues) gateOptions(p Process) gate.Options {
	return gate.Options{
		Reader: p.reader(),
		Policy: s.policy, Baseline: s.baseline, BaselineRef: s.baselineRef, Name: s.name,
		SourceRoot: s.sourceRoot, AllowIncomplete: s.allowIncomplete, Explain: s.explain,
	}
}

func findChange(ctx context.Context, p Process, s *optionValues, tree *local.Tree) error {
	if s.base != "" && s.diff != "" && s.given["base"] == s.given["diff"] {
		return errors.New("--base and --diff both name the change; give one of them")
	}
	if len(s.baseline) > 0 {
		if err := tree.FindHead(ctx); err != nil {
			return err
		}
	}
	switch {
	case s.diff == "" || s.given["base"]:
		return tree.CompareWith(ctx, s.base)
	case s.diff == "-":
		return tree.ReadDiff("standard input", p.Stdin)
	}
	return tree.OpenDiff(s.diff, p.reader().Absolute(s.diff))
}

func show(ctx context.Context, p Process, s *optionValues, files repo.Files, out *outcome.Outcome) error {
	if write, ok := output.Formats[s.format]; ok {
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
