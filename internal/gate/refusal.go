package gate

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/outcome"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// lineWarnings notices a finding beyond the end of a changed file, a sign that the report is of another version of it.
func lineWarnings(ctx context.Context, files repo.Files, out *outcome.Outcome) []string {
	last := map[string]int{}
	for _, e := range out.LeftOut {
		if e.Reason == annotate.OutOfScope && e.Placement == diffmap.InFile && out.Drift[e.Path] == nil && files.OnDisk(e.Path) {
			last[e.Path] = max(last[e.Path], e.Line)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(last)) {
		// Tools report missing things on the line after the last.
		if data, err := files.Read(ctx, name); err == nil && last[name] > bytes.Count(data, []byte("\n"))+2 {
			return []string{fmt.Sprintf("A finding is on line %d of %s, which is shorter. If the report is of another version, its findings may be out of scope wrongly; run the analyser again.", last[name], name)}
		}
	}
	return nil
}
