package codeclone

import (
	"cmp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// group is a finding of the JSON report.
type group struct {
	ID         string      `json:"id"`
	Family     string      `json:"family"`
	Category   string      `json:"category"`
	Kind       string      `json:"kind"`
	Severity   decode.Word `json:"severity"`
	Confidence decode.Word `json:"confidence"`
	CloneType  decode.Word `json:"clone_type"`
	Novelty    string      `json:"novelty"`
	Items      []item      `json:"items"`
	Facts      struct {
		measures
		Drift words `json:"drift_fields"`
	} `json:"facts"`
	Signature struct {
		Stable struct {
			Shape decode.Word `json:"stmt_shape"`
		} `json:"stable"`
	} `json:"signature"`
}

type item struct {
	Path     string     `json:"relative_path"`
	Qualname string     `json:"qualname"`
	Module   string     `json:"module"`
	Start    decode.Int `json:"start_line"`
	End      decode.Int `json:"end_line"`
	// These fields are set for suppressed dead code, which is listed as items without a group.
	Kind       string      `json:"kind"`
	Confidence decode.Word `json:"confidence"`
}

func (i item) location() report.Location {
	return report.At(i.Path, report.Region{Line: i.Start.N, EndLine: i.End.N})
}

type edge struct {
	Source string     `json:"source"`
	Target string     `json:"target"`
	Line   decode.Int `json:"line"`
}

var stateByNovelty = map[string]report.State{"new": report.New, "known": report.Existing}

func (r *reader) add(g group) *report.Finding {
	rule := cmp.Or(ruleID(g.Family, g.Category), ruleID(g.Family, g.Kind), g.Kind, g.Family)
	f := addFinding(r.in.Input, rule, decode.Severity(string(g.Severity)), g.ID)
	f.State = stateByNovelty[g.Novelty]
	if g.Severity.Is("critical") {
		f.Severity = report.Major // its SARIF says "error"
	}
	p := Properties{
		FindingID: decode.Word(g.ID), Confidence: g.Confidence, CloneType: g.CloneType,
		Shape: g.Signature.Stable.Shape, Drift: g.Facts.Drift, measures: g.Facts.measures,
	}
	p.Complete(f, r.items(f.Rule, g.Items), r.Meta.Baseline.Loaded && r.Meta.Baseline.Status == "ok")
	if advice := r.advice[g.ID]; advice != "" {
		f.Detail.Fixes = []report.Fix{{Description: advice}}
	}
	return f
}

func (r *reader) items(rule string, listed []item) []Item {
	items := make([]Item, len(listed))
	for i, it := range listed {
		items[i] = Item{Location: it.location(), Name: cmp.Or(it.Qualname, it.Module)}
	}
	if rule == importCycle {
		r.findImports(items)
	}
	FixPackagePaths(rule, items, func(folder string) bool { return r.files[folder+"/__init__.py"] })
	for i := range items {
		items[i].Path = r.path(items[i].Path)
	}
	return items
}

// findImports locates each module of a cycle at its first import of a module in that cycle.
func (r *reader) findImports(modules []Item) {
	inCycle := map[string]bool{}
	for _, m := range modules {
		inCycle[m.Name] = true
	}
	for i := range modules {
		m := &modules[i]
		for _, e := range r.imports[m.Name] {
			partOfCycle := inCycle[e.Target] && (e.Target != m.Name || len(modules) == 1)
			if partOfCycle && e.Line.N > 0 && (m.Line == 0 || int(e.Line.N) < m.Line) {
				m.Location = report.At(m.Path, report.Region{Line: e.Line.N})
			}
		}
	}
}

// suppressedDeadCode returns a group for each unused symbol that a source comment suppresses.
func (r *reader) suppressedDeadCode() []group {
	var groups []group
	for _, it := range r.Metrics.Families.DeadCode.Suppressed {
		g := group{
			ID: "dead_code:" + it.Qualname, Family: "dead_code", Category: it.Kind, Kind: "unused_symbol",
			Severity: "info", Confidence: it.Confidence, Items: []item{it},
		}
		if it.Confidence.Is("high") {
			g.Severity = "warning"
		}
		groups = append(groups, g)
	}
	return groups
}

type apiRecord struct {
	item
	Record string `json:"record_kind"`
	Symbol string `json:"symbol_kind"`
	Change string `json:"change_kind"`
	Detail string `json:"detail"`
}

func (r *reader) addBreakingChanges() {
	// A run that did not collect the API lists every symbol of the baseline as removed.
	if api := r.Metrics.Summary.API; !api.Enabled || !api.Compared {
		return
	}
	for _, record := range r.Metrics.Families.API.Items {
		if record.Record == "breaking_change" {
			r.addBreakingChange(record)
		}
	}
}

func (r *reader) addBreakingChange(record apiRecord) {
	f := addFinding(r.in.Input, apiBreak, report.Major, "api:"+record.Change+":"+record.Qualname)
	f.State = report.New
	subject := "Public " + cmp.Or(record.Symbol, "symbol") + " " + formatName(record.Qualname)
	switch {
	case record.Change != "removed":
		f.Location = record.location()
		f.Message = strings.TrimSpace(subject + " changed in a way that can break its callers. " + record.Detail)
	case r.files[record.Path]:
		f.Path = record.Path // no line, since the record's lines refer to the old code
		f.Message = subject + " was removed, which breaks code that uses it."
	default:
		// Leave the path unset: a deleted file would suggest a wrong source root, or match another file of the same
		// name.
		f.Message = subject + " was removed along with `" + record.Path + "`, which breaks code that uses it."
	}
	f.Path = r.path(f.Path)
}
