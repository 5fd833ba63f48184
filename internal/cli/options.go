package cli

import (
	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/baseline/file"
	"github.com/hunkgate/hunkgate/internal/export"
	"github.com/hunkgate/hunkgate/internal/input"
)

// optionValues are the values of all options.
type optionValues struct {
	reports         []string
	baseline        []string
	baselineRef     string
	reportsRef      string
	allowIncomplete bool
	policy          annotate.Policy
	patterns        input.PatternOptions
	sourceRoot      string
	exports         []export.Target

	name              string
	checkRun          bool
	maxAnnotations    int
	comment           string
	reviewComments    string
	maxReviewComments int
	commitStatus      bool
	dryRun            bool
	token             string

	base, diff string
	format     string
	explain    bool
	fix        bool

	config  string
	command string
	publish bool
	noCache bool
	staged  bool
	// tools are those of the settings file.
	tools []analyse.Tool
	// given holds the names of the options that a flag or an input has set.
	given map[string]bool

	output string
	prune  bool
}

// commands is a set of the commands that take an option.
type commands uint8

const (
	forAction commands = 1 << iota
	forCheck
	forBaseline
	// forRun marks the options that only run takes. It takes those of action and check too.
	forRun
	forDecision = forAction | forCheck
)

// option is a flag and, if the action takes it, the input of the same name.
type option struct {
	name     string
	commands commands
	// fallback is the default. It lives here because "uses: docker://" reads no action.yml.
	fallback string
	help     string
	value    value
}

