package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/internal/host/local"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/output/fix"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

// applyFixes says what it did on standard error, since standard output may hold JSON.
func applyFixes(ctx context.Context, p Process, tree *local.Tree, out *pipeline.Result) error {
	work := fix.WorkTree{Root: tree.Root(), Journal: tree.StateFile(ctx, "hunkgate-fixes"), Written: whenWritten(out.Reports)}
	work.Unanalysed = func(f *report.Finding) bool { return out.Coverage.Failed(f.Tool, "", f.Path) }
	work.IsAsAnalysed = out.IsAsAnalysed
	if out.IsAsAnalysed == nil {
		work.Started = p.started // hunkgate did not run the analysers, so only times can show a later save
	}
	attempts, err := work.Apply(ctx, out.Result)
	_, writeErr := io.WriteString(p.Stderr, describeFixes(attempts, len(out.Reported)))
	return errors.Join(err, writeErr)
}

// whenWritten returns the time of each tool's oldest report file.
func whenWritten(reports []*input.Report) map[string]time.Time {
	times := map[string]time.Time{}
	for _, r := range reports {
		info, err := os.Stat(r.Path)
		if err != nil || !info.Mode().IsRegular() {
			continue
		}
		for _, tool := range r.Tools {
			if earlier, known := times[tool]; !known || info.ModTime().Before(earlier) {
				times[tool] = info.ModTime()
			}
		}
	}
	return times
}

func describeFixes(attempts []fix.Attempt, reported int) string {
	var b strings.Builder
	applied := 0
	files := map[string]bool{}
	for _, a := range attempts {
		place := fmt.Sprintf("%s:%d", plain.Line(a.Path), a.Line)
		if a.Status != fix.Applied {
			fmt.Fprintf(&b, "hunkgate: skipped the fix for %s: %s\n", place, a.Status)
			continue
		}
		fmt.Fprintf(&b, "hunkgate: fixed %s\n", place)
		applied++
		files[a.Path] = true
	}
	fmt.Fprintf(&b, "hunkgate: fixed %s of %s", plain.Number(applied), plain.Count(reported, "reported finding"))
	if applied > 0 {
		fmt.Fprintf(&b, ", in %s; run the analysers again to judge the result", plain.Count(len(files), "file"))
	}
	return b.String() + "\n"
}
