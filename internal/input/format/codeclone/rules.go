package codeclone

import (
	_ "embed"
	"slices"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/hunkgate/hunkgate/report"
)

// These rules need code of their own.
const (
	importCycle = "CDESIGN004"
	apiBreak    = "api-break"
)

// clonesOnly is the analysis mode in which CodeClone computes no metrics and writes zeros for them.
const clonesOnly = "clones_only"

// A rule is an entry of rules.yml.
type rule struct {
	// Family and Kind identify the rule in the JSON report, which has the kind as a group's category or as its kind.
	Family string `yaml:"family"`
	Kind   string `yaml:"kind"`
	Title  string `yaml:"title"`
	// Message has the placeholders of Properties.message. MessageForOne, if set, is for a finding with a single item.
	Message       string `yaml:"message"`
	MessageForOne string `yaml:"message-for-one"`
	// Copies is set when a finding's items are equivalent, so that it can be shown at any of them.
	Copies bool `yaml:"copies"`
	// Baseline is the part of a baseline that stores the rule's findings: "clones", "metrics" or none.
	Baseline string `yaml:"baseline"`

	help *report.Help
}

//go:embed rules.yml
var rulesFile []byte

// rules returns the rules by id. An unknown id gives the zero rule, which has no message and no help.
var rules = sync.OnceValue(func() (byID map[string]rule) {
	if err := yaml.Unmarshal(rulesFile, &byID); err != nil {
		panic(err) // the file is embedded, and tests read it
	}
	for id, r := range byID {
		r.help = &report.Help{URL: "https://orenlab.github.io/codeclone/", Title: r.Title, Category: r.Family}
		byID[id] = r
	}
	return byID
})

// ruleID returns the id of a family's rule for a kind of finding, or "".
func ruleID(family, kind string) string {
	for id, r := range rules() {
		if r.Family == family && r.Kind == kind && id != apiBreak {
			return id
		}
	}
	return ""
}

// ruleIDs returns the sorted ids of the rules that pass test.
func ruleIDs(test func(rule) bool) (ids []string) {
	for id, r := range rules() {
		if test(r) {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	return ids
}

// RulesForMode returns the rules that are checked in the given analysis mode, or nil if all are.
func RulesForMode(mode string) []string {
	if mode != clonesOnly {
		return nil
	}
	return ruleIDs(func(r rule) bool { return r.Family == "clone" || r.Family == "structural" })
}
