package toolxml

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

// pmd also reads PHPMD, which took over the format.
var pmd = tool{
	format: "pmd-xml", name: "PMD", root: "pmd", signature: `[\s/>]`,
	finding: "file/violation", remedy: "run pmd check with -f xml",
	elements: map[string]handler{
		"":               startPMD,
		"file":           startPMDFile,
		"file/violation": whole(addPMD),
		"error":          addPMDError,
		"configerror":    addPMDConfigError,
	},
}

// phpmdErrorFile finds the file in the text of a parse error, for which PHPMD leaves the attribute empty.
var phpmdErrorFile = lazy.New(`^[^\n]*, file: (.+?\.php)\.(\s|$)`)

type pmdViolation struct {
	Line      decode.Int `xml:"beginline,attr"`
	EndLine   decode.Int `xml:"endline,attr"`
	Column    decode.Int `xml:"begincolumn,attr"`
	EndColumn decode.Int `xml:"endcolumn,attr"`
	Rule      string     `xml:"rule,attr"`
	RuleSet   string     `xml:"ruleset,attr"`
	URL       string     `xml:"externalInfoUrl,attr"`
	Priority  string     `xml:"priority,attr"`
	Message   string     `xml:",chardata"`
}

// pmdLevels gives each priority the level that it has in PMD's SARIF.
var pmdLevels = map[string]string{"1": "error", "2": "error", "3": "warning", "4": "note", "5": "note"}

func startPMD(r *reader, root xml.StartElement) error {
	// Before PHPMD named itself, its version was a placeholder such as "@project.version@".
	if decode.Attribute(root, "tool") == "phpmd" || strings.HasPrefix(decode.Attribute(root, "version"), "@") {
		r.Tool = "PHPMD"
	}
	return nil
}

func startPMDFile(r *reader, file xml.StartElement) error {
	r.path = decode.Attribute(file, "name")
	return nil
}

func addPMD(r *reader, v *pmdViolation) error {
	if v.Rule+strings.TrimSpace(v.Message) == "" {
		return decode.ErrEmptyFinding
	}
	region := lines(v.Line, v.EndLine)
	if region.Line > 0 && v.Column.N > 0 {
		region.Column, region.EndColumn, region.Unit = v.Column.N, v.EndColumn.N, report.UTF16
		if v.EndColumn.N > 0 && hasInclusiveEnds(decode.Attribute(r.root, "version")) {
			region.EndColumn = decode.Clamp(int64(v.EndColumn.N) + 1)
		}
	}
	r.Add(decode.Entry{
		Path: r.path, Region: region, Rule: v.Rule, Level: cmp.Or(pmdLevels[v.Priority], v.Priority), Message: v.Message,
		Help: report.Help{URL: v.URL, Category: v.RuleSet},
	})
	return nil
}

// hasInclusiveEnds reports whether a version of PMD is older than 7.
func hasInclusiveEnds(version string) bool {
	major, _, _ := strings.Cut(version, ".")
	return len(major) == 1 && major < "7"
}

func addPMDError(r *reader, e xml.StartElement) error {
	file, message := decode.Attribute(e, "filename"), decode.Attribute(e, "msg")
	if parts := phpmdErrorFile().FindStringSubmatch(message); file == "" && parts != nil {
		file = parts[1]
	}
	firstLine, _, _ := strings.Cut(message, "\n") // a stack trace follows
	r.FailAt(file, firstLine)
	return nil
}

func addPMDConfigError(r *reader, e xml.StartElement) error {
	r.FailAt("", "the rule "+decode.Attribute(e, "rule")+" did not run: "+decode.Attribute(e, "msg"))
	return nil
}
