package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
)

// selection is what the arguments of run ask for.
type selection struct{ tools, command []string }

// planReports chooses the reports for a command that runs nothing, and warns of the tools that are then not judged.
func (s *optionValues) planReports() {
	s.Sources = input.Sources{Reports: s.reports, OnlyReports: s.given["reports"]}
	var left []string
	for _, t := range s.tools {
		s.Sources.Tools = append(s.Sources.Tools, t.Tool)
		if isRunnable(t) && len(t.Reports) == 0 && !s.Sources.OnlyReports {
			left = append(left, t.Name)
		}
	}
	if len(left) > 0 {
		s.Problems = append(s.Problems, problem.Warningf("Only hunkgate run starts analysers, so this verdict leaves out %s.", plain.List(left)))
	}
}

// plan chooses the analysers to run, and the reports to read besides theirs.
func (s *optionValues) plan(chosen selection) error {
	command := s.command
	if len(chosen.command) > 0 {
		command = analyse.Command(chosen.command)
	}
	switch {
	case len(chosen.command) > 0 && len(chosen.tools) > 0:
		return fmt.Errorf("both the tool %s and a command are named; give one of them", chosen.tools[0])
	case s.given["reports"] && !s.given["command"] && len(chosen.command)+len(chosen.tools) == 0:
		// As for check and action, these take the place of all that the settings file would read or start.
		s.planReports()
		return nil
	case command != "" && len(chosen.tools) == 0:
		s.Tools = []analyse.Tool{s.toolOf(command)}
		return nil
	}
	tools, err := s.toolsNamed(chosen.tools)
	if err != nil {
		return err
	}
	if len(chosen.tools) == 0 || s.given["reports"] {
		s.Sources.Reports = s.reports
	}
	for _, t := range tools {
		if isRunnable(t) {
			s.Tools = append(s.Tools, t)
		} else {
			s.Sources.Tools = append(s.Sources.Tools, t.Tool)
		}
	}
	if len(s.Tools) == 0 && s.Sources.IsEmpty() {
		return errors.New("there is nothing to run; give a command, as in hunkgate run -- npx eslint ., or list tools with run in " + settings.DefaultNames[0])
	}
	return nil
}

// toolOf returns the tool that a command stands for.
func (s *optionValues) toolOf(command string) analyse.Tool {
	t := analyse.Tool{Tool: input.Tool{Name: analyse.NameOf(command), Run: command}, Here: true}
	if s.given["reports"] {
		t.Reports = s.reports
	}
	return t
}

// planRun is plan for the command run, which must also learn what another version of the settings file would run.
func (s *optionValues) planRun(f flags, chosen selection) error {
	s.SettingsFile = analyse.SettingsFile{
		Paths: s.from.lookedAt,
		Parse: func(data []byte) (analyse.Settings, error) {
			from, err := s.from.withOtherSettings(data)
			if err != nil {
				return analyse.Settings{}, err
			}
			other, err := f.resolve(from)
			if err != nil {
				return analyse.Settings{}, err
			}
			other.Tools = other.everyTool(chosen)
			return other.Settings, nil
		},
	}
	return s.plan(chosen)
}

// everyTool returns all the analysers that the options can start, whether or not the arguments name them.
func (s *optionValues) everyTool(chosen selection) []analyse.Tool {
	overruled := s.given["command"] && len(chosen.tools) > 0
	switch {
	case len(chosen.command) > 0:
		return []analyse.Tool{s.toolOf(analyse.Command(chosen.command))}
	case s.command != "" && !overruled:
		return []analyse.Tool{s.toolOf(s.command)}
	}
	return slices.DeleteFunc(slices.Clone(s.tools), func(t analyse.Tool) bool { return !isRunnable(t) })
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
