package sarif

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// ruleUse holds the fields of a result that determine its rule and severity. It serves as a cache key, since
// many results have the same values.
type ruleUse struct {
	ref                     reference
	kind, level             decode.Word
	hunkgateSeverity, score decode.Word
	toolSeverity            decode.Word
	invocation              decode.Int
}

// resolvedRule is the rule and severity for a ruleUse. resolveRule fills it in once the run's rules are known.
type resolvedRule struct {
	use      ruleUse
	id       string
	rule     *rule // nil until resolveRule runs
	owner    *component
	help     *report.Help
	severity report.Severity
	word     string
	unrated  bool
}

func (r *run) resolvedRuleFor(res *result) *resolvedRule {
	use := ruleUse{
		ref:              res.Rule,
		kind:             res.Kind,
		level:            res.Level,
		hunkgateSeverity: res.Properties.Severity,
		score:            res.Properties.SecuritySeverity,
		toolSeverity:     cmp.Or(res.Properties.QodanaSeverity, res.Properties.IdeaSeverity),
		invocation:       res.Provenance.Invocation,
	}
	use.ref.ID = cmp.Or(res.RuleID, use.ref.ID)
	use.ref.Index = cmp.Or(use.ref.Index, res.RuleIndex)
	// Try the id alone first: it is much cheaper to hash, and a rule's results nearly always share one ruleUse.
	resolved := r.lastResolvedByID[use.ref.ID]
	if resolved != nil && resolved.use == use {
		return resolved
	}
	resolved = r.resolvedRules[use]
	if resolved == nil {
		resolved = &resolvedRule{use: use}
		r.resolvedRules[use] = resolved
	}
	r.lastResolvedByID[use.ref.ID] = resolved
	return resolved
}

func (r *run) resolveRule(resolved *resolvedRule) *resolvedRule {
	if resolved.rule != nil {
		return resolved
	}
	resolved.rule, resolved.owner = r.findRule(resolved.use.ref)
	resolved.help = r.in.InternHelp(r.help(resolved.rule))
	resolved.id = string(cmp.Or(resolved.use.ref.ID, resolved.rule.ID))

	level := string(r.level(resolved))
	resolved.severity, resolved.word = decode.Severity(level), level
	score := strings.TrimSpace(string(cmp.Or(resolved.use.score, resolved.rule.Properties.SecuritySeverity)))
	if severity, ok := scoreSeverity(score); ok && !resolved.use.kind.Is("informational") { // which indicates no problem
		resolved.severity, resolved.word = severity, "security-severity "+score
	}
	if severity, ok := report.ParseSeverity(string(resolved.use.hunkgateSeverity)); ok {
		resolved.severity, resolved.word = severity, severity.String()
	}
	resolved.unrated = resolved.word == "" && resolved.use.toolSeverity == ""
	resolved.word = cmp.Or(string(resolved.use.toolSeverity), resolved.word, "warning")
	return resolved
}

// level is the effective level by section 3.27.10 of the specification. It is empty if the log gives none, which
// stands for "warning".
func (r *run) level(resolved *resolvedRule) decode.Word {
	switch use := resolved.use; {
	case use.level != "" && !use.level.Is("default"):
		return use.level
	case use.kind != "" && !use.kind.Is("fail"):
		return "none"
	}
	return cmp.Or(r.override(resolved), resolved.rule.Default.Level, resolved.rule.DefaultLevel)
}

// override is the level that the invocation sets for the finding's own id, or else for its rule.
func (r *run) override(resolved *resolvedRule) (level decode.Word) {
	index := resolved.use.invocation
	// A result that names no invocation belongs to the first only if there is no other (section 3.48.6).
	if int(index.N) >= len(r.invocations) || !index.Set && len(r.invocations) > 1 {
		return ""
	}
	for _, o := range r.invocations[index.N].Overrides {
		if o.Descriptor.ID != "" && string(o.Descriptor.ID) == resolved.id {
			return o.Configuration.Level
		}
		if o.Descriptor.ID != "" && o.Descriptor.ID != resolved.rule.ID {
			continue
		}
		if rule, _ := r.findRule(o.Descriptor); rule == resolved.rule {
			level = o.Configuration.Level
		}
	}
	return level
}

// scoreSeverity converts a security-severity score. It reports false unless the score is a number above 0.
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
