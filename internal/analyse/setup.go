package analyse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse/deps"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// setup says what a made tree holds besides a commit's files, and what is run there before the analysers.
// Jobs with equal setups share a tree.
type setup struct {
	// taken are the config files that the tree takes from the change.
	taken []string
	// dependencies and shared are the untracked paths that it gets copies of, and edited the tracked ones.
	dependencies, shared, edited []string
	caches                       bool
	// builds is set if a build tool runs there.
	builds bool

	installs []command
	// scriptless are the folders that the installs fill without package scripts, and generated what it then borrows there.
	scriptless, generated []string
	prepare               command
}

// command is a shell command with the folder of the repository in which it runs.
type command struct{ text, folder string }

func (s setup) key() string { return fmt.Sprintf("%#v", s) }

// replaceDependencies has the tree install some dependencies in place of getting copies. Own is the user's command for all of them, or "".
func (s *setup) replaceDependencies(installations []deps.Installation, own string) {
	for _, i := range installations {
		s.dependencies = slices.DeleteFunc(slices.Clone(s.dependencies), func(name string) bool {
			return slices.ContainsFunc(i.Into, func(into string) bool { return strings.HasPrefix(name+"/", path.Clean(into)+"/") })
		})
		install := command{text: i.Command, folder: i.Folder}
		if own != "" {
			install = command{text: own}
		} else {
			s.scriptless = repo.NewNames(slices.Concat(s.scriptless, i.Into))
		}
		if !slices.Contains(s.installs, install) {
			s.installs = append(s.installs, install)
		}
	}
}

// errInstall is part of the error of a job whose dependencies could not be installed.
var errInstall = errors.New("its dependencies could not be installed")

// setUp installs and prepares in a made tree, and fails the jobs that cannot run there. It calls installed in between.
func (r *Runner) setUp(ctx context.Context, jobs []*job, installed func() error, where string) {
	for _, j := range jobs {
		j.err = j.checkIndependent()
	}
	i := slices.IndexFunc(jobs, func(j *job) bool { return j.err == nil })
	if i < 0 {
		return
	}
	first := jobs[i]
	err := r.install(ctx, first, where)
	if err == nil {
		err = installed()
	}
	if len(first.setup.installs) > 0 {
		for _, j := range jobs {
			j.env = slices.Concat(j.env, tool.Footprints().InstalledVariables)
		}
	}
	if err == nil {
		err = r.runCommand(ctx, first, "prepare", first.setup.prepare, where)
	}
	for _, j := range jobs {
		j.err = cmp.Or(j.err, err)
	}
}

func (r *Runner) install(ctx context.Context, j *job, where string) error {
	for _, install := range j.setup.installs {
		r.say("Installing the base's dependencies: %s", install.text)
		if err := r.runCommand(ctx, j, "install", install, where); err != nil {
			return fmt.Errorf("%w: %w", errInstall, err)
		}
	}
	return nil
}

// prepareHeadJobs runs each command prepare once, if one of its tools has something to do. If it fails, so do they.
func (r *Runner) prepareHeadJobs(ctx context.Context) {
	results := map[command]error{}
	for _, j := range r.head {
		if j.isSkipped() {
			continue
		}
		prepare := j.prepareCommand()
		if _, isDone := results[prepare]; !isDone {
			results[prepare] = r.runCommand(ctx, j, "prepare", prepare, "")
		}
		j.err = results[prepare]
	}
}

// runCommand runs the command of an option on the side of a job. There is nothing to do for an empty one.
func (r *Runner) runCommand(ctx context.Context, beside *job, option string, c command, where string) error {
	if c.text == "" {
		return nil
	}
	if r.Progress != nil {
		defer r.Progress(option + where)()
	}
	j := &job{side: beside.side, scratch: beside.scratch}
	j.Name, j.Run, j.Directory = option, c.text, c.folder
	j.Timeout = max(beside.Timeout, DefaultTimeout)
	ctx, cancel := context.WithTimeout(ctx, j.Timeout)
	defer cancel()
	out, err := j.execute(ctx, shellCommand(j.redirected(c.text), nil))
	if err != nil || out.Code == 0 {
		return err
	}
	remedy := fixWhatItPrints
	if r.holdsFindings(ctx, j, out) {
		remedy += ", or end it with || true if it fails only for findings that the analysers report too"
	}
	return j.broke(fmt.Sprintf("exited with %d", out.Code), remedy, out)
}

func (r *Runner) holdsFindings(ctx context.Context, j *job, out output) bool {
	reports, err := j.readOutput(ctx, r.trialReader(), out)
	return err == nil && hasFindings(reports)
}

func (r *Runner) say(format string, args ...any) {
	if r.Say != nil {
		r.Say(maskSecrets(fmt.Sprintf(format, args...), r.Env))
	}
}
