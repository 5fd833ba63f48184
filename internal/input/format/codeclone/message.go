package codeclone

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain"
)

// measures have the same names in the report's facts and in the SARIF's properties.
type measures struct {
	LCOM4      decode.Word `json:"lcom4"`
	Methods    decode.Word `json:"method_count"`
	Complexity decode.Word `json:"cyclomatic_complexity"`
	Nesting    decode.Word `json:"nesting_depth"`
	Coupling   decode.Word `json:"cbo"`
	Permille   decode.Word `json:"coverage_permille"`
	Threshold  decode.Word `json:"hotspot_threshold_percent"`
	Covered    decode.Word `json:"covered_lines"`
	Executable decode.Word `json:"executable_lines"`
}

// words is a list of labels. Like a Word it takes any JSON, since other tools' SARIF may use the same key.
type words []string

func (w *words) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() != '[' {
		return dec.SkipValue()
	}
	return decode.Array(dec, func() error {
		var word decode.Word
		err := json.UnmarshalDecode(dec, &word)
		*w = append(*w, string(word))
		return err
	})
}

// message fills in a rule's message for a finding whose items have the given qualified names.
func (p *Properties) message(r rule, qualnames []string) string {
	text := r.Message
	if len(qualnames) == 1 {
		text = cmp.Or(r.MessageForOne, text)
	}
	isUnused := "is never used"
	if p.Confidence != "" && !p.Confidence.Is("high") {
		isUnused = "seems to be unused"
	}
	permille, _ := strconv.ParseFloat(string(p.Permille), 64)
	values := map[string]string{
		"count":      strconv.Itoa(len(qualnames)),
		"names":      formatNames(qualnames),
		"likeness":   cloneTypePhrases[p.CloneType],
		"shape":      parenthesize(strings.ReplaceAll(string(p.Shape), ",", ", ")),
		"drift":      parenthesize(strings.ReplaceAll(strings.Join(p.Drift, ", "), "_", " ")),
		"isUnused":   isUnused,
		"methods":    number(p.Methods),
		"lcom4":      number(p.LCOM4),
		"complexity": number(p.Complexity),
		"nesting":    number(p.Nesting),
		"coupling":   number(p.Coupling),
		"covered":    number(p.Covered),
		"executable": number(p.Executable),
		"threshold":  number(p.Threshold),
		"percent":    fmt.Sprint(permille / 10),
	}
	return os.Expand(text, func(name string) string { return values[name] })
}

var cloneTypePhrases = map[decode.Word]string{"Type-1": ", word for word", "Type-2": ", apart from names and constants"}

func number(w decode.Word) string {
	return cmp.Or(string(w), "?")
}

func parenthesize(text string) string {
	if text == "" {
		return ""
	}
	return " (" + text + ")"
}

// formatName turns "pkg.module:Class.method" into Python's dotted form, in backticks.
func formatName(qualname string) string {
	if i := strings.LastIndexByte(qualname, ':'); i >= 0 {
		qualname = qualname[:i] + "." + qualname[i+1:]
	}
	return "`" + qualname + "`"
}

// maxNames keeps the message of a large group readable; its related places are complete.
const maxNames = 5

// formatNames lists the distinct names for a message, abbreviating the list if it is longer than maxNames.
func formatNames(qualnames []string) string {
	var names []string
	seen := map[string]bool{"": true}
	for _, name := range qualnames {
		if !seen[name] {
			seen[name] = true
			names = append(names, formatName(name))
		}
	}
	if len(names) > maxNames {
		names = append(names[:maxNames-1], fmt.Sprintf("%d more", len(names)-maxNames+1))
	}
	return cmp.Or(plain.List(names), "(unnamed)")
}
