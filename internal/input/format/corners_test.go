package format_test

import (
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

func TestRDJSONMayLeaveOutWhatIsEmpty(t *testing.T) {
	for text, findings := range map[string]int{
		`{"source":{"name":"lint"}}`:                                0,
		`{"diagnostics":null,"severity":"ERROR"}`:                   0,
		`{"source":{"name":"lint"},"location":{"path":"a.go"}}`:     1,
		`{"location":{"path":"a.go"},"suggestions":[{"text":"x"}]}`: 1,
	} {
		if r := read(t, text); len(r.Findings) != findings || !strings.HasPrefix(r.Format, "rdjson") {
			t.Errorf("%s: got %+v", text, r)
		}
	}
	for _, text := range []string{`{"source":"feed"}`, `{"source":{"name":"lint"},"error":"crashed"}`, `{"source":{"name":"lint"}`} {
		if r, err := format.Read("in", strings.NewReader(text), format.Options{}); err == nil {
			t.Errorf("%s was read as %+v", text, r)
		}
	}
}

func TestCodeClimateEndsMayDifferInForm(t *testing.T) {
	source := repo.NewText([]byte("één\ntwo\nthree\n"))
	for positions, want := range map[string]report.Location{
		`"begin":{"line":1,"column":2},"end":{"offset":9}`: {Line: 1, Column: 2, EndLine: 3, EndColumn: 2},
		`"begin":{"offset":1},"end":{"line":3,"column":2}`: {Line: 1, Column: 2, EndLine: 3, EndColumn: 2},
		`"begin":{"offset":1},"end":{"offset":9}`:          {Line: 1, Column: 2, EndLine: 3, EndColumn: 2},
		`"begin":{"offset":1},"end":{"line":2}`:            {Line: 1, Column: 2, EndLine: 2},
	} {
		got := read(t, `[{"description":"d","location":{"path":"a","positions":{`+positions+`}}}]`).Findings[0].Location
		source.Measure(&got)
		if want.Path = "a"; got != want {
			t.Errorf("%s: got %+v", positions, got)
		}
	}
}
