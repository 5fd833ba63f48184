package lines

import (
	"cmp"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

var (
	workflowCommand = lazy.New(`^\s*::(error|warning|notice) (.*?)::(.*)`)
	commandEscapes  = strings.NewReplacer("%0D", "\r", "%0A", "\n", "%3A", ":", "%2C", ",", "%25", "%")
	// titleRule matches a title that is a rule, or a tool and a rule as in "Ruff (F401)".
	titleRule = lazy.New(`^(?:\w+ \((\S+)\)|(\S+))$`)
	// repeatedPlace matches the start of yamllint's message.
	repeatedPlace = lazy.New(`^\d+:\d+ (?:\[(?P<rule>[\w-]+)\] )?(?P<message>.+)`)
)

// parseWorkflowCommand reads GitHub's "::error file=a.js,line=3::message".
func parseWorkflowCommand(line string) (e entry, ok bool) {
	if !strings.HasPrefix(trimIndent(line), "::") {
		return entry{}, false
	}
	m := workflowCommand().FindStringSubmatch(line)
	if m == nil {
		return entry{}, false
	}
	properties := map[string]string{}
	for property := range strings.SplitSeq(m[2], ",") {
		key, value, _ := strings.Cut(property, "=")
		properties[strings.ToLower(strings.TrimSpace(key))] = commandEscapes.Replace(strings.TrimSpace(value))
	}
	count := func(key string) int64 { return number(properties[key][:span(properties[key], isDigit)]) }
	e.position = position{
		path: properties["file"],
		line: count("line"), column: cmp.Or(count("col"), count("column")),
		endLine: count("endline"), endColumn: count("endcolumn"),
	}
	if e.endColumn > 0 {
		e.endLine = cmp.Or(e.endLine, e.line)
	}
	e.level, e.message = m[1], cmp.Or(commandEscapes.Replace(m[3]), properties["title"])
	if title := titleRule().FindStringSubmatch(properties["title"]); title != nil {
		e.rule = title[1] + title[2]
	}
	// The runner's log shows only the message, so some tools repeat the place in it.
	if inner, kind := parse(e.message); kind == findingLine && inner.line == e.line {
		e.rule, e.message = cmp.Or(inner.rule, e.rule), inner.message
	} else if !e.fill(repeatedPlace, e.message) {
		e.extractRule()
	}
	if strings.Contains(m[3], ".ipynb:cell") {
		e.position = position{path: e.path}
	}
	return e, e.path != ""
}
