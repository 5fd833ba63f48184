package format_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const issue = `{"description":"café","location":{"path":"a.go","lines":{"begin":3}}}`

var oneResult = sarif(`"results":[{"message":{"text":"café"}}]`)

func sarif(run string) string { return `{"runs":[{` + run + `}],"version":"2.1.0"}` }

func read(t *testing.T, text string) *report.Report {
	t.Helper()
	r, err := format.Read("in", strings.NewReader(text), format.Options{Baseline: true})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	must(io.WriteString(w, text))
	must(0, w.Close())
	return out.String()
}

var validInputs = map[string]struct {
	text     string
	findings int
}{
	"clean array":       {"[]\n", 0},
	"stream":            {issue + "\x00\n" + `{"type":"measurement"}` + "\x00" + issue, 2},
	"many":              {"[" + strings.Repeat(issue+",", 2999) + issue + "]", 3000},
	"concatenated":      {oneResult + "\ufeff" + oneResult, 2},
	"after clean":       {"[][" + issue + "]", 1},
	"late key":          {`{"pad":"` + strings.Repeat("é", 1<<17) + `",` + oneResult[1:], 1},
	"banner":            {"[INFO] go\r\n[1/2] {x}\r\n" + oneResult + "\r\n[INFO] done\r\n", 1},
	"BOM and gzip":      {gzipped("\ufeff" + oneResult), 1},
	"UTF-16":            {must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(oneResult)), 1},
	"UTF-32":            {must(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewEncoder().String(oneResult)), 1},
	"bare UTF-16BE":     {must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(issue)), 1},
	"declared encoding": {"<?xml version='1.1' encoding='IBM850'?><checkstyle><error message='caf\x82'/></checkstyle>", 1},
	"UTF-16 XML": {must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(
		"<?xml version='1.0' encoding='ISO-8859-1'?><checkstyle><error message='café'/></checkstyle>")), 1},
	"XML after a banner": {"> a < b\n<checkstyle/>\n<checkstyle><error message='caf&#233;'/></checkstyle>\ndone\n", 1},
	"text trailer":       {`{"Issues":[{"Text":"café"}]}` + "\n1 issues:\n* govet: 1\n", 1},
	"log":                {"[ 50%] Building\r\n10%\ra.c:1:2: warning: café\r\n", 1},
	"Windows-1252":       {strings.ReplaceAll(issue, "é", "\xe9"), 1},
}

func TestEncodingsAndSurroundingText(t *testing.T) {
	for name, c := range validInputs {
		for _, src := range []io.Reader{strings.NewReader(c.text), iotest.OneByteReader(strings.NewReader(c.text))} {
			r, err := format.Read("in", src, format.Options{})
			if err != nil || len(r.Findings) != c.findings || (len(r.Warnings) > 0) != (name == "Windows-1252") {
				t.Errorf("%s: got %+v, %v; want %d findings", name, r, err, c.findings)
			} else if c.findings > 0 && r.Findings[0].Message != "café" {
				t.Errorf("%s: the message is %q", name, r.Findings[0].Message)
			}
		}
	}
}

