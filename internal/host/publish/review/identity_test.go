package review

import (
	"testing"

	"github.com/hunkgate/hunkgate/report"
)

// Comments outlive releases, so this marker must always read as it does now.
func TestVersion1MarkerStillIdentifiesItsFinding(t *testing.T) {
	const body = "Some text.\n<!-- hunkgate:thread v1 open abc123 2 ba984bd5 b4f8e38c dc723dad b4f8e38c b85b7e7c dc4f70dc 7d7240f2 7adf29d8 88c7f08d e3b0c442 e3b0c442 8ada24bf e3b0c442 e3b0c442 -->"
	f := &report.Finding{Tool: "ESLint", Rule: "max-len", Message: "Line 2 is too long.", Location: report.Location{Path: "a.js", Line: 2, Column: 1}}
	want := marker{commit: "abc123", line: 2, name: hash("hunkgate"), format: hash("eslint"), content: content(f, nil),
		identity: identify(f, identifyLine([]string{"above\n", "  the line\r\n", "}\n", "below\n"}, f.Line))}
	if text, got, ok := splitMarker(body); !ok || got != want || text != "Some text." {
		t.Errorf("got %v, want %v", got, want)
	}
	if IsMarked(body, "other") || IsMarked(body+"\nquoted above", "hunkgate") {
		t.Error("another name's or a quoted marker counts")
	}
}
