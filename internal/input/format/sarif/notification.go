package sarif

import (
	"cmp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

type notification struct {
	Level      decode.Word `json:"level"`
	Descriptor reference   `json:"descriptor"`
	Message    message     `json:"message"`
	Locations  []location  `json:"locations"`
	Exception  struct {
		Message message `json:"message"`
	} `json:"exception"`
	// 1.0.0
	Physical physical `json:"physicalLocation"`
}

// notice is a notification whose references have been resolved.
type notice struct {
	report.Location
	id, text string
	severity report.Severity
}

var (
	parseError   = lazy.New(`(?i)(syntax|pars(e|er|ing))[ _-]?(error|exception|fail)|(failed to|unable to|could not|cannot) (be )?parse`)
	sanityNotice = lazy.New(`sanity'? inspection`)
	// settingsFile matches the names that analysers' own configuration files have.
	settingsFile = lazy.New(`(?i)(^|[/\\])\.[^/\\]+$|\.(ya?ml|jsonc?|toml|xml|ini|cfg|conf|config|ruleset)$`)
)

func (r *run) notice(n *notification) notice {
	m := n.Message
	m.Text = cmp.Or(m.plain(), n.Exception.Message.plain())
	owner := r.findComponent(n.Descriptor)
	descriptor := owner.findNotification(n.Descriptor)
	level := cmp.Or(n.Level, descriptor.Default.Level)
	out := notice{id: string(cmp.Or(n.Descriptor.ID, descriptor.ID)), severity: decode.Severity(string(level))}
	text := r.stripMarkup(m.format(descriptor.Messages, owner.Messages, r.driver.Messages))
	out.text = decode.Message(text, descriptor.Short.plain(), out.id)
	if places := r.places(append(n.Locations, location{Physical: n.Physical}), r.unit()); len(places) > 0 {
		out.Location = places[0].Location
	}
	switch {
	case level == "" && r.profile.SARIF.ErrorsHaveNoLevel:
		out.severity = report.Major
	case r.isQodana() && sanityNotice.Match(out.text): // like the sanity results that it is about
		out.severity = min(out.severity, report.Minor)
	}
	return out
}

// findNotification returns the descriptor that ref points to, or an empty one.
func (c *component) findNotification(ref reference) *rule {
	for i := range c.Notifications {
		d := &c.Notifications[i]
		if ref.ID != "" && ref.ID == d.ID || ref.GUID != "" && strings.EqualFold(ref.GUID, d.GUID) {
			return d
		}
	}
	if ref.Index.Set && int(ref.Index.N) < len(c.Notifications) {
		return &c.Notifications[ref.Index.N]
	}
	return &rule{}
}

func (n notice) String() string {
	if n.Path == "" {
		return decode.Shorten(n.text)
	}
	return decode.Shorten(n.text) + " in " + decode.Shorten(n.Path)
}

// isSettingsFile reports whether an error in the configuration that is located in path concerns the whole run.
func (r *run) isSettingsFile(path string) bool {
	return !r.profile.SARIF.NotifiesOfFindings && settingsFile.Match(path)
}

// addFileError records an error about one file: as a finding if the file does not parse, and otherwise as a failure.
// For a tool that writes findings as notifications, every such error is a finding.
func (r *run) addFileError(n notice) {
	isSyntax := parseError.Match(n.text) || parseError.Match(n.id)
	if !isSyntax && !r.profile.SARIF.NotifiesOfFindings {
		r.in.Fail(report.Failure{Tool: r.toolName, File: report.File{Path: n.Path, Run: r.index}, Reason: n.text})
		return
	}
	f := r.in.NewFinding()
	f.Tool = r.toolName
	f.Message = n.text
	f.Location = n.Location
	f.Run = r.index
	f.Severity = n.severity
	f.SeverityWord = "error"
	f.Syntax = isSyntax
	r.in.Report.Findings = append(r.in.Report.Findings, f)
}
