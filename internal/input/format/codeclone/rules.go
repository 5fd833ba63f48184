package codeclone

import "github.com/hunkgate/hunkgate/report"

// These are the rule ids of CodeClone's SARIF, except apiBreak. That one is hunkgate's own, because CodeClone
// lists breaking changes only among its metrics.
const (
	functionClone = "CCLONE001"
	blockClone    = "CCLONE002"
	segmentClone  = "CCLONE003"
	sameBranches  = "CSTRUCT001"
	guardsDiverge = "CSTRUCT002"
	cloneDrift    = "CSTRUCT003"
	deadFunction  = "CDEAD001"
	deadClass     = "CDEAD002"
	deadMethod    = "CDEAD003"
	deadSymbol    = "CDEAD004"
	lowCohesion   = "CDESIGN001"
	tooComplex    = "CDESIGN002"
	highCoupling  = "CDESIGN003"
	importCycle   = "CDESIGN004"
	lowCoverage   = "CDESIGN005"
	noCoverage    = "CDESIGN006"
	apiBreak      = "api-break"
)

var helps = map[string]*report.Help{
	functionClone: help("clone", "Duplicated function"),
	blockClone:    help("clone", "Duplicated block"),
	segmentClone:  help("clone", "Statements repeated in a function"),
	sameBranches:  help("structural", "Duplicated branches"),
	guardsDiverge: help("structural", "Copy with other guards or exits"),
	cloneDrift:    help("structural", "Copy that has drifted"),
	deadFunction:  help("dead_code", "Unused function"),
	deadClass:     help("dead_code", "Unused class"),
	deadMethod:    help("dead_code", "Unused method"),
	deadSymbol:    help("dead_code", "Unused symbol"),
	lowCohesion:   help("design", "Class with low cohesion"),
	tooComplex:    help("design", "Complex function"),
	highCoupling:  help("design", "Class with high coupling"),
	importCycle:   help("design", "Import cycle"),
	lowCoverage:   help("design", "Complex function with little test coverage"),
	noCoverage:    help("design", "Complex function with unmeasured coverage"),
	apiBreak:      help("api", "Breaking change to the public API"),
}

func help(category, title string) *report.Help {
	return &report.Help{URL: "https://orenlab.github.io/codeclone/", Title: title, Category: category}
}

// rules holds the ids by family and category, or else by family and kind.
var rules = map[[2]string]string{
	{"clone", "function"}:                         functionClone,
	{"clone", "block"}:                            blockClone,
	{"clone", "segment"}:                          segmentClone,
	{"structural", "duplicated_branches"}:         sameBranches,
	{"structural", "clone_guard_exit_divergence"}: guardsDiverge,
	{"structural", "clone_cohort_drift"}:          cloneDrift,
	{"dead_code", "function"}:                     deadFunction,
	{"dead_code", "class"}:                        deadClass,
	{"dead_code", "method"}:                       deadMethod,
	{"dead_code", "unused_symbol"}:                deadSymbol,
	{"design", "cohesion"}:                        lowCohesion,
	{"design", "complexity"}:                      tooComplex,
	{"design", "coupling"}:                        highCoupling,
	{"design", "dependency"}:                      importCycle,
	{"design", "coverage_hotspot"}:                lowCoverage,
	{"design", "coverage_scope_gap"}:              noCoverage,
}

// RulesForMode returns the rules that are checked in the given analysis mode, or nil if all are.
func RulesForMode(mode string) []string {
	if mode != clonesOnly {
		return nil
	}
	return []string{functionClone, blockClone, segmentClone, sameBranches, guardsDiverge, cloneDrift}
}

// clonesOnly is the analysis mode in which CodeClone computes no metrics and writes zeros for them.
const clonesOnly = "clones_only"

// inBaseline reports whether CodeClone's clone baseline stores the findings of a rule. Segments are not
// stored, so CodeClone always marks them as new.
func inBaseline(rule string) bool {
	return rule == functionClone || rule == blockClone
}

// itemsAreCopies reports whether a rule's items are equivalent, so that its finding can be shown at any of
// them.
func itemsAreCopies(rule string) bool {
	switch rule {
	case functionClone, blockClone, segmentClone, sameBranches, guardsDiverge, cloneDrift, importCycle:
		return true
	}
	return false
}
