package adopt

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

type reviewdogRunner struct {
	Cmd, Name, Format, Level string
	Errorformat              texts
	Others                   otherKeys `yaml:",inline"`
}

// reviewdogFormats have the same names in hunkgate. Any other is the name of a set of errorformat patterns.
var reviewdogFormats = []string{"checkstyle", "diff", "rdjson", "rdjsonl", "sarif"}

var (
	commandWord = lazy.New(`[\w.-]+`)
	rewrites    = lazy.New(`\s(--fix|--write|--auto-?correct\S*|-w)(\s|$)`)
)

// convertReviewdog adds a section for each runner, and returns the known tools that those start.
func (p *planner) convertReviewdog() (uses []use) {
	var file struct {
		Runner map[string]yaml.Node
		Others otherKeys `yaml:",inline"`
	}
	source := p.readYAML("{,.}reviewdog.{yml,yaml}", &file)
	p.noteOthers(source, file.Others)
	for _, key := range slices.Sorted(maps.Keys(file.Runner)) {
		where := source + ": " + key
		node := file.Runner[key]
		var r reviewdogRunner
		if err := node.Decode(&r); err != nil {
			p.unreadable(where, err)
			continue
		}
		s := p.runnerSection(where, key, r)
		s.source = source
		reason := p.refusal(nil, s)
		if strings.TrimSpace(s.Run) == "" {
			reason = "it has no cmd"
		} else if strings.Contains(s.Run, "{files}") {
			reason = "its cmd has the text {files}, which hunkgate would replace"
		}
		if reason != "" {
			p.notef("%s was left out: %s.", where, reason)
			continue
		}
		uses = append(uses, p.replaceDetected(where, &s)...)
		p.sections = append(p.sections, s)
	}
	return uses
}

func (p *planner) runnerSection(where, key string, r reviewdogRunner) section {
	s := section{
		name:            cmp.Or(r.Name, key),
		Run:             strings.TrimSpace(r.Cmd),
		DefaultSeverity: strings.ToLower(cmp.Or(r.Level, "error")),
	}
	format := cmp.Or(r.Format, s.name)
	switch {
	case len(r.Errorformat) > 0:
		s.Errorformat = r.Errorformat
	case slices.Contains(reviewdogFormats, format):
		s.Format = format
	case p.isPreset(format):
		s.Errorformat = []string{format}
	default:
		p.notef("%s: the format %q is not known, so hunkgate will tell the format from the output.", where, format)
	}
	if !slices.Contains([]string{"info", "warning", "error"}, s.DefaultSeverity) {
		p.notef("%s: the level %q is not known, so error is used.", where, r.Level)
		s.DefaultSeverity = "error"
	}
	if rewrites.Match(s.Run) {
		p.notef("%s: its command seems to rewrite files. Have it print its findings or a diff instead.", where)
	}
	if strings.Contains(strings.ReplaceAll(s.Run, "\\\n", ""), "\n") {
		p.notef("%s: its command has several lines, of which only the last may fail. "+
			"Give each analyser in it a tool of its own.", where)
	}
	p.noteOthers(where, r.Others)
	return s
}

// isPreset reports whether a name stands for a set of errorformat patterns that hunkgate knows.
func (p *planner) isPreset(name string) bool {
	return !strings.Contains(name, "%") && p.refusal(nil, section{name: "preset", Errorformat: []string{name}}) == ""
}

// replaceDetected drops the root's detected sections for the tools that a runner starts, since the runner's flags are
// the user's choice. It returns those tools, so that the workflow installs them.
func (p *planner) replaceDetected(where string, runner *section) (uses []use) {
	for _, recipe := range p.recipes {
		run := strings.ReplaceAll(runner.Run, cmp.Or(recipe.TypedAs, recipe.Name), recipe.Name)
		isStarted := slices.Contains(commandWord().FindAllString(run, -1), recipe.Name)
		hasUse := slices.ContainsFunc(uses, func(u use) bool { return u.Name == recipe.Name })
		if !isStarted || hasUse {
			continue
		}
		u := p.newUse(recipe, ".", runner.source)
		uses = append(uses, u)
		runner.ConfigFiles = appendNew(runner.ConfigFiles, p.configFiles(u)...)
		p.sections = slices.DeleteFunc(p.sections, func(s section) bool { return s.recipe == u.Name && s.Directory == "" })
		p.notef("%s: its command was kept. Check that it limits no findings, as this one does not: %s", where, u.Run)
	}
	if len(uses) == 0 {
		p.notef("%s: add a step to the workflow that installs what its command needs.", where)
	}
	return uses
}
