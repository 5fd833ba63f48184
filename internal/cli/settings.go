package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/cli/settings"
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
func (f flags) applyFile(s *optionValues, from sources) error {
	file := from.file
	var errs []error
	for _, e := range file.Options {
		switch {
		case notInFile[e.Key] != "":
			errs = append(errs, file.Errorf(e.Line, "%s: %s", e.Key, notInFile[e.Key]))
		case f.all[e.Key] == nil || s.given[e.Key]:
			errs = append(errs, setEntry(from.onlyChecking(), e, fileOptions(&optionValues{}), "tools", "version"))
		default:
			errs = append(errs, setEntry(from, e, fileOptions(s), "tools", "version"))
		}
	}
	for _, section := range file.Tools {
		errs = append(errs, s.addTool(from, section))
	}
	command := slices.IndexFunc(file.Options, func(e settings.Entry) bool { return e.Key == "command" })
	if command >= 0 && slices.ContainsFunc(s.tools, isRunnable) {
		errs = append(errs, file.Errorf(file.Options[command].Line, "command: it would run in place of the tools; make it one more tool"))
	}
	return cmp.Or(errs...)
}

// onlyChecking returns the sources for a value that will not be used, whose path therefore need not be reachable.
func (from sources) onlyChecking() sources {
	from.locate = nil
	return from
}

// setEntry sets the one of the options that an entry names. OtherKeys are valid there too, and are only suggested.
func setEntry(from sources, e settings.Entry, options []option, otherKeys ...string) error {
	file := from.file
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
	for _, written := range e.Items {
		items := v.items(written.Text)
		if e.IsList && !v.keepsSpaces && len(items) > 0 {
			items = []string{strings.TrimSpace(written.Text)} // an item of a YAML list is not split again at commas
		}
		for _, item := range items {
			if err := v.setFrom(from, from.root, item); err != nil {
				return file.Errorf(written.Line, "%s: %w", e.Key, err)
			}
		}
	}
	return nil
}
