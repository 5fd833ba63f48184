package sarif

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// ruleUse is all that a result says about its rule and severity. Many results say the same.
type ruleUse struct {
	ref          reference
	kind, level  decode.Word
	exact, score decode.Word
	toolWord     decode.Word
	invocation   int32
}

// verdict is what a ruleUse comes to once the run's rules are known.
type verdict struct {
	use      ruleUse
	id       string
	rule     *rule // nil until settled
	owner    *component
	severity report.Severity
	word     string
}

func (r *run) verdictFor(res *result) *verdict {
	use := ruleUse{
		ref:        res.Rule,
		kind:       res.Kind,
		level:      res.Level,
		exact:      res.Properties.Severity,
		score:      res.Properties.SecuritySeverity,
		toolWord:   cmp.Or(res.Properties.QodanaSeverity, res.Properties.IdeaSeverity),
		invocation: res.Provenance.Invocation.N,
	}
	use.ref.ID = cmp.Or(res.RuleID, use.ref.ID)
	use.ref.Index = cmp.Or(use.ref.Index, res.RuleIndex)
	// Hashing the id alone is much cheaper, and a rule is nearly always used in one way.
	v := r.lastVerdicts[use.ref.ID]
	if v != nil && v.use == use {
		return v
	}
	v = r.verdicts[use]
	if v == nil {
		v = &verdict{use: use}
		r.verdicts[use] = v
	}
	r.lastVerdicts[use.ref.ID] = v
	return v
}

func (r *run) settle(v *verdict) *verdict {
	if v.rule != nil {
		return v
	}
	if v.rule, v.owner = r.findRule(v.use.ref); v.rule == nil {
		v.rule = &rule{}
	}
	r.describe(v.rule)
	v.id = string(cmp.Or(v.use.ref.ID, v.rule.ID))

	level := string(r.level(v))
	v.severity, v.word = decode.Severity(level), level
	score := strings.TrimSpace(string(cmp.Or(v.use.score, v.rule.Properties.SecuritySeverity)))
	if severity, ok := scoreSeverity(score); ok {
		v.severity, v.word = severity, "security-severity "+score
	}
	if severity, ok := report.ParseSeverity(string(v.use.exact)); ok {
		v.severity, v.word = severity, severity.String()
	}
	v.word = cmp.Or(string(v.use.toolWord), v.word)
	return v
}

// level is the effective level by section 3.27.10 of the specification.
func (r *run) level(v *verdict) decode.Word {
	switch use := v.use; {
	case use.level != "" && !use.level.Is("default"):
		return use.level
	case use.kind != "" && !use.kind.Is("fail"):
		return "none"
	}
	return cmp.Or(r.override(v), v.rule.Default.Level, v.rule.DefaultLevel, "warning")
}

// override is the level that the invocation sets for the finding's own id, or else for its rule.
func (r *run) override(v *verdict) (level decode.Word) {
	if int(v.use.invocation) >= len(r.invocations) {
		return ""
	}
	for _, o := range r.invocations[v.use.invocation].Overrides {
		if o.Descriptor.ID != "" && string(o.Descriptor.ID) == v.id {
			return o.Configuration.Level
		}
		if o.Descriptor.ID != "" && o.Descriptor.ID != v.rule.ID {
			continue
		}
		if rule, _ := r.findRule(o.Descriptor); rule == v.rule {
			level = o.Configuration.Level
		}
	}
	return level
}

// scoreSeverity reads a security-severity, which counts only when above 0.
func scoreSeverity(text string) (report.Severity, bool) {
	switch score, err := strconv.ParseFloat(text, 64); {
	case err != nil:
		return 0, false
	case score >= 9:
		return report.Blocker, true
	case score >= 7:
		return report.Critical, true
	case score >= 4:
		return report.Major, true
	default:
		return report.Minor, score > 0
	}
}
