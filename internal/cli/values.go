package cli

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/output"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// value says how an option's text is read.
type value struct {
	// placeholder stands for the text in help. It is empty for a switch.
	placeholder string
	isList      bool
	// keepsSpaces is set when spaces around the text are part of it.
	keepsSpaces bool
	// choices are offered by shell completion.
	choices []string
	// path and keywords are set by naming.
	path     pathKind
	keywords []string
	// set takes a single value, or adds one item to a list.
	set func(item string) error
}

// items returns the values in a flag's or an input's text. A blank text has none.
func (v value) items(text string) []string {
	switch {
	case strings.TrimSpace(text) == "":
		return nil
	case v.keepsSpaces:
		return []string{text}
	case v.isList:
		return splitList(text)
	}
	return []string{strings.TrimSpace(text)}
}

func notOneOf(text string, choices []string) error {
	last := len(choices) - 1
	return fmt.Errorf("%q is not valid; use %s or %s", text, strings.Join(choices[:last], ", "), choices[last])
}

func text(placeholder string, to *string) value {
	return value{placeholder: placeholder, set: func(text string) error {
		*to = text
		return nil
	}}
}

// verbatim collects texts as they are, without splitting or trimming them.
func verbatim(placeholder string, to *[]string) value {
	return value{placeholder: placeholder, isList: true, keepsSpaces: true, set: func(text string) error {
		*to = append(*to, text)
		return nil
	}}
}

func checkName(to *string) value {
	const maxLength = 255
	return value{placeholder: "NAME", set: func(text string) error {
		if len(text) > maxLength || plain.Line(text) != text {
			*to = "" // the default would speak for another matrix leg
			return fmt.Errorf("%q is not valid; use one line of at most %d bytes", text, maxLength)
		}
		*to = text
		return nil
	}}
}

func word(to *string, choices ...string) value {
	return value{placeholder: "WORD", choices: choices, set: func(text string) error {
		if !slices.Contains(choices, strings.ToLower(text)) {
			return notOneOf(text, choices)
		}
		*to = strings.ToLower(text)
		return nil
	}}
}

// either is a choice between two words, of which the second stands for true.
func either(to *bool, no, yes string) value {
	var choice string
	v := word(&choice, no, yes)
	choose := v.set
	v.set = func(text string) error {
		err := choose(text)
		*to = choice == yes
		return err
	}
	return v
}

// boolean takes the value onError when its text is neither true nor false, for the report of that very error.
func boolean(to *bool, onError bool) value {
	return value{set: func(text string) error {
		var choice string
		err := word(&choice, "true", "false").set(text)
		*to = choice == "true" || err != nil && onError
		return err
	}}
}

func count(to *int) value {
	return value{placeholder: "N", set: func(text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < 0 {
			return fmt.Errorf("%q is not valid; use a whole number from 0 up", text)
		}
		*to = n
		return nil
	}}
}

func scope(to *annotate.Scope) value {
	var choices []string
	for s := annotate.ScopeAuto; s <= annotate.ScopeAll; s++ {
		choices = append(choices, s.String())
	}
	return value{placeholder: "WORD", choices: choices, set: func(text string) error {
		i := slices.Index(choices, strings.ToLower(text))
		if i < 0 {
			return notOneOf(text, choices)
		}
		*to = annotate.Scope(i)
		return nil
	}}
}

// severity also accepts the words in none, for no severity.
func severity(to *report.Severity, none ...string) value {
	var choices []string
	for s := report.Info; s <= report.Blocker; s++ {
		choices = append(choices, s.String())
	}
	choices = append(choices, none...)
	return value{placeholder: "SEVERITY", choices: choices, set: func(text string) error {
		parsed, ok := report.ParseSeverity(text)
		if !ok && !slices.Contains(none, strings.ToLower(text)) {
			return notOneOf(text, choices)
		}
		*to = parsed
		return nil
	}}
}

func list[T any](placeholder string, to *[]T, parse func(string) (T, error)) value {
	return value{placeholder: placeholder, isList: true, set: func(item string) error {
		parsed, err := parse(item)
		if err == nil {
			*to = append(*to, parsed)
		}
		return err
	}}
}

// splitList splits at line breaks, and at commas outside braces.
func splitList(text string) []string {
	var items []string
	start, depth := 0, 0
	for i, c := range text + "\n" {
		switch {
		case c == '{':
			depth++
		case c == '}':
			depth = max(depth-1, 0)
		case c == '\n' || c == ',' && depth == 0:
			if item := strings.TrimSpace(text[start:i]); item != "" {
				items = append(items, item)
			}
			start, depth = i+1, 0
		}
	}
	return items
}

func anyText(item string) (string, error) { return item, nil }

func pathGlob(item string) (string, error) {
	if strings.HasPrefix(item, "!") {
		return "", fmt.Errorf("%q is not valid; a glob cannot be negated, so list what is to be left out", item)
	}
	if !doublestar.ValidatePattern(item) {
		return "", fmt.Errorf("%q is not a valid glob; close its brackets and braces, or escape them with a backslash", item)
	}
	return item, nil
}

func override(item string) (o annotate.Override, err error) {
	i := strings.LastIndex(item, "=")
	if i < 1 {
		return o, fmt.Errorf("%q is not valid; write RULE-GLOB=SEVERITY, as in no-console=info", item)
	}
	o.Rule = strings.TrimSpace(item[:i])
	err = severity(&o.Severity).set(strings.TrimSpace(item[i+1:]))
	return o, err
}

func exportTarget(item string) (e output.Target, err error) {
	format, file, _ := strings.Cut(item, "=")
	e.File = strings.TrimSpace(file)
	if e.File == "" {
		return e, fmt.Errorf("%q is not valid; write FORMAT=FILE, as in sarif=new.sarif", item)
	}
	err = word(&e.Format, slices.Sorted(maps.Keys(output.Formats))...).set(strings.TrimSpace(format))
	return e, err
}
