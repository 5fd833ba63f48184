package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/gate"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
)

func runCommand(p Process) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run [flags] [TOOL... | -- COMMAND...]",
		Short: "Run analysers on the change and on its base, and report exactly what is new",
		Long: `Run analysers on the change and on its base, and report exactly what is new.

The analysers are the tools of .hunkgate.yml, or one command after --. The base is
analysed in a temporary copy, and its result is cached. Flags are those of check,
and with --publish those of action.

Exit codes: 0 passed, 1 the gate failed, 2 hunkgate could not do its job.`,
		Example: `  hunkgate run
  hunkgate run eslint tsc
  hunkgate run -- npx eslint .
  hunkgate run --base origin/release -- flake8 {files}`,
	}
	flags := addFlags(cmd, forRun|forCheck|forAction)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		chosen := selection{tools: args}
		if dash := cmd.ArgsLenAtDash(); dash >= 0 {
			chosen = selection{tools: args[:dash], command: args[dash:]}
		}
		switch s, _ := flags.resolve(sources{}); {
		case s.publish && s.staged:
			return errors.New("--publish and --staged both name the change; give one of them")
		case s.publish:
			return runAction(cmd.Context(), p, actionStep{flags: flags, chosen: &chosen})
		case s.staged:
			return runStaged(cmd.Context(), p, flags, chosen)
		}
		s, err := flags.resolveIn(p, nil)
		if err != nil {
			return err
		}
		runner, others, err := s.plan(p, chosen)
		if err != nil {
			return err
		}
		return runToEnd(cmd.Context(), p, s, runner, others)
	}
	return cmd
}

// selection is what the arguments of run ask for.
type selection struct{ tools, command []string }

// plan returns the analysers to run, and the reports to read besides theirs.
func (s *optionValues) plan(p Process, chosen selection) (runner *analyse.Runner, others input.Sources, err error) {
	runner = &analyse.Runner{Env: p.Env, AllowIncomplete: s.allowIncomplete, Progress: p.toolProgress()}
	if !s.noCache {
		runner.CacheDir = p.cacheDir()
	}
	command := s.command
	if len(chosen.command) > 0 {
		command = analyse.Command(chosen.command)
	}
	switch {
	case len(chosen.command) > 0 && len(chosen.tools) > 0:
		return nil, others, fmt.Errorf("both the tool %s and a command are named; give one of them", chosen.tools[0])
	case s.given["reports"] && !s.given["command"] && len(chosen.command)+len(chosen.tools) == 0:
		// As for check and action, these take the place of all that the settings file would read or start.
		others, _ = s.sources() // it warns only of tools that the user has not replaced
		return runner, others, nil
	case command != "" && len(chosen.tools) == 0:
		t := analyse.Tool{Tool: input.Tool{Name: analyse.NameOf(command)}, Run: command, Here: true}
		if s.given["reports"] {
			t.Reports = s.reports
		}
		runner.Tools = []analyse.Tool{t}
		return runner, others, nil
	}

	tools, err := s.toolsNamed(chosen.tools)
	if err != nil {
		return nil, others, err
	}
	if len(chosen.tools) == 0 || s.given["reports"] {
		others.Reports = s.reports
	}
	for _, t := range tools {
		if isRunnable(t) {
			runner.Tools = append(runner.Tools, t)
		} else {
			others.Tools = append(others.Tools, t.Tool)
		}
	}
	if len(runner.Tools) == 0 && others.IsEmpty() {
		return nil, others, errors.New("there is nothing to run; give a command, as in hunkgate run -- npx eslint ., or list tools with run in " + settings.DefaultNames[0])
	}
	return runner, others, nil
}

// toolsNamed returns those tools of the settings file, or all of them for no name.
func (s *optionValues) toolsNamed(names []string) ([]analyse.Tool, error) {
	var known []string
	for _, t := range s.tools {
		known = append(known, t.Name)
	}
	has := func(list []string, name string) bool {
		return slices.ContainsFunc(list, func(each string) bool { return strings.EqualFold(each, name) })
	}
	for _, name := range names {
		switch {
		case len(known) == 0:
			return nil, fmt.Errorf("no settings file lists a tool %q; to run a command, put -- before it", name)
		case !has(known, name):
			return nil, fmt.Errorf("the settings file has no tool %q, only %s; to run a command, put -- before it", name, plain.List(known))
		}
	}
	return slices.DeleteFunc(slices.Clone(s.tools), func(t analyse.Tool) bool { return len(names) > 0 && !has(names, t.Name) }), nil
}

// runToEnd is run, but after an interrupt it waits until the analysers have ended.
func runToEnd(ctx context.Context, p Process, s *optionValues, runner *analyse.Runner, others input.Sources) error {
	defer runner.Wait()
	return exitFor(gate.Interruptible(ctx, func() (bool, error) { return run(ctx, p, s, runner, others) }))
}

func run(ctx context.Context, p Process, s *optionValues, runner *analyse.Runner, others input.Sources) (failed bool, err error) {
	tree, options, err := open(ctx, p, s)
	if err != nil {
		return false, err
	}
	defer tree.Close()
	if err := findChange(ctx, p, s, tree); err != nil {
		return false, err
	}
	runner.Reader, runner.Policy, options.DefaultBaseline = options.Reader, options.Policy, runner
	reports, err := runner.Head(ctx, &tree.Subject)
	if err != nil {
		return false, err
	}
	more, err := options.Reader.ReadAll(tree.Workspace.Root, others)
	if err != nil {
		return false, err
	}

	// The analysers may have generated or rewritten files.
	tree.Forget()
	if s.diff == "" {
		if err := findChange(ctx, p, s, tree); err != nil {
			return false, err
		}
	}
	return judge(ctx, p, s, tree, append(reports, more...), options)
}

// cacheDir is os.UserCacheDir for this process's environment. It is "" if there is none.
func (p Process) cacheDir() string {
	var dir string
	switch home := p.getenv("HOME"); {
	case filepath.IsAbs(p.getenv("XDG_CACHE_HOME")):
		dir = p.getenv("XDG_CACHE_HOME")
	case runtime.GOOS == "windows":
		dir = p.getenv("LOCALAPPDATA")
	case runtime.GOOS == "darwin":
		dir = filepath.Join(home, "Library", "Caches")
	default:
		dir = filepath.Join(home, ".cache")
	}
	if !filepath.IsAbs(dir) {
		return ""
	}
	return filepath.Join(dir, "hunkgate")
}