var invalidInputs = []struct{ format, text, want string }{
	{"", " \n", `"codeclimate:in"`},
	{"sarif", "", "empty"},
	{"xml", "[]", "use one of"},
	{"", `{"name":"shop"}`, "known format"},
	{"", `[{"description":"fair","location":"Paris"}]`, "known format"},
	{"codeclimate", `{"type":"module"}`, "not a Code Climate issue"},
	{"codeclimate", "Killed\n", "no JSON"},
	{"", "[" + issue + ",{}]", "record 2: not a Code Climate issue"},
	{"", issue + "\x00{", "cut off"},
	{"", gzipped(oneResult)[:30], "cut off"},
	{"", "[]," + issue + "]", "outside the JSON"},
	{"", "[]\na.go:3: unused\n", "lines like a compiler"},
	{"codeclimate", "[]\na.go:3: unused\n", "reads like one"},
	{"", `{"runs":[]}`, `no SARIF "runs"`},
	{"", `{"runs":[],"version":"2.0.0"}`, "2.1.0"},
	{"", sarif(`"results":[null]`), "result 1: it has no message, rule or location"},
	{"", sarif(`"results":[{"level":"error","locations":[{}]}]`), "result 1: it has no message"},
	{"", sarif(`"tool":{"driver":{"rules":[7]}}`), "a number at /runs/0/tool/driver/rules/0"},
	{"", `[{"filePath":"a.js","messages":[null]}]`, "no message"},
	{"", "<checkstyle><file name='a'><error/></file></checkstyle>", "no message"},
	{"", `{"Issues":[null]}`, "issue 1"},
	{"", `{"diagnostics":[null]}`, "diagnostic 1"},
	{"", "[" + issue + ",null]", "record 2"},
	{"", sarif(`"results":null`), `no "results"`},
	{"", sarif(`"results":[{"ruleId":"R"},{"locations":7}]`), "run 1, result 2: the format does not allow a number at /locations"},
	{"", `{"a":` + strings.Repeat("[", decode.MaxDepth), "nested"},
	{"", "\x1b[32m" + oneResult, "colour"},
	{"", "{\"a\":\"\x95\\\x8e\"}", "not UTF-8"},
	{"", "building\n2 errors\n", "known format"},
	{"", "a.go:3:1: unused\n[\n{\n\"file", `"lines:in"`},
	{"", "<testsuite>\na.go:3:1: failed\n</testsuite>", "known format"},
	{"", "a.go:3:1: unused\n<checkstyle><file name='a'>", "line 2: the report is cut off"},
	{"", "<checkstyle><file name='a'><error line='x'/></file></checkstyle>", "not a whole number"},
	{"", "<?xml version='1.0' encoding='runes'?><checkstyle/>", `"runes" is not known`},
	{"", "<checkstyle>" + strings.Repeat("<a>", decode.MaxDepth), "nested"},
	{"checkstyle", "<?xml version='1.0'?><pmd/>", "<pmd> is not"},
	{"checkstyle", "Killed\n", "no XML"},
	{"eslint", "[" + issue + "]", "file 1: not an ESLint result"},
	{"eslint", oneResult, "not an ESLint result"},
	{"golangci-lint", oneResult, "not a golangci-lint report"},
	{"rdjson", oneResult, "not an rdjson result"},
	{"rdjsonl", oneResult, "not an rdjson diagnostic"},
	{"lines", oneResult, "holds JSON or XML"},
}

func TestBadInputIsNeverClean(t *testing.T) {
	for _, c := range invalidInputs {
		_, err := format.Read("in", strings.NewReader(c.text), format.Options{Format: c.format})
		if err == nil || !strings.HasPrefix(err.Error(), "in: ") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got %v, want an error with %q", c.text, err, c.want)
		}
	}
	for _, whole := range []string{oneResult, "[" + issue + "]", gzipped("[]"), fixture("shellcheck.xml")[:len(fixture("shellcheck.xml"))-1]} {
		for n := range len(whole) {
			if _, err := format.Read("in", strings.NewReader(whole[:n]), format.Options{}); err == nil {
				t.Errorf("%q was accepted", whole[:n])
			}
		}
	}
}

func TestHugeValueIsRefused(t *testing.T) {
	huge := strings.Repeat("x", decode.MaxValue+1<<20)
	for name, start := range map[string]string{"sarif": `{"runs":[{"results":["`, "checkstyle": `<checkstyle version="`, "lines": "a.c:1: "} {
		text := io.MultiReader(strings.NewReader(start), strings.NewReader(huge))
		if _, err := format.Read("in", text, format.Options{Format: name}); !errors.Is(err, decode.ErrValueTooLarge) {
			t.Errorf("%s: got %v, want the limit on a value", name, err)
		}
	}
}

func TestTooManyEntriesAreRefused(t *testing.T) {
	list, bulk := strings.Repeat("{},", decode.MaxEntries)+"{}", strings.Repeat("{},", decode.MaxBulkEntries)+"{}"
	half := `{"rules":[` + list[len(list)/6*3:] + `]}`
	for _, text := range []string{
		sarif(`"results":[{"ruleId":"R","locations":[` + list + `]}]`),
		sarif(`"tool":{"driver":{"rules":[` + list + `]}}`),
		sarif(`"tool":{"extensions":[` + half + "," + half + `]}`),
		sarif(`"originalUriBaseIds":{` + strings.Repeat(`"a":{},`, 2*decode.MaxEntries) + `"b":{}}`),
		sarif(`"invocations":[` + list + `]`),
		sarif(`"artifacts":[` + bulk + `]`),
		`{"check_name":"R","description":"m","other_locations":[` + list + `]}`,
		`{"diagnostics":[{"message":"m","suggestions":[` + list + `]}]}`,
		`{"Issues":[],"Report":{"Warnings":[` + bulk + `]}}`,
		`[{"filePath":"a.js","messages":[` + bulk + `]}]`,
		`{"report_schema_version":"2.8","findings":{"groups":{"design":{"groups":[` + bulk + `]}}}}`,
		"<checkstyle " + strings.Repeat(`a="" `, 2*decode.MaxEntries) + "/>",
	} {
		if _, err := format.Read("in", strings.NewReader(text), format.Options{}); !errors.Is(err, decode.ErrLimit) {
			t.Errorf("%.60q: got %v, want a limit", text, err)
		}
	}
}

