package deps

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"go.yaml.in/yaml/v3"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// essence returns the part of an input's text that decides what is installed. All of a text that does not parse counts.
// own are the names of packages in the project itself.
func essence(input *tool.Input, text string, own []string) string {
	if !strings.Contains(text, input.Needs) {
		return ""
	}
	if input.Syntax != "" {
		lines, ok := linesOf(input.Syntax, text)
		if !ok {
			return text
		}
		counts := regexp.MustCompile("^(?:" + input.Keys + ")")
		lines = slices.DeleteFunc(lines, func(line string) bool { return !counts.MatchString(line) })
		text = strings.Join(lines, "")
	}
	for _, mask := range input.Ignore {
		text = masked(mask, text, own)
	}
	return text
}

func masked(mask tool.Mask, text string, own []string) string {
	// The first alternative matches nothing.
	names := []string{`[^\s\S]`}
	for _, name := range own {
		names = append(names, regexp.QuoteMeta(name))
	}
	anyName := "(?:" + strings.Join(names, "|") + ")"
	pattern := regexp.MustCompile("(?m)" + strings.ReplaceAll(mask.Pattern, "{own}", anyName))
	strip := func(part string) string {
		var kept strings.Builder
		from := 0
		for _, at := range pattern.FindAllStringSubmatchIndex(part, -1) {
			if mask.Unless == "" || !strings.Contains(part[at[0]:at[1]], mask.Unless) {
				kept.WriteString(part[from:at[2]])
				from = at[3]
			}
		}
		return kept.String() + part[from:]
	}
	if mask.Within == "" {
		return strip(text)
	}
	return regexp.MustCompile("(?m)"+mask.Within).ReplaceAllStringFunc(text, strip)
}

// linesOf returns a text's lines in the form that tool.Input describes, each with its line break.
func linesOf(syntax, text string) (lines []string, ok bool) {
	if syntax == "lines" || syntax == "list" {
		for line := range strings.Lines(text) {
			if line = withoutComment(line); line != "" {
				lines = append(lines, line+"\n")
			}
		}
		if syntax == "list" {
			slices.Sort(lines)
		}
		return lines, true
	}
	values, ok := parse(syntax, text)
	for key, list := range values {
		for _, value := range list {
			lines = append(lines, key+" = "+value+"\n")
		}
	}
	slices.Sort(lines)
	return lines, ok
}

// withoutComment trims a line. A # inside a word, as in an address, starts no comment.
func withoutComment(line string) string {
	line, _, _ = strings.Cut(" "+strings.TrimSpace(line), " #")
	return strings.TrimSpace(line)
}

// parse returns a document's plain values by their dotted keys.
func parse(syntax, text string) (values map[string][]string, ok bool) {
	var decode func([]byte, any) error
	switch syntax {
	case "json":
		decode = json.Unmarshal
	case "toml":
		decode = toml.Unmarshal
	case "yaml":
		decode = yaml.Unmarshal
	case "ini":
		return parseINI(text), true
	default:
		return nil, false
	}
	var document map[string]any
	if decode([]byte(text), &document) != nil {
		return nil, false
	}
	values = map[string][]string{}
	for key, value := range document {
		flatten(values, key, value)
	}
	return values, true
}

// flatten adds a value under its key. The tables in a list are told apart by their index.
func flatten(values map[string][]string, key string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for name, inner := range value {
			flatten(values, key+"."+name, inner)
		}
	case []any:
		for i, item := range value {
			if _, isTable := item.(map[string]any); isTable {
				flatten(values, key+"."+strconv.Itoa(i), item)
			} else {
				flatten(values, key, item)
			}
		}
	default:
		values[key] = append(values[key], strings.ReplaceAll(fmt.Sprint(value), "\n", `\n`))
	}
}

// parseINI reads sections of keys, whose values may go on in indented lines.
func parseINI(text string) map[string][]string {
	values := map[string][]string{}
	var section, key string
	for line := range strings.Lines(text) {
		value := withoutComment(line)
		isIndented := line[0] == ' ' || line[0] == '\t'
		switch end := strings.IndexAny(value, "=:"); {
		case strings.HasPrefix(value, ";"):
			continue
		case isIndented:
		case strings.HasPrefix(value, "["):
			section = strings.Trim(value, "[]")
			continue
		case end >= 0:
			key = section + "." + strings.TrimSpace(value[:end])
			value = strings.TrimSpace(value[end+1:])
		}
		if value != "" {
			values[key] = append(values[key], value)
		}
	}
	return values
}
