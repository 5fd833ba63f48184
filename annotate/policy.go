package annotate

import (
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/report"
)

// Policy says which findings are reported and which fail the gate.
type Policy struct {
	Scope Scope
	// MinSeverity is the mildest severity that is reported.
	MinSeverity report.Severity
	// FailOn is the mildest severity that the gate counts. Zero turns the gate off.
	FailOn report.Severity
	// MaxFindings is how many counted findings the gate tolerates.
	MaxFindings int
	// Exclude holds path globs. One that matches a folder covers all that is in it.
	Exclude []string
	// Ignore holds rule globs, in which * and ? also match a slash. TOOL:RULE limits one to a tool.
	Ignore []string
	// Overrides change severities. The last that matches wins.
	Overrides []Override
	// Ratchet holds globs, like those of Ignore, of the rules whose findings are new when the measure in their message grows.
	Ratchet []string
	// DefaultSeverity, if set, is that of the findings to which their tool gave none.
	DefaultSeverity report.Severity
	// Tools holds the policies for some tools, or groups of findings, under their names in lower case.
	// Their lists add to this policy's, and their other values replace its own, except for MaxFindings.
	Tools map[string]Policy
}

// For returns the policy for the findings of a group, which may be "", and a tool.
func (p Policy) For(group, tool string) Policy {
	own, found := p.Tools[strings.ToLower(group)]
	if !found {
		own, found = p.Tools[strings.ToLower(tool)]
	}
	if !found {
		return p
	}
	own.Exclude = slices.Concat(p.Exclude, own.Exclude)
	own.Ignore = slices.Concat(p.Ignore, own.Ignore)
	own.Overrides = slices.Concat(p.Overrides, own.Overrides)
	own.Ratchet = slices.Concat(p.Ratchet, own.Ratchet)
	own.MaxFindings = p.MaxFindings
	own.Tools = nil
	return own
}

// Counts reports whether the gate counts reported findings of a severity.
func (p Policy) Counts(severity report.Severity) bool { return p.FailOn != 0 && severity >= p.FailOn }

// CouldFail reports whether the gate would count a finding that is in scope and not existing.
func (p Policy) CouldFail(f *report.Finding) bool {
	filter := newFilter(p.For(f.Group, f.Tool))
	return filter.Counts(filter.withSeverity(f, false).Severity) && filter.admits(f)
}

// CouldReport reports whether a finding that is in scope and not existing would be reported.
func (p Policy) CouldReport(f *report.Finding) bool {
	return newFilter(p.For(f.Group, f.Tool)).admits(f)
}

// Ratchets reports whether a finding's measure must not grow.
func (p Policy) Ratchets(f *report.Finding) bool {
	return slices.ContainsFunc(p.For(f.Group, f.Tool).Ratchet, func(glob string) bool { return matchRule(glob, f) })
}

// Excludes reports whether the policy leaves out the findings at a path.
func (p Policy) Excludes(path string) bool { return newFilter(p).excludes(path) }

// Override gives the rules that match a glob another severity.
type Override struct {
	Rule     string
	Severity report.Severity
}

// Scope is the widest placement that is reported.
type Scope uint8

// The scopes.
const (
	// ScopeAuto reports findings that are known to be new wherever they are, and other findings only on added lines.
	ScopeAuto Scope = iota
	ScopeAdded
	ScopeHunk
	ScopeFile
	ScopeAll
)

func (s Scope) String() string {
	return [...]string{"auto", "added", "hunk", "file", "all"}[s]
}

func (s Scope) includes(state report.State, placement diffmap.Placement) bool {
	switch s {
	case ScopeAuto:
		return state == report.New || placement == diffmap.Added
	case ScopeAdded:
		return placement == diffmap.Added
	case ScopeHunk:
		return placement >= diffmap.InHunk
	case ScopeFile:
		return placement >= diffmap.InFile
	}
	return true
}

// filter applies a policy's globs, and caches the result for each rule and path.
type filter struct {
	Policy
	rules map[[2]string]ruleSetting
	paths map[string]bool
	// byTool holds the filters of the policy's tools, by group and tool.
	byTool map[[2]string]*filter
}

type ruleSetting struct {
	ignored  bool
	severity report.Severity
}

func newFilter(p Policy) *filter {
	return &filter{Policy: p, rules: map[[2]string]ruleSetting{}, paths: map[string]bool{}, byTool: map[[2]string]*filter{}}
}

// of returns the filter that applies to a finding.
func (f *filter) of(finding *report.Finding) *filter {
	if len(f.Tools) == 0 {
		return f
	}
	key := [2]string{finding.Group, finding.Tool}
	if f.byTool[key] == nil {
		f.byTool[key] = newFilter(f.For(finding.Group, finding.Tool))
	}
	return f.byTool[key]
}

// admits reports whether a finding is neither suppressed, too mild nor excluded.
func (f *filter) admits(finding *report.Finding) bool {
	return f.withSeverity(finding, false).Severity >= f.MinSeverity && !finding.Suppressed && !f.rule(finding).ignored && !f.excludes(finding.Path)
}

func (f *filter) rule(finding *report.Finding) ruleSetting {
	if len(f.Ignore)+len(f.Overrides) == 0 {
		return ruleSetting{}
	}
	id := [2]string{finding.Tool, finding.Rule}
	setting, known := f.rules[id]
	if known {
		return setting
	}
	setting.ignored = slices.ContainsFunc(f.Ignore, func(glob string) bool { return matchRule(glob, finding) })
	for _, o := range f.Overrides {
		if matchRule(o.Rule, finding) {
			setting.severity = o.Severity
		}
	}
	f.rules[id] = setting
	return setting
}

func (f *filter) excludes(path string) bool {
	if len(f.Exclude) == 0 || path == "" {
		return false
	}
	excluded, known := f.paths[path]
	if known {
		return excluded
	}
	for _, glob := range f.Exclude {
		glob = strings.TrimSuffix(strings.TrimPrefix(strings.TrimPrefix(glob, "./"), "/"), "/")
		excluded = excluded || glob == path || doublestar.MatchUnvalidated(glob, path) ||
			!strings.HasSuffix(glob, "*") && doublestar.MatchUnvalidated(glob+"/**", path)
	}
	f.paths[path] = excluded
	return excluded
}

// maskSeparators replaces slashes and backslashes, which are special in a path glob but
// ordinary characters in a rule id.
var maskSeparators = strings.NewReplacer("/", "\x00", `\`, "\x01")

// matchRule reads a glob with a colon both ways, since some rule ids have one too.
func matchRule(glob string, f *report.Finding) bool {
	tool, rule, hasTool := strings.Cut(glob, ":")
	return matchName(glob, f.Rule) || hasTool && matchName(strings.ToLower(tool), strings.ToLower(f.Tool)) && matchName(rule, f.Rule)
}

func matchName(glob, id string) bool {
	return glob == id || doublestar.MatchUnvalidated(maskSeparators.Replace(glob), maskSeparators.Replace(id))
}
