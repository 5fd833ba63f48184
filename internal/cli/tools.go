package cli

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/input/format"
)

// sharedToolKeys are the options that a tool may set for itself.
var sharedToolKeys = []string{"errorformat", "problem-matcher", "scope", "min-severity", "fail-on", "exclude", "ignore", "severity", "ratchet", "default-severity"}

// engineConfigKey takes any mapping, so it is not among toolOptions.
const engineConfigKey = "engine-config"

// toolOptions is the table of a tool's keys in the settings file. Its values write to t and s.
func toolOptions(t *analyse.Tool, s *optionValues) []option {
	own := []option{
		{name: "run", help: "The shell command that runs the analyser. {files} stands for the changed files.", value: text("COMMAND", &t.Run)},
		{name: "engine", help: "The image of a Code Climate engine, to run in place of a command.", value: image(&t.Engine)},
		{name: "prepare", help: "A shell command that builds or generates what this analyser reads, in place of the option of that name.", value: text("COMMAND", &t.Prepare)},
		{name: "directory", help: "The folder of the repository in which the analyser runs. Paths in its reports, files and config-files are relative to that folder.", value: folder(&t.Directory)},
		{name: "reports", help: "The report files that the analyser writes, or globs of them. Without any, what it prints is the report.", value: list("FILE", &t.Reports, anyText)},
		{name: "format", help: "The format of the reports, if hunkgate cannot detect it.", value: word(&t.Format, format.Names()...)},
		{name: "files", help: "Globs of the files that the analyser checks. If none of them has changed, it is skipped.", value: list("GLOB", &t.Files, pathGlob)},
		{name: "config-files", help: "Globs of the analyser's configuration files. The base commit is analysed with the change's version of them, so enabling a rule does not make old code fail.", value: list("GLOB", &t.ConfigFiles, pathGlob)},
		{name: "timeout", help: "How long one run of the analyser may take, as in 90s or 15m.", fallback: "10m", value: duration(&t.Timeout)},
	}
	return append(own, slices.DeleteFunc(options(s), func(o option) bool { return !slices.Contains(sharedToolKeys, o.name) })...)
}

// addTool adds a section of the settings file, with its policy. A flag or an input wins over a tool's own single value too.
func (s *optionValues) addTool(from sources, section settings.Tool) error {
	file := from.file
	t := analyse.Tool{Tool: input.Tool{Name: section.Name}}
	own := &optionValues{}
	own.Policy = annotate.Policy{Scope: s.Policy.Scope, MinSeverity: s.Policy.MinSeverity, FailOn: s.Policy.FailOn, DefaultSeverity: s.Policy.DefaultSeverity}
	table := toolOptions(&t, own)
	lines := map[string]int{}
	for _, e := range section.Options {
		lines[e.Key] = e.Line
		if e.Key == engineConfigKey {
			t.EngineConfig = e.JSON
			continue
		}
		isList := slices.ContainsFunc(table, func(o option) bool { return o.name == e.Key && o.value.isList })
		target := table
		if overruled := s.given[e.Key] && slices.Contains(sharedToolKeys, e.Key) && !isList; overruled {
			target = toolOptions(&analyse.Tool{}, &optionValues{})
		}
		if err := setEntry(from, e, target, engineConfigKey); err != nil {
			return err
		}
	}
	t.Patterns = own.Patterns
	for _, key := range []string{"run", "engine"} {
		if lines[key] > 0 && !isRunnable(t) {
			return file.Errorf(lines[key], "%s: it is empty, so the tool would never run; fill it in, or remove the key", key)
		}
	}
	if key, err := checkTool(t); err != nil {
		return file.Errorf(lines[key], "%s: %w", key, err)
	}
	if s.Policy.Tools == nil {
		s.Policy.Tools = map[string]annotate.Policy{}
	}
	s.Policy.Tools[strings.ToLower(t.Name)] = own.Policy
	s.tools = append(s.tools, t)
	return nil
}

// checkTool returns a key that does not go with the others.
func checkTool(t analyse.Tool) (key string, err error) {
	switch isEngine := t.Engine != ""; {
	case isEngine && t.Run != "":
		return "engine", errors.New("a tool has run or engine, not both; remove one")
	case isEngine && len(t.Reports) > 0:
		return "reports", errors.New("an engine cannot write files, so its output is the report; remove this key")
	case isEngine && t.Timeout > analyse.DefaultTimeout:
		return "timeout", errors.New("an engine gets at most 10m; lower it")
	case !isEngine && t.EngineConfig != nil:
		return engineConfigKey, errors.New("it needs an engine; name one, or remove this key")
	case t.Prepare != "" && !isRunnable(t):
		return "prepare", errors.New("it needs an analyser to prepare for; add run, or remove this key")
	case len(t.Patterns.Errorformat) > 0:
		return "errorformat", new(format.Patterns).SetErrorformat(t.Patterns.Errorformat)
	}
	return "", nil
}

func duration(to *time.Duration) value {
	return value{placeholder: "DURATION", set: func(text string) (err error) {
		*to, err = time.ParseDuration(text)
		if err != nil || *to <= 0 {
			return fmt.Errorf("%q is not valid; use a time with its unit, as in 90s or 15m", text)
		}
		return nil
	}}
}

func folder(to *string) value {
	return value{placeholder: "FOLDER", set: func(text string) error {
		*to = path.Clean(strings.ReplaceAll(text, `\`, "/"))
		if !filepath.IsLocal(*to) {
			return fmt.Errorf("%q is not valid; use a folder inside the repository, from its root", text)
		}
		return nil
	}}
}

var imageName = regexp.MustCompile(`^[A-Za-z0-9][\w./:@-]*$`)

func image(to *string) value {
	return value{placeholder: "IMAGE", set: func(text string) error {
		*to = text
		if !imageName.MatchString(text) {
			return fmt.Errorf("%q is not valid; use the name of an image, as in codeclimate/codeclimate-rubocop", text)
		}
		return nil
	}}
}

func isRunnable(t analyse.Tool) bool { return t.Run != "" || t.Engine != "" }