func TestFindingsAreLimitedAcrossReports(t *testing.T) {
	for name, c := range validInputs {
		options := format.Options{Tally: &format.Tally{}}
		options.Tally.Add(decode.MaxFindings - c.findings)
		if _, err := format.Read("first", strings.NewReader(c.text), options); err != nil {
			t.Errorf("%s, at the limit: %v", name, err)
		}
		_, err := format.Read("second", strings.NewReader(oneResult), options)
		if !errors.Is(err, decode.ErrLimit) || !strings.HasPrefix(err.Error(), "second: ") {
			t.Errorf("%s, past the limit: %v", name, err)
		}
	}
}

func TestReadingStopsAtTheLimitOnFindings(t *testing.T) {
	for name, finding := range map[string]string{"lines": "a.c:1:1: note: m\n", "codeclimate": issue} {
		options := format.Options{Format: name, Tally: &format.Tally{}}
		options.Tally.Add(decode.MaxFindings - 10)
		text := strings.NewReader(strings.Repeat(finding, 500_000))
		if _, err := format.Read("in", text, options); !errors.Is(err, decode.ErrLimit) || int64(text.Len()) < text.Size()/2 {
			t.Errorf("%s: got %v with %d of %d bytes unread", name, err, text.Len(), text.Size())
		}
	}
}

func TestESLintMayHaveManyMessagesForOneFile(t *testing.T) {
	const message, count = `{"ruleId":"semi","fix":{"range":[1,1],"text":";"}}`, 100_000
	text := `[{"filePath":"a.js","messages":[` + strings.Repeat(message+",", count-1) + message + `]}]`
	if got := len(read(t, text).Findings); got != count {
		t.Errorf("got %d findings, want %d", got, count)
	}
}

func TestLongTrailerIsRefused(t *testing.T) {
	text := oneResult + strings.Repeat("\nstill running", decode.MaxSurroundingText/10)
	if _, err := format.Read("in", strings.NewReader(text), format.Options{}); !errors.Is(err, decode.ErrLimit) {
		t.Errorf("got %v, want a limit", err)
	}
}

func FuzzDetection(f *testing.F)   { fuzz(f, "") }
func FuzzCheckstyle(f *testing.F)  { fuzz(f, "checkstyle") }
func FuzzESLint(f *testing.F)      { fuzz(f, "eslint") }
func FuzzGolangci(f *testing.F)    { fuzz(f, "golangci-lint") }
func FuzzRDJSON(f *testing.F)      { fuzz(f, "rdjson") }
func FuzzRDJSONL(f *testing.F)     { fuzz(f, "rdjsonl") }
func FuzzLines(f *testing.F)       { fuzz(f, "lines") }
func FuzzSARIF(f *testing.F)       { fuzz(f, "sarif") }
func FuzzCodeClimate(f *testing.F) { fuzz(f, "codeclimate") }

func fuzz(f *testing.F, name string) {
	for _, c := range invalidInputs {
		f.Add(c.text)
	}
	for _, c := range conversions {
		f.Add(c.text)
	}
	for _, c := range edits {
		f.Add(c.text)
	}
	for line := range findingsByLog {
		f.Add(line)
	}
	for file := range brokenOutputs {
		f.Add(fixture("broken/" + file))
	}
	for file := range realOutputs {
		f.Add(fixture(file))
	}
	f.Fuzz(func(t *testing.T, text string) {
		r, err := format.Read("in", strings.NewReader(text), format.Options{Format: name, Baseline: len(text)%2 == 0})
		if err != nil {
			return
		}
		for _, found := range append(r.Findings, r.Fixed...) {
			if found.Tool == "" || found.Message == "" || found.Severity == 0 || found.Line < 0 || found.EndLine < found.Line {
				t.Errorf("incomplete finding %+v", found)
			}
		}
	})
}

func BenchmarkSARIF(b *testing.B) {
	results := make([]string, 20000)
	for i := range results {
		results[i] = fmt.Sprintf(`{"ruleId":"R%d","level":"warning","message":{"text":"item%d is unused"},"locations":[{"physicalLocation":{
			"artifactLocation":{"uri":"src/f%d.go"},"region":{"startLine":%d},"contextRegion":{"snippet":{"text":"%0400d"}}}}]}`, i%300, i, i/20, i%90+1, i)
	}
	text := sarif(`"results":[` + strings.Join(results, ",") + "]")
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		must(format.Read("in", strings.NewReader(text), format.Options{}))
	}
}
