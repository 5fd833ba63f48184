package codeclone

import (
	"cmp"
	"fmt"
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

// message returns the message for a finding whose items have the given qualified names, or "" for an unknown
// rule. The text must make sense at any of the items, because the finding may be moved to any of them.
func (p *Properties) message(rule string, qualnames []string) string {
	count, names := len(qualnames), formatNames(qualnames)
	switch rule {
	case functionClone:
		return fmt.Sprintf("%d functions are copies of each other%s: %s.", count, cloneTypePhrases[p.CloneType], names)
	case blockClone:
		return fmt.Sprintf("The same block of statements appears %d times, in %s.", count, names)
	case segmentClone:
		return fmt.Sprintf("The same run of statements appears %d times in %s.", count, names)
	case sameBranches:
		return fmt.Sprintf("%d branches of %s have the same shape%s.", count, names,
			parenthesize(strings.ReplaceAll(string(p.Shape), ",", ", ")))
	case guardsDiverge:
		return fmt.Sprintf("The guards or exits of %s differ from those of the function's other copies; "+
			"check whether a fix missed a copy.", names)
	case cloneDrift:
		return fmt.Sprintf("The behaviour of %s has drifted from the function's other copies%s.", names,
			parenthesize(strings.ReplaceAll(strings.Join(p.Drift, ", "), "_", " ")))
	case deadFunction, deadClass, deadMethod, deadSymbol:
		verb := "is never used"
		if p.Confidence != "" && !p.Confidence.Is("high") {
			verb = "seems to be unused"
		}
		return fmt.Sprintf("%s %s %s outside tests.", cmp.Or(deadNouns[rule], "Symbol"), names, verb)
	case lowCohesion:
		return fmt.Sprintf("Class %s has low cohesion: its %s methods fall into %s unrelated groups (LCOM4).",
			names, number(p.Methods), number(p.LCOM4))
	case tooComplex:
		return fmt.Sprintf("%s has a cyclomatic complexity of %s and a nesting depth of %s.",
			names, number(p.Complexity), number(p.Nesting))
	case highCoupling:
		return fmt.Sprintf("Class %s is coupled to %s other classes (CBO).", names, number(p.Coupling))
	case importCycle:
		if count == 1 {
			return fmt.Sprintf("Module %s imports itself.", names)
		}
		return fmt.Sprintf("%d modules import each other in a cycle: %s.", count, names)
	case lowCoverage:
		permille, _ := strconv.ParseFloat(string(p.Permille), 64)
		return fmt.Sprintf("Tests cover %s of the %s lines of %s (%g%%, below %s%%), whose cyclomatic complexity is %s.",
			number(p.Covered), number(p.Executable), names, permille/10, number(p.Threshold), number(p.Complexity))
	case noCoverage:
		return fmt.Sprintf("%s has a cyclomatic complexity of %s, and its file is missing from the coverage report.",
			names, number(p.Complexity))
	}
	return ""
}

var (
	cloneTypePhrases = map[decode.Word]string{"Type-1": ", word for word", "Type-2": ", apart from names and constants"}
	deadNouns        = map[string]string{deadFunction: "Function", deadClass: "Class", deadMethod: "Method"}
)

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
