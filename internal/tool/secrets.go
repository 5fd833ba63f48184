package tool

import (
	"slices"
	"strings"
	"sync"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// Secrets says which of an analyser's findings may point at a secret.
type Secrets struct {
	// Names is set if all do. It holds words in lower case, one of which any name of the analyser contains.
	Names []string `yaml:"names"`
	// Rules matches the ids of its rules for secrets.
	Rules lazy.Regexp `yaml:"rules"`
}

var secretFinders = sync.OnceValue(func() []*Profile { return partial("secrets") })

// FindsSecrets reports whether a finding may be of an analyser or a rule that looks for secrets. The rule's id may be
// anywhere in the description. Every analyser's ids and names count, since it is safer to match too much.
func FindsSecrets(f *report.Finding, description string) bool {
	names := strings.ToLower(f.Tool + "\n" + f.Group)
	isInNames := func(word string) bool { return strings.Contains(names, word) }
	return slices.ContainsFunc(secretFinders(), func(p *Profile) bool {
		isOwn := f.Profile == p.number && p.Secrets.Names != nil
		return isOwn || slices.ContainsFunc(p.Secrets.Names, isInNames) || p.Secrets.Rules.Match(description)
	})
}
