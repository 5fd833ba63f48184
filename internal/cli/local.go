package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/hunkgate/hunkgate/internal/host/local"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/output"
	"github.com/hunkgate/hunkgate/internal/output/render"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// judgeLocally judges the work tree around the working directory, and shows the result.
func judgeLocally(ctx context.Context, p Process, s *optionValues) error {
	if err := s.chooseChange(); err != nil {
		return err
	}
	tree, err := local.Find(p.Dir, p.Env, s.local)
	if err != nil {
		return err
	}
	defer tree.Close()
	s.Reader = p.reader()
	s.Progress = p.toolProgress()
	s.Say = oneAtATime(p.say)
	run := pipeline.New(tree, s.Options)
	defer run.Close(ctx)

	result, err := interruptible(ctx, func(ctx context.Context) (*pipeline.Result, error) {
		result, err := run.Judge(ctx)
		if result != nil {
			err = cmp.Or(err, show(ctx, p, s, result))
		}
		if err == nil && s.Fix {
			// The verdict stays that of the reports: no analyser has seen the fixed code.
			err = applyFixes(ctx, p, tree, result)
		}
		return result, err
	})
	if err == nil && result.Failed() {
		return exitStatus(exitFailed)
	}
	return err
}

// chooseChange leaves only one of the options base and diff. A flag wins over the settings file.
func (s *optionValues) chooseChange() error {
	if s.local.Base != "" && s.local.Diff != "" && s.given["base"] == s.given["diff"] {
		return errors.New("--base and --diff both name the change; give one of them")
	}
	if s.given["base"] {
		s.local.Diff = ""
	}
	if s.local.Diff == "-" && slices.Contains(s.reports, "-") {
		return errors.New("standard input can hold the diff or a report, not both; put one in a file")
	}
	return nil
}

// planReportsOrPipe is like planReports, but takes standard input if no report is named or configured and something is piped in.
func (s *optionValues) planReportsOrPipe(ctx context.Context, p *Process) error {
	s.planReports()
	if !s.Sources.IsEmpty() {
		return nil
	}
	if s.local.Diff == "-" {
		return input.ErrNoReports
	}
	piped, err := interruptible(ctx, func(context.Context) (io.Reader, error) { return p.pipedInput(), nil })
	if err != nil {
		return err
	}
	if piped == nil {
		return fmt.Errorf("%w. To pipe in a tool whose clean runs print nothing, name its format, as in lines:-", input.ErrNoReports)
	}
	p.Stdin = piped
	s.Sources = input.Sources{Reports: []string{"-"}}
	s.Problems = nil
	return nil
}

func show(ctx context.Context, p Process, s *optionValues, result *pipeline.Result) error {
	out := result.Outcome
	write, isExport := output.Formats[s.format]
	switch {
	case isExport && out.IsRefused():
		p.Stdout = p.Stderr // whoever reads these formats would take the findings for all that there are
	case isExport:
		// These formats have no place for warnings.
		p.warn(slices.Concat(out.Notices, out.Warnings))
		return write(p.Stdout, out)
	}
	switch s.format {
	case "json":
		return render.JSON(p.Stdout, out, s.Explain)
	case "markdown":
		summary := render.Summary{Outcome: out, Name: s.Name, Long: true, Explain: s.Explain}
		_, err := io.WriteString(p.Stdout, summary.Markdown(math.MaxInt))
		return err
	}
	var path string
	var text *repo.Text
	return render.Terminal{
		Colour:  p.isTerminal(p.Stdout) && p.getenv("NO_COLOR") == "",
		Explain: s.Explain,
		Line: func(name string, line int) string {
			if name != path {
				path = name
				text, _ = repo.ReadText(ctx, result.Subject.Analysed.Files, name) // an unreadable file merely has no excerpt
			}
			return text.Line(line)
		},
	}.Write(p.Stdout, out)
}