// options is the one table behind flags, inputs and help. Its values write to s.
func options(s *optionValues) []option {
	return []option{
		{"reports", forDecision | forBaseline, "",
			"Report files or globs; - is standard input. The format is told from the content, or named as in lines:tsc.log. flake8=flake8.log names the tool.",
			list("FILE", &s.reports, anyText)},
		{"errorformat", forDecision | forBaseline, "",
			"Vim's patterns for reading other text, one to a line, or the name of one of reviewdog's presets.",
			verbatim("PATTERN", &s.patterns.Errorformat)},
		{"problem-matcher", forDecision | forBaseline, "",
			"Files of GitHub problem matchers for reading other text.",
			list("FILE", &s.patterns.ProblemMatchers, anyText)},
		{"reports-ref", forAction, "",
			"The commit that the reports describe, if another job made them: the pull request's head or its test merge.",
			text("REF", &s.reportsRef)},
		{"config", forDecision | forBaseline, "",
			"The settings file, if it is not .hunkgate.yml or .hunkgate.yaml at the repository's root.",
			text("FILE", &s.config)},
		{"command", forRun, "",
			"The shell command of one analyser, to run in place of the tools of the settings file.",
			text("COMMAND", &s.command)},
		{"publish", forRun, "false",
			"Take the change from the event and the options from the inputs, and publish as action does.",
			boolean(&s.publish, false)},
		{"staged", forRun, "false",
			"Judge exactly what would be committed, against HEAD.",
			boolean(&s.staged, false)},
		{"no-cache", forRun, "false",
			"Analyse the base again, and do not keep the result.",
			boolean(&s.noCache, false)},
		{"base", forCheck, "",
			"Compare the work tree with its merge base with this branch or commit, not with the default branch.",
			text("REF", &s.base)},
		{"diff", forCheck, "",
			"Take the change from a unified diff, not from git; - is standard input.",
			text("FILE", &s.diff)},
		{"baseline", forDecision, "",
			"What counts as old: a file from hunkgate baseline, reports of the base commit, a CodeClone baseline, or auto for the one that pushes store.",
			list("FILE", &s.baseline, anyText)},
		{"baseline-ref", forDecision, "",
			"The commit that the baseline describes, if that is not the revision that it names or the base side of the analysed commit.",
			text("REF", &s.baselineRef)},
		{"scope", forDecision, "auto",
			"Where reported findings may lie: added, hunk, file or all. auto takes new findings anywhere, and those of unknown state on added lines.",
			scope(&s.policy.Scope)},
		{"min-severity", forDecision, "info",
			"The mildest severity that is reported: info, minor, major, critical or blocker.",
			severity(&s.policy.MinSeverity)},
		{"fail-on", forDecision, "major",
			"The mildest severity of a reported finding that fails the check, or never.",
			severity(&s.policy.FailOn, "never")},
		{"max-findings", forDecision, "0",
			"How many such findings the check tolerates.",
			count(&s.policy.MaxFindings)},
		{"allow-incomplete", forDecision, "false",
			"Only warn when an analyser failed or stopped early, and judge what it did report.",
			boolean(&s.allowIncomplete, false)},
		{"exclude", forDecision, "",
			"Globs of paths whose findings are left out. A folder covers all that is in it.",
			list("GLOB", &s.policy.Exclude, pathGlob)},
		{"ignore", forDecision, "",
			"Globs of rule ids, or of TOOL:RULE, whose findings are left out. Here * also matches a slash.",
			list("GLOB", &s.policy.Ignore, anyText)},
		{"severity", forDecision, "",
			"Severity overrides, each RULE-GLOB=SEVERITY or TOOL:RULE-GLOB=SEVERITY. The last match wins.",
			list("GLOB=SEVERITY", &s.policy.Overrides, override)},
		{"ratchet", forDecision | forBaseline, "",
			"Globs of rules whose message holds a measure, such as complexity. An old finding is new again when its measure grows.",
			list("GLOB", &s.policy.Ratchet, anyText)},
		{"default-severity", forDecision, "",
			"The severity of findings to which their tool gives none. Without it, they are minor.",
			severity(&s.policy.DefaultSeverity)},
		{"source-root", forDecision | forBaseline, "",
			"The folder of the repository in which the analyser ran, if that cannot be told from the report.",
			text("FOLDER", &s.sourceRoot)},
		{"name", forDecision, "hunkgate",
			"Names the check run and keys all that is kept between runs. Give each matrix leg its own.",
			checkName(&s.name)},
		{"check-run", forAction, "true",
			"Create a check run with annotations. Without one, the worst findings become log annotations.",
			boolean(&s.checkRun, true)},
		{"max-annotations", forAction, "1000",
			"The most annotations to make, worst first.",
			count(&s.maxAnnotations)},
		{"comment", forAction, "auto",
			"The summary comment: auto posts it once there is something to say and keeps it current, and auto-hide also hides it while all is clean. Or always, or never.",
			word(&s.comment, "auto", "auto-hide", "always", "never")},
		{"review-comments", forAction, "suggestions",
			"Which findings get a review comment: all, never, or suggestions, for those with a fix that can be applied.",
			word(&s.reviewComments, "suggestions", "all", "never")},
		{"max-review-comments", forAction, "25",
			"The most review threads to have open, worst first.",
			count(&s.maxReviewComments)},
		{"commit-status", forAction, "false",
			"Also set a commit status called name, for events whose job does not count on the pull request.",
			boolean(&s.commitStatus, true)},
		{"export", forDecision, "",
			"Files to write the reported findings to, each sarif=FILE or codeclimate=FILE.",
			list("FORMAT=FILE", &s.exports, exportTarget)},
		{"dry-run", forAction, "false",
			"Write nothing to GitHub.",
			boolean(&s.dryRun, true)},
		{"token", forAction, "",
			"The token for GitHub's API. Without one, GITHUB_TOKEN is used.",
			text("TOKEN", &s.token)},
		{"format", forCheck, "text",
			"The output: text, json, markdown, sarif or codeclimate.",
			word(&s.format, "text", "json", "markdown", "sarif", "codeclimate")},
		{"explain", forCheck, "false",
			"List every finding, with the reason why it is reported or left out.",
			boolean(&s.explain, false)},
		{"fix", forCheck, "false",
			"Apply the fixes of the reported findings to the files. The exit code is that of the code before the fixes.",
			boolean(&s.fix, false)},
		{"output", forBaseline, file.DefaultName,
			"The baseline file to write.",
			text("FILE", &s.output)},
		{"prune", forBaseline, "false",
			"Only remove the entries whose findings are gone.",
			boolean(&s.prune, false)},
	}
}
