package sarif

import (
	"cmp"
	"html"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

type message struct {
	Text      string        `json:"text"`
	Markdown  decode.Word   `json:"markdown"`
	ID        string        `json:"id"`
	Arguments []decode.Word `json:"arguments"`
}

// UnmarshalJSONFrom also accepts a bare string, as SARIF 1.0.0 writes messages.
func (m *message) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() == '"' {
		return json.UnmarshalDecode(dec, &m.Text)
	}
	type fields message
	return json.UnmarshalDecode(dec, (*fields)(m))
}

func (m message) plain() string {
	return cmp.Or(m.Text, string(m.Markdown))
}

// maxExpansion bounds what arguments add to a message, as each can be repeated any number of times.
const maxExpansion = 64 << 10

var placeholder = lazy.New(`\{\{|\}\}|\{\d+\}`)

// format looks the message up in the first table that has it, and fills in its arguments.
// Text without arguments is left alone, because tools do not double its braces.
func (m message) format(tables ...map[string]message) string {
	text := m.plain()
	if text != "" && len(m.Arguments) == 0 {
		return text
	}
	for _, table := range tables {
		text = cmp.Or(text, table[m.ID].plain())
	}
	if text == "" {
		text = m.ID
		for _, argument := range m.Arguments {
			text += " " + decode.Shorten(string(argument))
			if len(text) > maxExpansion {
				break
			}
		}
		return text
	}
	added := 0
	return placeholder().ReplaceAllStringFunc(text, func(match string) string {
		if match == "{{" || match == "}}" {
			return match[:1]
		}
		n, err := strconv.Atoi(match[1 : len(match)-1])
		if err != nil || n >= len(m.Arguments) || added > maxExpansion {
			return match
		}
		added += len(m.Arguments[n])
		return string(m.Arguments[n])
	})
}

var (
	link          = lazy.New(`\[((?:\\.|[^\\\[\]])*)\]\((\d+|(?:https?|sarif):[^\s()]*)\)`)
	linkUnescaper = strings.NewReplacer(`\[`, "[", `\]`, "]", `\\`, `\`)
	codeTags      = strings.NewReplacer("<code>", "`", "</code>", "`")
)

// stripMarkup turns a message's markup into plain text. Its links may point into any of the lists. A location
// without a message gets the text of the link that points to it.
func (r *run) stripMarkup(text string, lists ...[]location) string {
	if strings.Contains(text, "<code>") && r.isQodana() {
		text = html.UnescapeString(codeTags.Replace(text))
	}
	if !strings.Contains(text, "](") {
		return text
	}
	targets := map[string]*location{}
	for _, list := range lists {
		for i := range list {
			if list[i].ID.Set {
				targets[strconv.Itoa(int(list[i].ID.N))] = &list[i]
			}
		}
	}
	return link().ReplaceAllStringFunc(text, func(match string) string {
		parts := link().FindStringSubmatch(match)
		label, target := linkUnescaper.Replace(parts[1]), parts[2]
		switch {
		case targets[target] != nil:
			if m := &targets[target].Message; m.plain() == "" {
				*m = message{Text: label}
			}
			return label
		case label == target, strings.HasPrefix(target, "sarif:"):
			return label
		case strings.HasPrefix(target, "http"):
			return label + " (" + target + ")"
		}
		return match // code such as handlers[i](0)
	})
}
