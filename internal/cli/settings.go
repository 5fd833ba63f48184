package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/input"
)

// notInFile gives, for each option that the settings file cannot hold, the reason.
var notInFile = map[string]string{
	"token":   "a token does not belong in a file; give it as an input, or in GITHUB_TOKEN",
	"config":  "this names the settings file, so give it as a flag or an input",
	"staged":  "this is for a hook alone, so give it as a flag",
	"publish": "this decides where the settings file is read, so give it as a flag",
}

func fileOptions(s *optionValues) []option {
	return slices.DeleteFunc(options(s), func(o option) bool { return notInFile[o.name] != "" })
}

// applyFile sets the options that no flag or input has set. It checks the others too, so that a mistake shows on a laptop as it would in CI.
func (f flags) applyFile(s *optionValues, file *settings.File, root string) error {
	own, unused := &optionValues{}, &optionValues{}
	var errs []error
	for _, e := range file.Options {
		target := s
		if f.all[e.Key] == nil || s.given[e.Key] {
			target = unused
		} else if slices.Contains(pathOptions, e.Key) {
			target = own
		}
		if reason := notInFile[e.Key]; reason != "" {
			errs = append(errs, file.Errorf(e.Line, "%s: %s", e.Key, reason))
			continue
		}
		errs = append(errs, setEntry(file, e, fileOptions(target), "tools", "version"))
	}
	s.addPaths(own, root)
	for _, section := range file.Tools {
		errs = append(errs, s.addTool(file, section, root))
	}
	if i := slices.IndexFunc(file.Options, func(e settings.Entry) bool { return e.Key == "command" }); i >= 0 && slices.ContainsFunc(s.tools, isRunnable) {
		errs = append(errs, file.Errorf(file.Options[i].Line, "command: it would run in place of the tools; make it one more tool"))
	}
	return cmp.Or(errs...)
}

// pathOptions name files. In the settings file their paths start at the repository's root, wherever hunkgate runs.
var pathOptions = []string{"reports", "baseline", "problem-matcher", "export", "output"}

// addPaths takes over the values of pathOptions, for a working directory from which root leads to where they start.
func (s *optionValues) addPaths(from *optionValues, root string) {
	for _, pattern := range from.reports {
		s.reports = append(s.reports, input.Relocate(pattern, root))
	}
	for _, pattern := range from.baseline {
		if !strings.EqualFold(pattern, "auto") {
			pattern = input.Relocate(pattern, root)
		}
		s.baseline = append(s.baseline, pattern)
	}
	for _, name := range from.patterns.ProblemMatchers {
		s.patterns.ProblemMatchers = append(s.patterns.ProblemMatchers, input.Reader{Dir: root}.Absolute(name))
	}
	for _, target := range from.exports {
		target.File = input.Reader{Dir: root}.Absolute(target.File)
		s.exports = append(s.exports, target)
	}
	if from.output != "" {
		s.output = input.Reader{Dir: root}.Absolute(from.output)
	}
}

// setEntry sets the one of the options that an entry names. OtherKeys are valid there too, and are only suggested.
func setEntry(file *settings.File, e settings.Entry, options []option, otherKeys ...string) error {
	i := slices.IndexFunc(options, func(o option) bool { return o.name == e.Key })
	if i < 0 {
		for _, o := range options {
			otherKeys = append(otherKeys, o.name)
		}
		return file.Errorf(e.Line, "there is no key %q here; did you mean %s?", e.Key, settings.Nearest(e.Key, otherKeys))
	}
	v := options[i].value
	switch {
	case e.Nested && v.isList:
		return file.Errorf(e.Line, "%s: it takes a list of texts, each %s; put a text with a colon or braces in quotes", e.Key, v.placeholder)
	case e.Nested || e.IsList && !v.isList:
		return file.Errorf(e.Line, "%s: it takes a single value; put a text with a colon, brackets or braces in quotes", e.Key)
	}
	for _, item := range e.Items {
		set := v.setText
		if e.IsList && v.setItem != nil {
			set = v.setItem
		}
		if strings.TrimSpace(item.Text) == "" {
			continue
		}
		if err := set(item.Text); err != nil {
			return file.Errorf(item.Line, "%s: %w", e.Key, err)
		}
	}
	return nil
}
