package cli

import (
	"errors"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/cli/settings"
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
		// These two flags decide where the other options come from. A bad value is reported once that is known.
		mode, _ := flags.resolve(sources{dir: p.Dir})
		switch {
		case mode.publishes && mode.staged:
			return errors.New("--publish and --staged both name the change; give one of them")
		case mode.publishes:
			return actionStep{flags: flags, chosen: &chosen}.run(cmd.Context(), p)
		case mode.staged:
			return runStaged(cmd.Context(), p, flags, chosen, mode.site(p).CacheDir)
		}
		s, err := flags.resolveLocally(sources{dir: p.Dir}, settings.ReadFile)
		if err != nil {
			return err
		}
		if err := s.planRun(flags, chosen); err != nil {
			return err
		}
		s.local.Site = s.site(p)
		return judgeLocally(cmd.Context(), p, s)
	}
	return cmd
}

// site returns where analysers run on this machine.
func (s *optionValues) site(p Process) analyse.Site {
	if s.noCache {
		return analyse.Site{Env: p.Env}
	}
	return analyse.Site{Env: p.Env, CacheDir: p.cacheDir()}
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
