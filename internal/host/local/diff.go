package local

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// OpenDiff takes the change from the unified diff in a file, which messages call name.
func (t *Tree) OpenDiff(name, file string) error {
	f, err := os.Open(file)
	if err != nil {
		return fmt.Errorf("--diff %s: %w; write it with git diff BASE...HEAD", name, errors.Unwrap(err))
	}
	defer func() { _ = f.Close() }()
	return t.ReadDiff(name, f)
}

// ReadDiff takes the change from a unified diff.
func (t *Tree) ReadDiff(name string, r io.Reader) error {
	text, err := io.ReadAll(plain.Decode(r))
	if err != nil {
		return fmt.Errorf("--diff %s: %w", name, err)
	}
	diff, err := diffmap.Parse(string(text))
	if err != nil {
		return fmt.Errorf("--diff %s: %w; write it with git diff BASE...HEAD", name, err)
	}
	if len(diff.Files()) == 0 {
		t.Warnings = append(t.Warnings, "The diff in "+name+" is empty, so nothing counts as changed.")
	}
	entries := repo.FromDiff(diff)
	for _, e := range entries {
		if !t.checkout.Has(e.NewPath) { // spaces after a header are no part of the name
			e.OldPath, e.NewPath = strings.TrimRight(e.OldPath, " "), strings.TrimRight(e.NewPath, " ")
		}
	}
	root, found := t.diffRoot(entries)
	var present []string
	for _, e := range entries {
		e.Patched = true // no old text is available, so the diff must be taken as it is
		if e.OldPath != "" {
			e.OldPath = path.Join(root, e.OldPath)
		}
		if e.NewPath != "" {
			e.NewPath = path.Join(root, e.NewPath)
			present = append(present, e.NewPath)
		}
		if !utf8.ValidString(e.NewPath) && !t.checkout.Has(e.NewPath) {
			return fmt.Errorf("--diff %s: the path %q is not UTF-8 and names no file; write the diff with git diff --output=FILE BASE...HEAD", name, e.NewPath)
		}
	}
	if !found && t.git != nil && len(present) > 0 {
		return fmt.Errorf("--diff %s: none of its files is in this repository (one is %q); check out the commit that it leads to, or set source-root to the folder that its paths start from", name, present[0])
	}
	for _, e := range entries {
		if t.contradicts(e) {
			t.Doubts = append(t.Doubts, repo.Doubt{Path: e.NewPath,
				Reason: fmt.Sprintf("%s is not as the diff in %s leaves it; if the reports are of the files here, write the diff again", e.NewPath, name)})
		}
	}
	t.Analysed.Files = repo.Overlay(t.checkout, repo.NewNames(present))
	readOld := func(context.Context, string) ([]byte, error) {
		return nil, fmt.Errorf("the file is not as %s leaves it; check out the commit that the diff leads to", name)
	}
	t.Change = repo.NewComparison(entries, readOld, t.checkout.Read)
	t.Change.Local = t.checkout.Read
	return nil
}

// contradicts reports whether the file on disk shows a diff's entry to be stale or reversed.
func (t *Tree) contradicts(e *repo.Entry) bool {
	text, _ := repo.ReadText(context.Background(), t.checkout, e.NewPath) // an unreadable file shows nothing
	return text != nil && !e.Describes(repo.DecodeWideLines(text.Lines()))
}

// diffRoot returns the folder from which most of a diff's paths lead to files. Git's paths start at the root, unless the diff was made with --relative.
func (t *Tree) diffRoot(entries []*repo.Entry) (root string, found bool) {
	here, _ := filepath.Rel(t.Workspace.Root, t.Workspace.Dir)
	most := 0
	for _, candidate := range slices.Compact([]string{".", t.SourceRoot, filepath.ToSlash(here)}) {
		count := 0
		for _, e := range entries {
			if e.NewPath != "" && t.checkout.Has(path.Join(candidate, e.NewPath)) {
				count++
			}
		}
		if count > most {
			root, most = candidate, count
		}
	}
	return root, most > 0
}
