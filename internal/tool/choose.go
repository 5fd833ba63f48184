package tool

import (
	"slices"
	"strings"
	"sync"

	"github.com/hunkgate/hunkgate/report"
)

// Named returns the profile of the analyser that has the name, in any case, or else Generic.
func Named(name string) *Profile {
	if name == "" {
		return Generic
	}
	name = strings.ToLower(name)
	for _, e := range entries() {
		if e.name == name || e.mayList("names", name) && slices.Contains(e.part("names").Names, name) {
			return e.profile()
		}
	}
	return Generic
}

// NamedInReport is like Named, but allows for the edition or the version that a report may add after a space.
func NamedInReport(name string) *Profile {
	first, _, _ := strings.Cut(name, " ")
	return Named(name).Or(Named(first))
}

// Or returns p if it is of a known analyser, and otherwise other.
func (p *Profile) Or(other *Profile) *Profile {
	if p == nil || p == Generic {
		return other
	}
	return p
}

// Assign makes p the profile of a finding, whatever its tool is called later.
func (p *Profile) Assign(f *report.Finding) {
	f.Profile = p.number
}

// Of returns the profile of a finding's analyser. If none was assigned, as in a log that names no tool or in a stored
// baseline, it goes by the rule's id and then by the tool's name.
func Of(f *report.Finding) *Profile {
	if all := entries(); f.Profile > 0 && int(f.Profile) <= len(all) {
		return all[f.Profile-1].profile()
	}
	letters := strings.TrimRight(f.Rule, "0123456789")
	if owner := rulePrefixes()[letters]; owner != "" && letters != f.Rule {
		return Named(owner)
	}
	return Named(f.Tool)
}

// rulePrefixes returns the name of the entry for each rule prefix.
var rulePrefixes = sync.OnceValue(func() map[string]string {
	owners := map[string]string{}
	for _, p := range partial("rule-prefix") {
		owners[p.RulePrefix] = p.Name
	}
	return owners
})

// IsRulePrefix reports whether only one analyser has rule ids that are these letters and then digits.
func IsRulePrefix(letters string) bool {
	return rulePrefixes()[letters] != ""
}
