package sarif

import (
	"cmp"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/format/codeclone"
	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

type result struct {
	RuleID        decode.Word   `json:"ruleId"`
	RuleIndex     decode.Int    `json:"ruleIndex"`
	Rule          reference     `json:"rule"`
	Kind          decode.Word   `json:"kind"`
	Level         decode.Word   `json:"level"`
	Message       message       `json:"message"`
	Locations     []location    `json:"locations"`
	Target        physical      `json:"analysisTarget"`
	Related       []location    `json:"relatedLocations"`
	CodeFlows     []codeFlow    `json:"codeFlows"`
	Stacks        []stack       `json:"stacks"`
	Fixes         []fix         `json:"fixes"`
	Suppressions  []suppression `json:"suppressions"`
	BaselineState decode.Word   `json:"baselineState"`
	Fingerprint   fingerprint   `json:"fingerprints"`
	Partial       fingerprint   `json:"partialFingerprints"`
	Properties    properties    `json:"properties"`
	Provenance    struct {
		Invocation decode.Int `json:"invocationIndex"`
	} `json:"provenance"`
	resultV1
}

type suppression struct {
	Status decode.Word `json:"status"`
}

// properties are the entries of a property bag that we know.
type properties struct {
	Severity         decode.Word `json:"hunkgate/severity"`
	SecuritySeverity decode.Word `json:"security-severity"`
	QodanaSeverity   decode.Word `json:"qodanaSeverity"`
	IdeaSeverity     decode.Word `json:"ideaSeverity"`
	Category         decode.Word `json:"category"`
	JobURL           decode.Word `json:"jobUrl"`
	// Nil unless the bag has one of its entries.
	*codeclone.Properties
}

// UnmarshalJSONFrom allows for PHP, which writes an empty bag as an array.
func (p *properties) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	type fields properties
	return decode.IfObject(dec, (*fields)(p))
}

// fingerprint is the value under the least name, so that the order of keys does not matter.
type fingerprint decode.Word

func (f *fingerprint) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() != '{' {
		return dec.SkipValue()
	}
	least := ""
	return decode.Object(dec, func(name string) error {
		if *f != "" && name > least {
			return dec.SkipValue()
		}
		least = name
		return json.UnmarshalDecode(dec, (*decode.Word)(f))
	})
}

const draftsPerChunk = 512

// draft is a finding that waits for the end of its run.
type draft struct {
	finding *report.Finding
	verdict *verdict
	file    *file
	extras  *extras // nil for most
	absent  bool
}

// extras are the parts of a result that cannot be converted before the end of its run.
type extras struct {
	message message
	related []location
	steps   []step
	fixes   []fix
}

// add drafts a result's finding, unless it is a check that passed.
func (r *run) add(res *result) error {
	// 1.0.0 has these kinds among its levels.
	if kind := cmp.Or(res.Kind, res.Level); kind.Is("pass") || kind.Is("notApplicable") {
		return nil
	}
	place, others := res.places()
	if res.silent() && place.artifact() == (artifactLocation{}) {
		return decode.ErrEmptyFinding
	}
	f := r.in.NewFinding()
	f.Message = res.Message.plain()
	f.Fingerprint = string(cmp.Or(res.Fingerprint, res.Partial, fingerprint(res.Contribution)))
	f.Suppressed = res.suppressed()
	switch state := res.BaselineState; {
	case state.Is("new"):
		f.State = report.New
	case state.Is("unchanged"), state.Is("updated"), state.Is("existing"):
		f.State = report.Existing
	}
	r.noteCodeClone(f, res)
	f.Region = place.Region.convert()
	if r.in.Baseline {
		r.quote(f, place)
	}
	if r.draftCount%draftsPerChunk == 0 {
		r.drafts = append(r.drafts, make([]draft, 0, draftsPerChunk))
	}
	r.draftCount++
	chunk := &r.drafts[len(r.drafts)-1]
	*chunk = append(*chunk, draft{
		finding: f,
		verdict: r.verdictFor(res),
		file:    r.fileFor(place.artifact()),
		extras:  res.extras(others),
		absent:  res.BaselineState.Is("absent"),
	})
	return nil
}

// silent reports whether the result has neither a message nor a rule.
func (r *result) silent() bool {
	return r.RuleID == "" && !r.RuleIndex.Set && r.Rule == (reference{}) && r.Message.plain() == "" && r.Message.ID == "" && r.Formatted == nil
}

// suppressed is false while any suppression is rejected or under review, since hiding the finding is then in dispute.
func (r *result) suppressed() bool {
	disputed := slices.ContainsFunc(r.Suppressions, func(s suppression) bool {
		return s.Status.Is("rejected") || s.Status.Is("underReview")
	})
	return len(r.Suppressions)+len(r.SuppressionStates) > 0 && !disputed
}

// places returns the first location that names a file, and those after it.
func (r *result) places() (*physical, []location) {
	for i := range r.Locations {
		if place := r.Locations[i].physical(); place.artifact() != (artifactLocation{}) {
			return place, r.Locations[i+1:]
		}
	}
	if len(r.Locations) > 0 {
		r.Target.Region = r.Locations[0].physical().Region
	}
	return &r.Target, nil
}

func (r *result) extras(others []location) *extras {
	if r.Message.ID == "" && r.Formatted == nil && len(r.Message.Arguments)+len(others)+len(r.Related)+len(r.CodeFlows)+len(r.Stacks)+len(r.Fixes) == 0 {
		return nil
	}
	e := &extras{message: r.Message, related: first(slices.Concat(others, r.Related)), steps: first(r.steps()), fixes: first(r.Fixes)}
	if v1 := r.Formatted; v1 != nil {
		e.message.ID, e.message.Arguments = v1.ID, v1.Arguments
	}
	return e
}

// first returns as many of a result's places or fixes as anyone will look at, since they are held to the end of the run.
func first[T any](all []T) []T {
	const most = 200
	if len(all) > most {
		return slices.Clone(all[:most])
	}
	return all
}

// complete fills in what a draft refers to.
func (r *run) complete(d draft, unit report.Unit) {
	f, v := d.finding, r.settle(d.verdict)
	f.Tool, f.Rule, f.Help = r.toolName, v.id, v.rule.help
	f.Severity, f.SeverityWord = v.severity, v.word
	f.Location = at(r.path(d.file), f.Region, unit)
	var related []location
	if e := d.extras; e != nil {
		f.Message, related = e.message.format(v.rule.Messages, v.rule.MessagesV1, v.owner.Messages, r.driver.Messages), e.related
	}
	f.Message = decode.Message(r.readable(f.Message, related), v.rule.Short.plain(), v.rule.Full.plain(), f.Rule)
	if e := d.extras; e != nil && len(e.related)+len(e.steps)+len(e.fixes) > 0 {
		detail := decode.Details(f)
		detail.Related = r.places(e.related, unit)
		detail.Steps = r.places(r.stepLocations(e.steps), unit)
		detail.Fixes = r.fixes(e.fixes, unit)
	}
}
