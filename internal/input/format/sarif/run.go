package sarif

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/codeclone"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// run is one analyser's part of a log.
type run struct {
	in    *decode.Input
	index uint16

	toolName    string
	profile     *tool.Profile
	driver      component
	extensions  []component
	invocations []invocation
	artifacts   []artifact
	bases       map[string]artifactLocation
	columnKind  decode.Word
	provenance  []struct {
		Revision string `json:"revisionId"`
	}
	automation struct {
		Properties properties `json:"properties"`
	}
	sanityChecks sanityChecks
	analysisMode decode.Word
	sharedSteps  []step
	external     struct {
		Results []struct{} `json:"results"`
	}
	hasResults bool

	// cursor and context are reused from one result to the next.
	cursor  decode.Cursor
	context snippetRegion
	// pending is stored in chunks to avoid repeatedly copying one large slice as it grows.
	pending          [][]pendingFinding
	pendingCount     int
	cloneResults     []cloneResult
	resolvedRules    map[ruleUse]*resolvedRule
	lastResolvedByID map[decode.Word]*resolvedRule
	lastFile         *file
	files            map[artifactLocation]*file
}

func readRun(in *decode.Input, dec *jsontext.Decoder, index uint16) error {
	r := &run{
		in: in, index: index,
		resolvedRules:    map[ruleUse]*resolvedRule{},
		lastResolvedByID: map[decode.Word]*resolvedRule{},
		files:            map[artifactLocation]*file{},
	}
	if err := decode.Object(dec, func(member string) error { return r.readMember(dec, member) }); err != nil {
		return err
	}
	return r.finish()
}

func (r *run) readMember(dec *jsontext.Decoder, member string) error {
	switch member {
	case "tool":
		return r.readTool(dec)
	case "results":
		return r.readResults(dec)
	case "invocations":
		return decode.List(dec, &r.invocations, decode.MaxEntries)
	case "artifacts":
		return decode.List(dec, &r.artifacts, decode.MaxBulkEntries)
	case "originalUriBaseIds":
		return decode.Value(dec, &r.bases)
	case "columnKind":
		return json.UnmarshalDecode(dec, &r.columnKind)
	case "versionControlProvenance":
		return decode.List(dec, &r.provenance, decode.MaxEntries)
	case "automationDetails":
		return optionalObject(dec, &r.automation)
	case "properties":
		return r.readProperties(dec)
	case "threadFlowLocations":
		return decode.List(dec, &r.sharedSteps, decode.MaxEntries)
	case "externalPropertyFileReferences":
		return optionalObject(dec, &r.external)
	case "rules":
		return r.readRulesV1(dec)
	case "toolNotifications", "configurationNotifications":
		return r.readNotificationsV1(dec)
	}
	return dec.SkipValue()
}

// optionalObject decodes the next value into v if it is an object, and otherwise skips it.
func optionalObject(dec *jsontext.Decoder, v any) error {
	if dec.PeekKind() != '{' {
		return dec.SkipValue()
	}
	return decode.Value(dec, v)
}

func (r *run) readTool(dec *jsontext.Decoder) error {
	return decode.Object(dec, func(member string) error {
		switch member {
		case "driver":
			return decode.Value(dec, &r.driver)
		case "extensions":
			return decode.List(dec, &r.extensions, decode.MaxEntries)
		case "name": // 1.0.0
			return json.UnmarshalDecode(dec, &r.toolName)
		}
		return dec.SkipValue()
	})
}

func (r *run) readProperties(dec *jsontext.Decoder) error {
	if dec.PeekKind() != '{' {
		return dec.SkipValue()
	}
	return decode.Object(dec, func(member string) error {
		switch member {
		case "qodana.sanity.results":
			return r.sanityChecks.read(dec)
		case "analysisMode": // CodeClone
			return json.UnmarshalDecode(dec, &r.analysisMode)
		}
		return dec.SkipValue()
	})
}

func (r *run) readResults(dec *jsontext.Decoder) error {
	r.hasResults = r.hasResults || dec.PeekKind() == '['
	return decode.NewRecords(fmt.Sprintf("run %d, result", int(r.index)+1), r.add).AddAll(dec)
}

// finish completes the run's findings and adds them to the report.
func (r *run) finish() error {
	r.toolName = cmp.Or(strings.TrimSpace(r.driver.Name), strings.TrimSpace(r.toolName), name)
	r.profile = tool.NamedInReport(r.toolName)
	out := r.in.Report
	unit := r.unit()
	out.Findings = slices.Grow(out.Findings, r.pendingCount)
	for _, chunk := range r.pending {
		for _, d := range chunk {
			r.complete(d, unit)
			if d.absent {
				out.Fixed = append(out.Fixed, d.finding)
			} else {
				out.Findings = append(out.Findings, d.finding)
			}
		}
	}
	out.Rules = nil // this run may check rules that an earlier one did not
	if r.toolName == codeclone.Tool {
		r.finishCodeClone()
	}
	if err := r.checkCompleteness(); err != nil {
		return fmt.Errorf("run %d: %w", int(r.index)+1, err)
	}
	r.in.AddTool(r.toolName)
	if len(r.provenance) > 0 {
		addRevision(out, r.provenance[0].Revision) // further entries are other repositories, such as submodules
	}
	out.URL = cmp.Or(out.URL, string(r.automation.Properties.JobURL))
	return nil
}

func addRevision(out *report.Report, revision string) {
	out.Revision = cmp.Or(out.Revision, revision)
	if revision != "" && revision != out.Revision && !slices.Contains(out.OtherRevisions, revision) {
		out.OtherRevisions = append(out.OtherRevisions, revision)
	}
}

func (r *run) unit() report.Unit {
	switch {
	case r.columnKind.Is("unicodeCodePoints"):
		return report.Characters
	case r.columnKind == "":
		return r.profile.ColumnUnit(name, report.UTF16)
	}
	return report.UTF16
}
