package lines

import (
	"cmp"
	"slices"

	"github.com/hunkgate/hunkgate/internal/input/format/crash"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

var (
	// complaint matches a line that no clean run writes. Runs with findings do, so it counts only in a log without any.
	complaint = lazy.NewRare(`^\s*(?:` +
		`(?i:usage:|(?:\S+: )?(?:invalid|unknown|unrecogni[sz]ed|illegal|no such) (?:option|argument|flag|command))|` +
		`flag provided but not defined|No files matching|` +
		`(?:[\w.]*(?:Error|Exception)|ERROR|FATAL|FAILURE|fatal):|FAIL(?:ED)?\s|` +
		`\[(?i:error|fatal)\]|::error\b|##\[error\]|npm (?:ERR!|error)|error Command failed|` +
		`g?make(?:\[\d+\])?: \*\*\* |(?:\[INFO\] )?BUILD FAIL|Build FAILED|exit status [1-9]|` +
		`\S+: .*(?:No such file or directory|Permission denied)\)?$)`)
	// cannotStart matches the sentences with which programs reject their settings or their input. They count like a
	// complaint, unless carriesOn shows that the program went on.
	cannotStart = lazy.NewRare(`(?i)^(?:\S+: )?(?:(?:unknown|unrecogni[sz]ed|invalid|unsupported) [^:]*(?::|config|value|option)|` +
		`(?:cannot|can't|could not|couldn't|unable to|failed to) (?:access|find|load|open|parse|read)\b|` +
		`no (?:files found to lint|packages to vet|go files in )|broken \d+ paths|package \S+(?: is not in |: ))|` +
		`^\S.*(?:\b(?:file|directory|folder|path|config|configuration) (?:\S+ )?(?:not found|does not exist)|` +
		`no such file or directory|permission denied)`)
	carriesOn = lazy.New(`(?i)\b(?:warn|warning|note|notice|info|debug|defaults?|ignor(?:ed|ing)|skipp(?:ed|ing)|falling back|cache)\b`)
	// problemCount matches a summary that counts findings, and dismissed one of findings that need no attention.
	problemCount = lazy.NewRare(`(?i)(?:^|[\s(])[1-9]\d* (?:problem|error|issue|offense|violation|finding|diagnostic|clone|` +
		`files? that can be fixed|files? would be reformatted)s?\b|\([1-9]\d* changed\)|` +
		`\b(?:format|style) issues found|\b(?:errors|issues|problems)(?: found)?: [1-9]`)
	dismissed = lazy.New(`(?i)\b(?:0 remaining|\d+ fixed|^fixed|corrected|suppressed|ignored|filtered|baseline)\b`)
)

// stops collects the signs in a log that the analyser did not finish.
type stops struct {
	// Each string holds a line of its kind, or "".
	stopLine, summaryLine, complaint string
	build                            tool.BuildStops
}

// add looks at a line that is no finding. Once the log has findings, complaints no longer matter.
func (s *stops) add(line string, hasFindings bool) {
	if s.build == nil {
		s.build = tool.StopsInReport()
	}
	s.build.Add(line)
	switch {
	case s.stopLine != "":
	case crash.IsSummary(line):
		s.summaryLine = cmp.Or(s.summaryLine, line)
	case crash.IsStop(line):
		s.stopLine = line
	case hasFindings || s.complaint != "":
	case isComplaint(line):
		s.complaint = line
	}
}

func isComplaint(line string) bool {
	return complaint.Match(line) ||
		cannotStart.Match(line) && !carriesOn.Match(line) ||
		problemCount.Match(line) && !dismissed.Match(line)
}

// reason returns the line which shows that the analyser did not finish, or "" if there is none.
func (s *stops) reason(findings []*report.Finding) string {
	if slices.ContainsFunc(findings, func(f *report.Finding) bool { return f.Severity >= report.Major }) {
		return cmp.Or(s.stopLine, s.build.Line())
	}
	return cmp.Or(s.stopLine, s.build.Line(), s.summaryLine)
}
