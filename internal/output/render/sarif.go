package render

import (
	"io"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/gate/outcome"
	"github.com/hunkgate/hunkgate/report"
)

type sarifLog struct {
	Schema  string     `json:"$schema"`
	Version string     `json:"version"`
	Runs    []sarifRun `json:"runs"`
}

type sarifRun struct {
	Tool struct {
		Driver struct {
			Name  string      `json:"name"`
			Rules []sarifRule `json:"rules,omitempty"`
		} `json:"driver"`
	} `json:"tool"`
	ColumnKind string        `json:"columnKind"`
	Results    []sarifResult `json:"results"`
}

type sarifRule struct {
	ID      string    `json:"id"`
	Title   sarifText `json:"shortDescription,omitzero"`
	Help    sarifText `json:"help,omitzero"`
	HelpURI string    `json:"helpUri,omitempty"`
}

type sarifText struct {
	Text string `json:"text"`
}

type sarifResult struct {
	RuleID        string          `json:"ruleId,omitempty"`
	Level         string          `json:"level"`
	Message       sarifText       `json:"message"`
	Locations     []sarifLocation `json:"locations,omitempty"`
	Related       []sarifLocation `json:"relatedLocations,omitempty"`
	CodeFlows     []sarifCodeFlow `json:"codeFlows,omitempty"`
	BaselineState string          `json:"baselineState,omitempty"`
	Fingerprints  struct {
		Tool string `json:"tool/v1"`
	} `json:"partialFingerprints,omitzero"`
	Properties struct {
		// SARIF's levels cannot express critical and blocker.
		Severity string `json:"hunkgate/severity"`
	} `json:"properties"`
}

type sarifCodeFlow struct {
	ThreadFlows [1]struct {
		Locations []sarifStep `json:"locations"`
	} `json:"threadFlows"`
}

type sarifStep struct {
	Location sarifLocation `json:"location"`
}

type sarifLocation struct {
	// ID keeps equal related locations distinct, as the schema demands.
	ID       int `json:"id,omitempty"`
	Physical struct {
		Artifact struct {
			URI string `json:"uri"`
		} `json:"artifactLocation"`
		Region sarifRegion `json:"region,omitzero"`
	} `json:"physicalLocation,omitzero"`
	Message sarifText `json:"message,omitzero"`
}

type sarifRegion struct {
	StartLine   int `json:"startLine"`
	StartColumn int `json:"startColumn,omitempty"`
	EndLine     int `json:"endLine,omitempty"`
	EndColumn   int `json:"endColumn,omitempty"`
}

// SARIF writes the reported findings as SARIF 2.1.0, with a run for each tool.
func SARIF(w io.Writer, out *outcome.Outcome) error {
	tools := slices.Clone(out.Tools)
	for _, e := range out.Reported {
		if !slices.Contains(tools, e.Tool) {
			tools = append(tools, e.Tool)
		}
	}
	if len(tools) == 0 {
		tools = []string{"hunkgate"} // a log without a run would say that nothing was analysed
	}
	log := sarifLog{Schema: "https://json.schemastore.org/sarif-2.1.0.json", Version: "2.1.0"}
	for _, tool := range tools {
		run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
		run.Tool.Driver.Name = tool
		described := map[string]bool{"": true}
		for _, e := range out.Reported {
			if e.Tool != tool {
				continue
			}
			run.Results = append(run.Results, toSARIF(e.Finding))
			if help := helpOf(e.Finding); !described[e.Rule] {
				described[e.Rule] = true
				rule := sarifRule{e.Rule, sarifText{help.Title}, sarifText{help.Text}, webURL(help.URL)}
				run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, rule)
			}
		}
		log.Runs = append(log.Runs, run)
	}
	return writeJSON(w, log)
}

func toSARIF(f *report.Finding) sarifResult {
	r := sarifResult{RuleID: f.Rule, Level: severities[f.Severity].sarifLevel, Message: sarifText{f.Message}}
	r.Properties.Severity = f.Severity.String()
	r.Fingerprints.Tool = f.Fingerprint
	if f.State == report.New {
		r.BaselineState = "new"
	}
	if f.Path != "" {
		r.Locations = []sarifLocation{toSARIFLocation(report.Place{Location: f.Location})}
	}
	for i, p := range f.Details().Related {
		r.Related = append(r.Related, toSARIFLocation(p))
		r.Related[i].ID = i + 1
	}
	if steps := f.Details().Steps; len(steps) > 0 {
		r.CodeFlows = make([]sarifCodeFlow, 1)
		thread := &r.CodeFlows[0].ThreadFlows[0]
		for _, p := range steps {
			thread.Locations = append(thread.Locations, sarifStep{toSARIFLocation(p)})
		}
	}
	return r
}

func toSARIFLocation(p report.Place) (l sarifLocation) {
	l.Message.Text = p.Message
	l.Physical.Artifact.URI = percentEncode(p.Path, "-._~/")
	if strings.Contains(p.Path, "://") {
		l.Physical.Artifact.URI = percentEncode(p.Path, urlCharacters)
	}
	if p.Path != "" && p.Line > 0 {
		l.Physical.Region = sarifRegion{StartLine: p.Line, StartColumn: p.Column, EndLine: p.EndLine}
		if p.EndColumn > 0 {
			l.Physical.Region.EndColumn = p.EndColumn + 1
		}
	}
	return l
}
