package format_test

import (
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

func TestSimilarJSONIsToldApart(t *testing.T) {
	const (
		diagnostic = `{"message":"m","location":{"path":"a.go","range":{"start":{"line":2}}}}`
		oxlint     = `{"message":"m","severity":"error","filename":"a.js","labels":[]}`
	)
	// huge repeats a record until the document ends far beyond what detection reads of it.
	huge := func(record string) string {
		return strings.Repeat(record+",", 2*decode.MaxSurroundingText/len(record)) + record
	}
	for _, c := range []struct{ text, want string }{
		{`{"diagnostics":[` + diagnostic + `]}`, "rdjson"},
		{`{"diagnostics":[` + huge(diagnostic) + `]}`, "rdjson"},
		{`{"diagnostics":[` + huge(oxlint) + `]}`, "oxlint-json"},
		{`{"diagnostics":[],"number_of_files":1,"threads_count":1}`, "oxlint-json"},
		{`{"diagnostics":[],"summary":{"changed":0,"unchanged":1}}`, "biome-json"},
		{`{"results":[` + huge(`{"filePath":"a.js","messages":[]}`) + `],"metadata":{}}`, "eslint"},
		{`{"description":"d","type":"lint",` + diagnostic[1:], "rdjsonl"},
		{`{"message":"m","location":{"path":"a.go","lines":{"begin":2}},"check_name":"R"}`, "codeclimate"},
		{"# shop\n{}\n# shop/cart\n{}\n", "govet-json"},
		{"[]\n[]\n", "codeclimate"},
	} {
		if got := read(t, c.text).Format; got != c.want {
			t.Errorf("%.70q: got %s, want %s", c.text, got, c.want)
		}
	}
}

// golangci-lint prints its text report beside the JSON, and that quotes source lines.
func TestQuotedCodeIsNoStrayRecord(t *testing.T) {
	r := read(t, `{"Issues":[{"FromLinter":"lll","Text":"m"}]}`+"\n\tbody := `{\"message\": \"hello\"}`\n")
	if len(r.Findings) != 1 || len(r.Failures) != 0 {
		t.Errorf("got %d findings and the failures %v, want one finding and no failure", len(r.Findings), r.Failures)
	}
}
