package codeclone

import (
	"cmp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// Properties holds CodeClone's data about a finding. The JSON names are those of a SARIF result's property
// bag.
type Properties struct {
	FindingID  decode.Word `json:"findingId"`
	Confidence decode.Word `json:"confidence"`
	CloneType  decode.Word `json:"cloneType"`
	Shape      decode.Word `json:"statementShape"`
	Drift      words       `json:"driftFields"`
	measures
}

// Item is one of the places of a finding.
type Item struct {
	report.Location
	// Name is the qualified name of a symbol, or the name of a module.
	Name string
}

// severityWords are CodeClone's words for the levels of its SARIF.
var severityWords = map[report.Severity]string{report.Major: "critical", report.Minor: "warning", report.Info: "info"}

// addFinding adds a finding with CodeClone's id for it.
func addFinding(in *decode.Input, rule string, severity report.Severity, id string) *report.Finding {
	f := in.NewFinding()
	*f = report.Finding{Tool: Tool, Rule: rule, Severity: severity, Help: rules()[rule].help, Fingerprint: id}
	decode.Details(f).Key = id
	in.Report.Findings = append(in.Report.Findings, f)
	return f
}

// Complete fills in a finding from the JSON or SARIF report. Its rule, severity and reported state must
// already be set. compared says whether CodeClone had loaded a baseline; without one it marks every clone as
// new.
func (p *Properties) Complete(f *report.Finding, items []Item, compared bool) {
	r := rules()[f.Rule]
	f.Tool = Tool
	f.Fingerprint = string(p.FindingID)
	f.SeverityWord = severityWords[f.Severity]
	f.Help = cmp.Or(f.Help, r.help)
	if !compared || r.Baseline != "clones" {
		f.State = report.Unknown
	}
	detail := decode.Details(f)
	detail.Key = string(p.FindingID)
	detail.Copies = len(items) > 1 && r.Copies
	detail.Related = nil
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = item.Name
		if i == 0 {
			f.Location = item.Location
			continue
		}
		place := report.Place{Location: item.Location}
		if item.Name != "" {
			place.Message = formatName(item.Name)
		}
		detail.Related = append(detail.Related, place)
	}
	f.Message = decode.Message(p.message(r, names), f.Message, "CodeClone reports "+f.Rule+" in "+formatNames(names)+".")
}

// FixPackagePaths corrects the paths of an import cycle's modules. CodeClone guesses "name.py" for each, but a
// package's path is "name/__init__.py".
func FixPackagePaths(rule string, items []Item, isPackage func(folder string) bool) {
	if rule != importCycle {
		return
	}
	for i := range items {
		if folder, ok := strings.CutSuffix(items[i].Path, ".py"); ok && isPackage(folder) {
			items[i].Path = folder + "/__init__.py"
		}
	}
}
