package cli

import (
	"slices"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/baseline/file"
	"github.com/hunkgate/hunkgate/internal/host/local"
	"github.com/hunkgate/hunkgate/internal/host/publish"
	"github.com/hunkgate/hunkgate/internal/pipeline"
)

// optionValues are the values of all options. Most lie in the structs that their packages take, so that they are not copied.
type optionValues struct {
	pipeline.Options
	local   local.Options
	publish publish.Options

	reports    []string
	reportsRef string
	token      string

	format string

	config    string
	command   string
	publishes bool
	noCache   bool
	staged    bool
	// tools are those of the settings file.
	tools []analyse.Tool
	// given holds the names of the options that a flag or an input has set.
	given map[string]bool
	// from is where the values came from, besides flags.
	from sources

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

// isRunInput reports whether an option is an input of the run action alone.
// The other options of run mean nothing in a workflow, which always publishes and keeps no cache.
func (o option) isRunInput() bool {
	return o.commands == forRun && !slices.Contains([]string{"publish", "staged", "no-cache"}, o.name)
}

// options is the one table behind flags, inputs and help. Its values write to s.
func options(s *optionValues) []option {
	return []option{
		{"reports", forDecision | forBaseline, "",
			"The analysers' reports, as files or globs. Use - for standard input. The format is detected; to name it, write lines:tsc.log. To name the tool, write flake8=flake8.log.",
			list("FILE", &s.reports, anyText).naming(reportPath, "-")},
		{"errorformat", forDecision | forBaseline, "",
			"Patterns in Vim's errorformat syntax, one to a line, for output that hunkgate does not know. The name of one of reviewdog's presets also works.",
			verbatim("PATTERN", &s.Patterns.Errorformat)},
		{"problem-matcher", forDecision | forBaseline, "",
			"Files of GitHub problem matchers, for output that hunkgate does not know.",
			list("FILE", &s.Patterns.ProblemMatchers, anyText).naming(inputPath)},
		{"reports-ref", forAction, "",
			"The commit that was analysed, if another job made the reports. Give the pull request's head commit or GitHub's test merge commit.",
			text("REF", &s.reportsRef)},
		{"config", forDecision | forBaseline, "",
			"The settings file, if it is not .hunkgate.yml or .hunkgate.yaml at the repository's root.",
			text("FILE", &s.config).naming(inputPath)},
		{"command", forRun, "",
			"The shell command of one analyser, to run in place of the tools of the settings file.",
			text("COMMAND", &s.command)},
		{"install", forRun, "",
			"The shell command that installs the base's dependencies when the change alters them. Without it, hunkgate uses the frozen install that belongs to the lock file.",
			text("COMMAND", &s.Install)},
		{"prepare", forRun, "",
			"A shell command that builds or generates what the analysers read. It runs before them, once on the change and once on its base.",
			text("COMMAND", &s.Prepare)},
		{"share", forRun, "",
			"Globs of ignored paths that a change cannot affect, such as .env. The base gets copies of them.",
			list("GLOB", &s.Share, pathGlob).naming(repositoryPath)},
		{"undecided", forRun, "report",
			"What to do when hunkgate cannot tell whether the change caused a finding that would fail the check: report it and pass, or fail with exit code 2.",
			either(&s.FailUndecided, "report", "fail")},
		{"publish", forRun, "false",
			"Work as a step of a GitHub workflow: read its event and inputs, and publish the result as the action does.",
			boolean(&s.publishes, false)},
		{"staged", forRun, "false",
			"Judge exactly what would be committed, against HEAD.",
			boolean(&s.staged, false)},
		{"no-cache", forRun, "false",
			"Analyse the base commit again even if its result is cached, and do not cache the new result.",
			boolean(&s.noCache, false)},
		{"base", forCheck, "",
			"The branch or commit that the change will be merged into. Without it, the default branch is used.",
			text("REF", &s.local.Base)},
		{"diff", forCheck, "",
			"Read the change from this unified diff instead of asking git. Use - for standard input.",
			text("FILE", &s.local.Diff)},
		{"baseline", forDecision, "",
			"Where to find the old findings: a file written by hunkgate baseline, reports of the base commit or a CodeClone baseline. With auto, pushes store their findings and pull requests read them.",
			list("FILE", &s.Baseline, anyText).naming(reportPath, "-", "auto")},
		{"baseline-ref", forDecision, "",
			"The commit that the baseline was made from. Without it, hunkgate uses the commit that the baseline names, or else the base commit.",
			text("REF", &s.BaselineRef)},
		{"scope", forDecision, "auto",
			"Where a finding must be to be reported: on an added line (added), in the diff (hunk), in a changed file (file) or anywhere (all). auto reports every finding that is known to be new, and where that cannot be told, those on added lines.",
			scope(&s.Policy.Scope)},
		{"min-severity", forDecision, "info",
			"Report only findings of this severity or higher: info, minor, major, critical or blocker.",
			severity(&s.Policy.MinSeverity)},
		{"fail-on", forDecision, "major",
			"Fail the check on reported findings of this severity or higher. With never, no finding fails it.",
			severity(&s.Policy.FailOn, "never")},
		{"max-findings", forDecision, "0",
			"How many findings at or above fail-on are allowed before the check fails.",
			count(&s.Policy.MaxFindings)},
		{"allow-incomplete", forDecision, "false",
			"When an analyser failed or stopped early, warn and judge what it did report, instead of exiting with 2.",
			boolean(&s.AllowIncomplete, false)},
		{"exclude", forDecision, "",
			"Leave out the findings in paths that match these globs. A folder covers everything in it.",
			list("GLOB", &s.Policy.Exclude, pathGlob).naming(repositoryPath)},
		{"ignore", forDecision, "",
			"Leave out the findings of rules that match these globs, each RULE or TOOL:RULE. Here * also matches a slash.",
			list("GLOB", &s.Policy.Ignore, anyText)},
		{"severity", forDecision, "",
			"Change the severity of rules, each as RULE-GLOB=SEVERITY or TOOL:RULE-GLOB=SEVERITY. The last match wins.",
			list("GLOB=SEVERITY", &s.Policy.Overrides, override)},
		{"ratchet", forDecision | forBaseline, "",
			"Globs of rules whose message holds a number that must not grow, such as complexity. An old finding counts as new when its number grows.",
			list("GLOB", &s.Policy.Ratchet, anyText)},
		{"default-severity", forDecision, "",
			"The severity of findings to which their tool gives none. Without it they are minor, or major if hunkgate run sees the tool exit with another code than 0.",
			severity(&s.Policy.DefaultSeverity)},
		{"source-root", forDecision | forBaseline, "",
			"The folder of the repository in which the analyser ran. Set it if hunkgate cannot work that out from the report.",
			text("FOLDER", &s.SourceRoot).naming(repositoryPath)},
		{"name", forDecision, "hunkgate",
			"The name of the check run. Each name has its own comment, review threads and stored baseline, so give each step and each job of a matrix its own.",
			checkName(&s.Name)},
		{"check-run", forAction, "true",
			"Create a check run with annotations. Without one, the worst findings become log annotations.",
			boolean(&s.publish.CheckRun, true)},
		{"max-annotations", forAction, "1000",
			"The maximum number of annotations. The most severe findings come first.",
			count(&s.publish.MaxAnnotations)},
		{"comment", forAction, "auto",
			"When to post the summary comment: always, never, auto or auto-hide. auto posts it once there is something to say and keeps it up to date. auto-hide also hides it while nothing is reported.",
			word(&s.publish.Comment, "auto", "auto-hide", "always", "never")},
		{"review-comments", forAction, "suggestions",
			"Which findings get a review comment: all, never or suggestions. suggestions means those with a fix that can be applied.",
			word(&s.publish.ReviewComments, "suggestions", "all", "never")},
		{"max-review-comments", forAction, "25",
			"The maximum number of open review threads. The most severe findings come first.",
			count(&s.publish.MaxReviewComments)},
		{"commit-status", forAction, "false",
			"Also set a commit status with the check's name. Use it for events such as workflow_run, whose job does not count as a check of the pull request.",
			boolean(&s.publish.CommitStatus, true)},
		{"export", forDecision, "",
			"Files to write the reported findings to, each sarif=FILE or codeclimate=FILE.",
			list("FORMAT=FILE", &s.Exports, exportTarget).naming(exportPath)},
		{"dry-run", forAction, "false",
			"Write nothing to GitHub.",
			boolean(&s.publish.DryRun, true)},
		{"token", forAction, "",
			"The token for GitHub's API. Without one, GITHUB_TOKEN is used.",
			text("TOKEN", &s.token)},
		{"format", forCheck, "text",
			"The output: text, json, markdown, sarif or codeclimate.",
			word(&s.format, "text", "json", "markdown", "sarif", "codeclimate")},
		{"explain", forCheck, "false",
			"List every finding, with the reason why it is reported or left out.",
			boolean(&s.Explain, false)},
		{"fix", forCheck, "false",
			"Apply the fixes of the reported findings to the files. The exit code is that of the code before the fixes.",
			boolean(&s.Fix, false)},
		{"output", forBaseline, file.DefaultName,
			"The baseline file to write.",
			text("FILE", &s.output).naming(outputPath)},
		{"prune", forBaseline, "false",
			"Only remove the entries whose findings are gone.",
			boolean(&s.prune, false)},
	}
}
