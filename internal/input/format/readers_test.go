package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/report"
)

const inFile = `"physicalLocation":{"artifactLocation":{"uri":"a.go"},`

var conversions = []struct{ name, text, want string }{
	{"references that follow the results", sarif(`"results":[{"ruleIndex":0,"message":{"id":"m","arguments":["x"]},
		"locations":[{"physicalLocation":{"artifactLocation":{"index":0},"region":{"startLine":"2","startColumn":3,"endColumn":6}}}]}],
		"artifacts":[{"location":{"uri":"a%20b.go","uriBaseId":"SRC"}}],"originalUriBaseIds":{"SRC":{"uri":"src","uriBaseId":"ROOT"},"ROOT":{"uri":"file:///w/"}},
		"tool":{"driver":{"name":"lint","rules":[{"id":"R","defaultConfiguration":{"level":"ERROR"},"messageStrings":{"m":{"text":"{{{0}}}"}}}]}}`),
		"lint R major {x} file:///w/src/a%20b.go:2:3-5"},
	{"severities and kinds", sarif(`"results":[{"kind":"pass"},{"ruleId":"A","kind":"open"},{"ruleId":"B","properties":{"security-severity":9}},
		{"ruleId":"C","properties":{"security-severity":"9","hunkgate/severity":"info"}},{"ruleId":"D/sub"},{"ruleId":"E","baselineState":"absent"}],
		"tool":{"driver":{"rules":[{"id":"D"}]}},"invocations":[{"ruleConfigurationOverrides":[{"descriptor":{"index":0},"configuration":{"level":"error"}}]}]`),
		"sarif A info A; sarif B blocker B; sarif C info C; sarif D/sub major D/sub; 1 fixed"},
	{"suppressions", sarif(`"results":[{"ruleId":"A","suppressions":[{}]},{"ruleId":"B","suppressions":[{},{"status":"underReview"}]}]`),
		"sarif A minor A suppressed; sarif B minor B"},
	{"links, steps and fixes", sarif(`"results":[{"ruleId":"R","message":{"text":"[it](1) calls f[i](0)"},"relatedLocations":[{"id":1,` + inFile + `"region":{"startLine":4}}}],
		"codeFlows":[{"threadFlows":[{"locations":[{"location":{` + inFile + `"region":{"startLine":5}}}}]}]}],
		"fixes":[{"artifactChanges":[{"artifactLocation":{"uri":"a.go"},"replacements":[{"deletedRegion":{"byteOffset":7},"insertedContent":{"text":"x"}}]}]}]}]`),
		"sarif R minor it calls f[i](0) related=4it step=5 edit=7x"},
	{"Qodana", sarif(`"tool":{"driver":{"name":"QDGO"}},"invocations":[{"exitCode":255,"executionSuccessful":false}],"properties":{"qodana.sanity.results":[{}]},
		"results":[{"ruleId":"R","message":{"text":"<code>a&lt;b</code>"},"locations":[{` + inFile + `"region":{"startLine":2,"startColumn":1,"charLength":3},
		"contextRegion":{"startLine":1,"snippet":{"text":"one\r\ntwo\r\n"}}}}]}]`),
		"QDGO R minor `a<b` a.go:2:1-3 quotes two; 1 warnings"},
	{"SARIF 1.0.0", `{"version":"1.0.0","runs":[{"tool":{"name":"csc"},"results":[{"ruleId":"R","message":"m","suppressionStates":["suppressedInSource"],
		"locations":[{"resultFile":{"uri":"a.cs","region":{"startLine":2}}}]}],"rules":{"R":{"defaultLevel":"error"}}}]}`,
		"csc R major m a.cs:2:0-0 suppressed"},
	{"Code Climate", `[{"type":"Issue","engine_name":"e","check_name":"R","severity":"CRITICAL","description":"m",
		"location":{"path":"a.rb","positions":{"begin":{"line":2,"column":3},"end":{"line":2,"column":5}}},
		"other_locations":[{"path":"b.rb","lines":{"begin":8}}],"trace":{"stacktrace":true,"locations":[{"path":"b.rb","lines":{"begin":9}}]}},
		{"check_name":"S","location":{"path":"a.rb","lines":{"begin":1e99}}}]`,
		"e R critical m a.rb:2:3-5 related=8 step=9; codeclimate S minor S a.rb:2147483647:0-0"},
	{"Checkstyle", `<checkstyle><file name="a"><error line="2" severity="ignore" source="R"/><error line="0" severity="dire" message="m"/>
		<exception/></file></checkstyle>`, "checkstyle R info R a:2:0-0 suppressed; checkstyle  minor m a:0:0-0; 1 warnings"},
	{"ESLint's fatal error", `[{"filePath":"a.js","messages":[{"ruleId":null,"fatal":true,"message":"m","line":1}]}]`,
		"ESLint  major m a.js:1:0-0"},
	{"golangci-lint", `{"Issues":[{"FromLinter":"typecheck","Text":"m","SourceLines":["x"],"Pos":{"Filename":"a.go","Line":2,"Column":3}}],
		"Report":{"Warnings":[{"Text":"w"}],"Error":"e"}}`, "golangci-lint typecheck major m a.go:2:3-0 quotes x; 1 warnings"},
	{"rdjson's defaults", `{"diagnostics":[{"message":"m","related_locations":[{"message":"r","location":{"path":"b","range":{"start":{"line":4}}}}]},
		{"message":"n","severity":3,"source":{"name":"own"}}],"severity":"ERROR","source":{"name":"all"}}`, "all  major m related=4r; own  info n"},
}

