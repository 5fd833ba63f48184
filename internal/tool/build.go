package tool

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain"
)

// Build is what a command and its output show about a build tool or task runner.
type Build struct {
	// Used is set if the command starts one, or its output gives one away.
	Used bool
	// MaySkip is set if the command starts one that can skip up-to-date work without saying so, and lacks the option
	// that redoes all. One that a script starts counts if its output gives it away.
	MaySkip bool
	// Skipped is a line that says that work was skipped as up to date, without its diagnostics being printed again.
	Skipped string
	// Replayed is such a line that a fresh copy of the repository would give too, since a cache outside it answers.
	Replayed string
	// Stopped is a line that says that it stopped at a failure with work left undone.
	Stopped string
	// Rebuild is the remedy for skipped work and Continue that for a stop, as clauses such as "add -k to its command".
	// Each is "" if there is nothing to remedy.
	Rebuild, Continue string
}

// InspectBuild reads a shell command and all that it printed.
func InspectBuild(command string, output io.Reader) (Build, error) {
	logs := make([]builderLog, len(builders()))
	for i, b := range builders() {
		logs[i] = builderLog{builder: b, stops: watchStops(b.Stops)}
	}
	err := plain.EachLine(output, func(line string) {
		line = strings.TrimSpace(plain.StripColours(line))
		for i := range logs {
			logs[i].add(line)
		}
	})
	if err != nil {
		return Build{}, err
	}
	var build Build
	calls := builderCalls(command)
	build.Used = len(calls) > 0 || slices.ContainsFunc(logs, func(l builderLog) bool { return l.hasSign || l.skipped != "" })
	build.findSkips(calls, logs)
	build.findStop(calls, logs)
	return build, nil
}

// builderLog is what an output has of one builder's lines.
type builderLog struct {
	*builder
	hasSign           bool
	skipped, replayed string
	stops             BuildStops
}

func (l *builderLog) add(line string) {
	l.hasSign = l.hasSign || l.Signs.Match(line)
	if l.skipped == "" && l.Skipped.Match(line) {
		l.skipped = line
	}
	if l.replayed == "" && l.Replayed.Match(line) {
		l.replayed = line
	}
	l.stops.Add(line)
}

func (b *Build) findSkips(calls []call, logs []builderLog) {
	incremental := withoutRebuild(calls)
	// The remedy is that for the strongest evidence.
	var forReplayed, forSkipped, forSilent string
	for _, c := range incremental {
		if c.SkipsSilently || hasOption(c.arguments, c.QuietOptions) {
			forSilent = cmp.Or(forSilent, c.Rebuild.clause("its command"))
		}
	}
	for _, l := range logs {
		outer, command := l.startedBy(calls)
		advice := outer.Rebuild.clause(command)
		if l.hasSign && len(calls) == 0 {
			forSilent = cmp.Or(forSilent, advice)
		}
		if l.replayed != "" && b.Replayed == "" {
			b.Replayed, forReplayed = l.replayed, advice
		}
		// A full build says so too, of targets that have nothing to do or that it has just made.
		isFull := has(calls, outer) && !has(incremental, outer)
		if l.skipped != "" && b.Skipped == "" && !isFull {
			b.Skipped, forSkipped = l.skipped, advice
		}
	}
	b.MaySkip = forSilent != ""
	b.Skipped = cmp.Or(b.Replayed, b.Skipped)
	b.Rebuild = cmp.Or(forReplayed, forSkipped, forSilent)
}

// withoutRebuild returns the calls that may find work up to date.
func withoutRebuild(calls []call) (incremental []call) {
	cleaned := map[*builder]bool{}
	for _, c := range calls {
		if hasOption(c.arguments, c.Rebuild.Cleans) {
			cleaned[c.builder] = true
		}
		if !cleaned[c.builder] && !hasOption(c.arguments, c.Rebuild.Options) {
			incremental = append(incremental, c)
		}
	}
	return incremental
}

func (b *Build) findStop(calls []call, logs []builderLog) {
	stopping := slices.DeleteFunc(slices.Clone(calls), func(c call) bool { return hasOption(c.arguments, c.Continue.Options) })
	for _, l := range logs {
		line := l.stops.Line()
		outer, command := l.startedBy(calls)
		goesOn := has(calls, outer) && !has(stopping, outer)
		if line != "" && !goesOn {
			b.Stopped, b.Continue = line, outer.Continue.clause(command)
			return
		}
	}
}

func has(calls []call, b *builder) bool {
	return slices.ContainsFunc(calls, func(c call) bool { return c.builder == b })
}

// startedBy returns the builder whose options steer b, and what a message calls the place for them.
func (b *builder) startedBy(calls []call) (outer *builder, command string) {
	for _, c := range calls {
		if c.builder == b || slices.Contains(c.Wraps, b.name) {
			return c.builder, "its command"
		}
	}
	return b, "the command that starts " + b.Title
}

func (r remedy) clause(command string) string {
	return strings.ReplaceAll(r.Advice, "{command}", command)
}
