package sarif

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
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

// Qodana's exit codes.
const (
	qodanaError       = "1"
	qodanaOutOfMemory = "137"
	qodanaThreshold   = "255"
)

func (r *run) isQodana() bool {
	return strings.HasPrefix(r.toolName, "QD") || strings.Contains(strings.ToLower(r.toolName+r.driver.FullName), "qodana")
}

// checkCompleteness records where the run failed. It returns an error if the run's results cannot be read.
func (r *run) checkCompleteness() error {
	tool := decode.Shorten(r.toolName)
	if len(r.external.Results) > 0 {
		return fmt.Errorf("%s keeps results in external property files, which are not read; have it write them into the log itself", tool)
	}
	stopped := false
	for i := range r.invocations {
		if reason, failed := r.readInvocation(&r.invocations[i]); failed {
			r.in.Fail(report.Failure{Tool: r.toolName, File: report.File{Run: r.index}, Reason: reason})
			stopped = true
		}
	}
	if !r.hasResults && !stopped {
		return fmt.Errorf(`%s gives no "results", not even an empty list, so it did not analyse anything; see its log and run it again`, tool)
	}
	if s := r.sanityChecks; s.count > 0 {
		r.in.Warn("%s's sanity checks failed, so the project may be set up wrongly (problems: %d; the first: %s)",
			tool, s.count, r.notice(&s.first))
	}
	return nil
}

// readInvocation records an invocation's warnings and its errors about single files. It reports whether the analysis
// failed as a whole, and why.
func (r *run) readInvocation(inv *invocation) (reason string, failed bool) {
	var general, local []notice
	for i, n := range slices.Concat(inv.Execution, inv.Configuration) {
		switch notice := r.notice(&n); {
		case notice.severity < report.Minor:
		case notice.severity == report.Minor:
			r.in.Warn("%s says: %s", decode.Shorten(r.toolName), notice)
		case notice.Path == "", i >= len(inv.Execution) && r.isSettingsFile(notice.Path):
			general = append(general, notice)
		default:
			r.addFileError(notice)
			local = append(local, notice)
		}
	}
	reason, failed = r.exitStatus(inv)
	if len(local) > 0 && r.profile.SARIF.GoesOnAfterErrors {
		failed = false
	}
	if errs := slices.Concat(general, local); len(errs) > 0 {
		reason = strings.TrimPrefix(reason+": "+errs[0].String(), ": ")
	}
	return cmp.Or(reason, "the report says that the run was not successful"), failed || len(general) > 0
}

// exitStatus reports whether an invocation says that it failed, with its exit code and the reason if it gives them.
func (r *run) exitStatus(inv *invocation) (reason string, failed bool) {
	reason = inv.ExitReason
	failed = inv.Successful.Is("false")
	if r.isQodana() {
		switch inv.ExitCode {
		case qodanaThreshold:
			return "", false
		case qodanaOutOfMemory:
			failed = true
			reason = "out of memory; its container needs at least 6 GB"
		case qodanaError:
			failed = true
			reason = cmp.Or(reason, "internal error")
		}
	}
	if inv.ExitCode != "" && inv.ExitCode != "0" {
		reason = strings.TrimSuffix("exit code "+string(inv.ExitCode)+": "+reason, ": ")
	}
	return reason, failed
}

// sanityChecks summarises the problems that Qodana found in the project's setup.
type sanityChecks struct {
	count int
	first notification
}

func (s *sanityChecks) read(dec *jsontext.Decoder) error {
	return decode.Array(dec, func() error {
		s.count++
		if s.count > 1 {
			return dec.SkipValue()
		}
		return decode.Value(dec, &s.first)
	})
}