func TestConversion(t *testing.T) {
	for _, c := range conversions {
		r := read(t, c.text)
		var parts []string
		for _, f := range r.Findings {
			parts = append(parts, describe(f))
		}
		if len(r.Fixed) > 0 {
			parts = append(parts, fmt.Sprint(len(r.Fixed), " fixed"))
		}
		if len(r.Warnings) > 0 {
			parts = append(parts, fmt.Sprint(len(r.Warnings), " warnings"))
		}
		if got := strings.Join(parts, "; "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func describe(f *report.Finding) string {
	text, detail := fmt.Sprintf("%s %s %s %s", f.Tool, f.Rule, f.Severity, f.Message), f.Details()
	if f.Path != "" {
		text += fmt.Sprintf(" %s:%d:%d-%d", f.Path, f.Line, f.Column, f.EndColumn)
	}
	if f.Suppressed {
		text += " suppressed"
	}
	if detail.LineText != "" {
		text += " quotes " + detail.LineText
	}
	for _, p := range detail.Related {
		text += fmt.Sprintf(" related=%d%s", p.Line, p.Message)
	}
	for _, p := range detail.Steps {
		text += fmt.Sprintf(" step=%d", p.Line)
	}
	for _, fix := range detail.Fixes {
		for _, e := range fix.Edits {
			text += fmt.Sprintf(" edit=%d%s", e.Region.Offset, e.Text)
		}
	}
	return text
}

func TestRegionsKeepTheirUnit(t *testing.T) {
	located := `"results":[{"locations":[{` + inFile + `"region":{"charOffset":4,"charLength":3}}}]}]`
	for text, unit := range map[string]report.Unit{
		sarif(located): report.UTF16,
		sarif(located + `,"columnKind":"unicodeCodePoints"`):                                               report.Characters,
		sarif(strings.ReplaceAll(located, "char", "byte")):                                                 report.Bytes,
		`{"check_name":"R","location":{"path":"a","positions":{"begin":{"offset":4},"end":{"offset":6}}}}`: report.Characters,
	} {
		want := report.Region{Offset: 4, Length: 3, HasOffset: true, HasLength: true, Unit: unit}
		if got := read(t, text).Findings[0].Region; got != want {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}
