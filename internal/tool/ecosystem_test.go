package tool

import (
	"regexp"
	"slices"
	"testing"

	"github.com/bmatcuk/doublestar/v4"
)

func TestEcosystemsAreWellFormed(t *testing.T) {
	for _, e := range Ecosystems() {
		if LanguageNamed(e.Language).Name != e.Language {
			t.Errorf("there is no language %q", e.Language)
		}
		var globs, patterns []string
		for _, input := range e.Inputs {
			if !slices.Contains([]InputRole{Lock, Manifest, List, Setting}, input.Role) {
				t.Errorf("%v: unknown role %q", input.Files, input.Role)
			}
			if !slices.Contains([]string{"", "lines", "list", "json", "toml", "yaml", "ini"}, input.Syntax) {
				t.Errorf("%v: unknown syntax %q", input.Files, input.Syntax)
			}
			globs = append(globs, input.Files...)
			patterns = append(patterns, input.Keys)
			for _, mask := range input.Ignore {
				patterns = append(patterns, mask.Within)
				if pattern, err := regexp.Compile(mask.Pattern); err != nil || pattern.NumSubexp() != 1 {
					t.Errorf("%v: %q is not a pattern with one group", input.Files, mask.Pattern)
				}
			}
		}
		for _, place := range e.Places {
			globs = append(globs, place.Path, place.Has)
		}
		for _, installer := range e.Installers {
			globs = append(globs, installer.Lock, installer.Record)
		}
		for _, patcher := range e.Patchers {
			patterns = append(patterns, patcher.When)
		}
		for _, glob := range globs {
			if !doublestar.ValidatePattern(glob) {
				t.Errorf("%q is not a glob", glob)
			}
		}
		for _, pattern := range patterns {
			if _, err := regexp.Compile(pattern); err != nil {
				t.Error(err)
			}
		}
	}
}
