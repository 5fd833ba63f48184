package fix

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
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
	data, info, err := readWritable(root, path)
	if err != nil {
		return nil, err
	}
	outdated := map[string]bool{}
	p := plan{path: path, source: newSource(data), sides: map[*report.Patch]patch.Side{}, outdated: outdated}
	for _, f := range all {
		if _, known := outdated[f.Tool]; !known && info != nil {
			written, dated := w.Written[f.Tool]
			outdated[f.Tool] = dated && info.ModTime().After(written) || slices.Contains(*j, journalEntry(path, f.Tool, all, data))
		}
	}
	var attempts []Attempt
	for _, f := range reported {
		status := Unwritable
		if f.Details().Patch != nil && w.Unanalysed != nil && w.Unanalysed(f) {
			status = Failed
		} else if info != nil && p.source != nil {
			status = p.add(f)
		}
		attempts = append(attempts, Attempt{f, status})
	}
	if len(p.spans) == 0 {
		return attempts, nil
	}
	content := p.source.String()
	fixed, err := p.source.encode(Splice(content, 0, len(content), p.spans))
	if err != nil {
		return nil, err
	}
	for tool := range outdated {
		*j = append(*j, journalEntry(path, tool, all, fixed))
	}
	return attempts, replace(root, path, fixed, info.Mode())
}

// readWritable reads a file. It returns nothing for one that is missing, read-only or not a regular file.
func readWritable(root *os.Root, path string) ([]byte, fs.FileInfo, error) {
	info, err := root.Lstat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist), err == nil && (!info.Mode().IsRegular() || info.Mode()&0o200 == 0):
		return nil, nil, nil
	case err != nil:
		return nil, nil, err
	}
	data, err := root.ReadFile(path)
	return data, info, err
}

// replace writes a file atomically. Unlike outfile.Write it cannot leave root, and the umask does not narrow the mode.
func replace(root *os.Root, path string, data []byte, mode fs.FileMode) error {
	temporary := path + "." + rand.Text()[:8]
	file, err := root.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	err = errors.Join(err, file.Chmod(mode), file.Sync(), file.Close())
	if err == nil {
		err = root.Rename(temporary, path)
	}
	if err != nil {
		return errors.Join(err, root.Remove(temporary))
	}
	return nil
}
