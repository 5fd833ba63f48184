package sarif

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

type invocation struct {
	Successful    decode.Word    `json:"executionSuccessful"`
	ExitCode      decode.Word    `json:"exitCode"`
	ExitReason    string         `json:"exitCodeDescription"`
	Execution     []notification `json:"toolExecutionNotifications"`
	Configuration []notification `json:"toolConfigurationNotifications"`
	Overrides     []struct {
		Descriptor    reference     `json:"descriptor"`
		Configuration configuration `json:"configuration"`
	} `json:"ruleConfigurationOverrides"`
}

type notification struct {
	Level     decode.Word `json:"level"`
	Message   message     `json:"message"`
	Locations []location  `json:"locations"`
	Exception struct {
		Message message `json:"message"`
	} `json:"exception"`
}

// Qodana's exit codes.
const (
	qodanaError       = "1"
	qodanaOutOfMemory = "137"
	qodanaThreshold   = "255"
)

func (r *run) isQodana() bool {
	return strings.HasPrefix(r.toolName, "QD") || strings.Contains(strings.ToLower(r.toolName+r.driver.FullName), "qodana")
}

// checkCompleteness warns if the analysis may be incomplete. It returns an error if the run would pass the
// gate only because the analyser failed or its results cannot be read.
func (r *run) checkCompleteness(findings []*report.Finding) error {
	tool := decode.Shorten(r.toolName)
	if len(r.external.Results) > 0 {
		return fmt.Errorf("%s keeps results in external property files, which are not read; have it write them into the log itself", tool)
	}
	hasUnsuppressed := slices.ContainsFunc(findings, func(f *report.Finding) bool { return !f.Suppressed })
	for i := range r.invocations {
		inv := &r.invocations[i]
		notifications := r.notifications(inv)
		switch failure, failed := r.failure(inv); {
		case failed && !hasUnsuppressed:
			if len(notifications) > 0 {
				failure += ": " + notifications[0]
			}
			return fmt.Errorf("%s found nothing because it failed%s; see its log and run it again", tool, failure)
		case failed:
			r.in.Warn("%s failed%s, so its findings may be incomplete", tool, failure)
		}
		for _, text := range notifications {
			r.in.Warn("%s says: %s", tool, text)
		}
	}
	if !r.hasResults {
		return fmt.Errorf(`%s gives no "results", not even an empty list, so it did not analyse anything; see its log and run it again`, tool)
	}
	if s := r.sanityChecks; s.count > 0 {
		r.in.Warn("%s's sanity checks failed, so the project may be set up wrongly (problems: %d; the first: %s)",
			tool, s.count, r.formatNotification(s.first.Message, s.first.Locations))
	}
	return nil
}

// failure reports whether an invocation failed, with the cause in parentheses if it is known.
func (r *run) failure(inv *invocation) (cause string, failed bool) {
	failed = inv.Successful.Is("false")
	reason := decode.Shorten(inv.ExitReason)
	if r.isQodana() {
		switch inv.ExitCode {
		case qodanaThreshold:
			return "", false
		case qodanaOutOfMemory:
			failed, reason = true, "out of memory; its container needs at least 6 GB"
		case qodanaError:
			failed, reason = true, cmp.Or(reason, "internal error")
		}
	}
	if inv.ExitCode != "" {
		reason = strings.TrimSuffix("exit code "+decode.Shorten(string(inv.ExitCode))+": "+reason, ": ")
	}
	if reason == "" {
		return "", failed
	}
	return " (" + reason + ")", failed
}

// notifications returns the text of an invocation's errors, then of its warnings.
func (r *run) notifications(inv *invocation) []string {
	var errs, warnings []string
	for _, n := range slices.Concat(inv.Execution, inv.Configuration) {
		n.Message.Text = cmp.Or(n.Message.plain(), n.Exception.Message.plain())
		switch severity := decode.Severity(string(n.Level)); {
		case severity > report.Minor:
			errs = append(errs, r.formatNotification(n.Message, n.Locations))
		case severity == report.Minor:
			warnings = append(warnings, r.formatNotification(n.Message, n.Locations))
		}
	}
	return append(errs, warnings...)
}

func (r *run) formatNotification(m message, locations []location) string {
	text := decode.Shorten(decode.Message(r.stripMarkup(m.format(r.driver.Messages), nil)))
	if places := r.places(locations, report.UTF16); len(places) > 0 && places[0].Path != "" {
		text += " in " + decode.Shorten(places[0].Path)
	}
	return text
}

// sanityChecks summarises the problems that Qodana found in the project's setup.
type sanityChecks struct {
	count int
	first notification
}

func (s *sanityChecks) read(dec *jsontext.Decoder) error {
	return decode.Array(dec, func() error {
		if s.count++; s.count > 1 {
			return dec.SkipValue()
		}
		return decode.Value(dec, &s.first)
	})
}
