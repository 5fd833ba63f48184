package fix

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"time"

	"github.com/hunkgate/hunkgate/annotate"
	"github.com/hunkgate/hunkgate/internal/repo/patch"
	"github.com/hunkgate/hunkgate/report"
)

// WorkTree is where fixes are applied.
type WorkTree struct {
	// Root is the repository's folder. No file outside it is fixed.
	Root string
	// Journal is the file that remembers earlier runs, or "" to keep none.
	Journal string
	// Written holds when each tool's report was written, as far as that is known.
	Written map[string]time.Time
	// Started, if set, is when hunkgate started. A file that was modified later is not fixed. This is all that
	// dates a report on a pipe, whose analyser starts together with hunkgate.
	Started time.Time
	// IsAsAnalysed, if set, reports whether a file still has the content that the analysers saw. It is asked after
	// the file has been read, and the file is not fixed if it changes from then on.
	IsAsAnalysed func(path string) bool
	// Unanalysed, if set, reports whether a finding's tool failed on its file.
	Unanalysed func(*report.Finding) bool
}

// Attempt is what became of one finding's fix.
type Attempt struct {
	*report.Finding
	Status Status
}

// Apply applies the fixes of the reported findings. After an error, it still returns what it did until then.
func (w WorkTree) Apply(ctx context.Context, result *annotate.Result) (attempts []Attempt, err error) {
	root, err := os.OpenRoot(w.Root)
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }()

	reported, leftOut := fixable(result.Reported), fixable(result.LeftOut)
	journal := readJournal(w.Journal)
	known := len(journal)
	for _, path := range slices.Sorted(maps.Keys(reported)) {
		var done []Attempt
		err = ctx.Err()
		if err == nil {
			done, err = w.fixFile(root, path, reported[path], slices.Concat(reported[path], leftOut[path]), &journal)
		}
		if err != nil {
			err = fmt.Errorf("cannot fix %s: %w", path, err)
			break
		}
		attempts = append(attempts, done...)
	}
	if w.Journal != "" && len(journal) > known {
		err = errors.Join(err, journal.write(w.Journal, w.Root))
	}
	return attempts, err
}

// fixable returns the findings that have a fix, by file.
func fixable(entries []annotate.Entry) map[string][]*report.Finding {
	byPath := map[string][]*report.Finding{}
	for _, e := range entries {
		if e.InRepository() && Offered(e.Finding) {
			byPath[e.Path] = append(byPath[e.Path], e.Finding)
		}
	}
	return byPath
}

// fixFile applies the fixes of the reported findings. The journal needs all of the file's findings, reported or not.
func (w WorkTree) fixFile(root *os.Root, path string, reported, all []*report.Finding, j *journal) ([]Attempt, error) {
	original, err := readWritable(root, path)
	if err != nil {
		return nil, err
	}
	if original == nil {
		return skipAll(reported, Unwritable), nil
	}
	if w.hasChanged(original) {
		return skipAll(reported, Changed), nil
	}
	p := plan{path: path, source: newSource(original.data), sides: map[*report.Patch]patch.Side{}}
	if p.source == nil {
		return skipAll(reported, Unwritable), nil
	}
	content := p.source.String()
	p.taken = newSpanSet(len(content))
	p.outdated = w.outdatedTools(original, all, *j)
	var attempts []Attempt
	for _, f := range reported {
		status := Failed
		if f.Details().Patch == nil || w.Unanalysed == nil || !w.Unanalysed(f) {
			status = p.add(f)
		}
		attempts = append(attempts, Attempt{f, status})
	}
	if len(p.taken.list) == 0 {
		return attempts, nil
	}
	fixed, err := p.source.encode(Splice(content, 0, len(content), p.taken.sorted()))
	if err != nil {
		return nil, err
	}
	err = original.replace(fixed)
	switch {
	case errors.Is(err, errChanged):
		return skipAll(reported, Changed), nil
	case errors.Is(err, errOwner):
		return skipAll(reported, OtherOwner), nil
	case err != nil:
		return nil, err
	}
	for tool := range p.outdated {
		*j = append(*j, journalEntry(path, tool, all, fixed))
	}
	return attempts, nil
}

func skipAll(findings []*report.Finding, why Status) (attempts []Attempt) {
	for _, f := range findings {
		attempts = append(attempts, Attempt{f, why})
	}
	return attempts
}

// hasChanged reports whether a file is known to differ from what every tool saw.
func (w WorkTree) hasChanged(f *file) bool {
	savedSinceStart := !w.Started.IsZero() && f.info.ModTime().After(w.Started)
	return savedSinceStart || w.IsAsAnalysed != nil && !w.IsAsAnalysed(f.path)
}

// outdatedTools says for the tool of each finding whether the file is known to have changed since it ran.
func (w WorkTree) outdatedTools(f *file, findings []*report.Finding, j journal) map[string]bool {
	outdated := map[string]bool{}
	for _, finding := range findings {
		tool := finding.Tool
		if _, known := outdated[tool]; known {
			continue
		}
		written, dated := w.Written[tool]
		savedSinceReport := dated && f.info.ModTime().After(written)
		outdated[tool] = savedSinceReport || slices.Contains(j, journalEntry(f.path, tool, findings, f.data))
	}
	return outdated
}
