package sarif

import (
	"cmp"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/codeclone"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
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
	// State is what drafts of the standard called Status, and some tools still write.
	State decode.Word `json:"state"`
}

// properties are the entries of a property bag that we know.
type properties struct {
	Severity         decode.Word `json:"hunkgate/severity"`
	SecuritySeverity decode.Word `json:"security-severity"`
	QodanaSeverity   decode.Word `json:"qodanaSeverity"`
	IdeaSeverity     decode.Word `json:"ideaSeverity"`
	Category         decode.Word `json:"category"`
	JobURL           decode.Word `json:"jobUrl"`
	// This is nil unless the bag has one of CodeClone's properties.
	*codeclone.Properties
}

// UnmarshalJSONFrom allows for PHP, which writes an empty bag as an array.
func (p *properties) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	type fields properties
	return decode.IfObject(dec, (*fields)(p))
}

// fingerprint is the value whose key sorts first, so that the order of keys in the file does not matter.
type fingerprint decode.Word

func (f *fingerprint) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() != '{' {
		return dec.SkipValue()
	}
	smallest := ""
	return decode.Object(dec, func(name string) error {
		if *f != "" && name > smallest {
			return dec.SkipValue()
		}
		smallest = name
		return json.UnmarshalDecode(dec, (*decode.Word)(f))
	})
}

const pendingChunkSize = 512

// pendingFinding is a finding whose rule and file cannot be resolved until the whole run has been read.
type pendingFinding struct {
	finding  *report.Finding
	resolved *resolvedRule
	file     *file
	deferred *deferredParts // nil for most
	absent   bool
}

// deferredParts are the parts of a result that cannot be converted until the whole run has been read.
type deferredParts struct {
	message message
	related []location
	steps   []step
	sources []step
	fixes   []fix
	// linkable are the locations that the message may link to, besides the related ones.
	linkable []step
}

// add converts a result to a pending finding. Checks that passed or did not apply are skipped.
func (r *run) add(res *result) error {
	// SARIF 1.0.0 writes these kinds in the level field.
	if kind := cmp.Or(res.Kind, res.Level); kind.Is("pass") || kind.Is("notApplicable") {
		return nil
	}
	place, others := res.splitLocations()
	if res.lacksMessageAndRule() && place.artifact() == (artifactLocation{}) {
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
	r.recordCodeCloneResult(f, res)
	f.Region = place.Region.convert()
	if r.in.Baseline {
		r.keepLineText(f, place)
	}
	if r.pendingCount%pendingChunkSize == 0 {
		r.pending = append(r.pending, make([]pendingFinding, 0, pendingChunkSize))
	}
	r.pendingCount++
	chunk := &r.pending[len(r.pending)-1]
	*chunk = append(*chunk, pendingFinding{
		finding:  f,
		resolved: r.resolvedRuleFor(res),
		file:     r.fileFor(place.artifact()),
		deferred: res.deferredParts(others),
		absent:   res.BaselineState.Is("absent"),
	})
	return nil
}

// lacksMessageAndRule reports whether the result has neither a message nor a rule.
func (r *result) lacksMessageAndRule() bool {
	lacksRule := r.RuleID == "" && !r.RuleIndex.Set && r.Rule == (reference{})
	return lacksRule && r.Message.plain() == "" && r.Message.ID == "" && r.Formatted == nil
}

// suppressed is false while any suppression is rejected or under review, since hiding the finding is then in dispute.
func (r *result) suppressed() bool {
	disputed := slices.ContainsFunc(r.Suppressions, func(s suppression) bool {
		status := cmp.Or(s.Status, s.State)
		return status.Is("rejected") || status.Is("underReview")
	})
	return len(r.Suppressions)+len(r.SuppressionStates) > 0 && !disputed
}

// splitLocations returns the first location that names a file, and those after it. If none does, it returns
// the analysis target.
func (r *result) splitLocations() (*physical, []location) {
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

func (r *result) deferredParts(others []location) *deferredParts {
	linkable := r.linkableSteps()
	hasPlainMessage := r.Message.ID == "" && r.Formatted == nil && len(r.Message.Arguments) == 0
	furtherPlaces := len(linkable) + len(others) + len(r.Related) + len(r.CodeFlows) + len(r.Stacks)
	if hasPlainMessage && furtherPlaces == 0 && len(r.Fixes) == 0 {
		return nil
	}
	e := &deferredParts{message: r.Message, related: truncate(slices.Concat(others, r.Related)), fixes: truncate(r.Fixes)}
	e.steps = truncate(r.steps())
	e.sources = truncate(r.otherSources())
	e.linkable = truncate(linkable)
	if v1 := r.Formatted; v1 != nil {
		e.message.ID, e.message.Arguments = v1.ID, v1.Arguments
	}
	return e
}

// truncate caps a result's locations or fixes, because they stay in memory until the end of the run. It drops the
// middle, so that a flow keeps its source and its sink.
func truncate[T any](all []T) []T {
	const half = 100
	if len(all) > 2*half {
		return slices.Concat(all[:half], all[len(all)-half:])
	}
	return all
}

// complete resolves a pending finding's references to the run's rules, files and message strings.
func (r *run) complete(d pendingFinding, unit report.Unit) {
	f := d.finding
	resolved := r.resolveRule(d.resolved)
	f.Tool = r.toolName
	f.Rule = resolved.id
	f.Help = resolved.help
	f.Severity = resolved.severity
	f.SeverityWord = resolved.word
	f.Unrated = resolved.unrated
	f.Run = r.index
	f.Location = newLocation(r.path(d.file), f.Region, unit)
	var related, linkable []location
	if e := d.deferred; e != nil {
		f.Message = e.message.format(resolved.rule.Messages, resolved.rule.MessagesV1, resolved.owner.Messages, r.driver.Messages)
		related = e.related
		linkable = r.stepLocations(e.linkable)
	}
	text := r.stripMarkup(f.Message, linkable, related)
	f.Message = decode.Message(text, resolved.rule.Short.plain(), resolved.rule.Full.plain(), f.Rule)
	if e := d.deferred; e != nil && len(e.related)+len(e.steps)+len(e.sources)+len(e.fixes) > 0 {
		detail := decode.Details(f)
		detail.Related = r.places(e.related, unit)
		detail.Steps = r.places(r.stepLocations(e.steps), unit)
		addSources(detail, r.places(r.stepLocations(e.sources), unit))
		detail.Fixes = r.fixes(e.fixes, unit)
	}
}
