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
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/input/paths"
	"github.com/hunkgate/hunkgate/internal/pipeline"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// readDiff parses the user's diff, which messages call name.
func (t *Tree) readDiff(reader input.Reader) (diff *diffmap.Diff, name string, err error) {
	const remedy = "write it with git diff BASE...HEAD"
	name = t.options.Diff
	if name == "-" {
		name = format.StandardInput
	}
	if t.diff == nil {
		source := reader.Stdin
		if t.options.Diff != "-" {
			f, err := os.Open(reader.Absolute(name))
			if err != nil {
				return nil, name, fmt.Errorf("%w; %s", errors.Unwrap(err), remedy)
			}
			defer f.Close()
			source = f
		}
		t.diff, err = io.ReadAll(plain.Decode(source))
		if err != nil {
			return nil, name, err
		}
	}
	diff, err = diffmap.Parse(string(t.diff))
	if err != nil {
		return nil, name, fmt.Errorf("%w; %s", err, remedy)
	}
	return diff, name, nil
}

// useDiff takes the change from the user's diff.
func (t *Tree) useDiff(ctx context.Context, s *repo.Subject, options pipeline.Options) (warnings []problem.Problem, err error) {
	sourceRoot, err := paths.SourceRoot(ctx, s, options.SourceRoot)
	if err != nil {
		return nil, err
	}
	diff, name, err := t.readDiff(options.Reader)
	if err != nil {
		return nil, fmt.Errorf("--diff %s: %w", name, err)
	}
	if len(diff.Files()) == 0 {
		warnings = append(warnings, problem.Warningf("The diff in %s is empty, so nothing counts as changed.", name))
	}
	entries := repo.FromDiff(diff)
	for _, e := range entries {
		if !t.checkout.Has(e.NewPath) { // spaces after a header are no part of the name
			e.OldPath, e.NewPath = strings.TrimRight(e.OldPath, " "), strings.TrimRight(e.NewPath, " ")
		}
	}
	root, found := t.diffRoot(entries, sourceRoot)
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
			return nil, fmt.Errorf("--diff %s: the path %q is not UTF-8 and names no file; "+
				"write the diff with git diff --output=FILE BASE...HEAD", name, e.NewPath)
		}
	}
	if !found && t.git != nil && len(present) > 0 {
		return nil, fmt.Errorf("--diff %s: none of its files is in this repository (one is %q); "+
			"check out the commit that it leads to, or set source-root to the folder that its paths start from", name, present[0])
	}
	s.Analysed.Files = repo.Overlay(t.checkout, repo.NewNames(present))
	readOld := func(context.Context, string) ([]byte, error) {
		return nil, fmt.Errorf("the file is not as %s leaves it; check out the commit that the diff leads to", name)
	}
	s.Change = repo.NewComparison(entries, readOld, t.checkout.Read)
	s.Change.Local = t.checkout.Read
	s.Change.DiffName = name
	return warnings, nil
}

// diffRoot returns the folder from which most of a diff's paths lead to files. Git's paths start at the root, unless the diff was made with --relative.
func (t *Tree) diffRoot(entries []*repo.Entry, sourceRoot string) (root string, found bool) {
	here, _ := filepath.Rel(t.workspace.Root, t.workspace.Dir)
	most := 0
	for _, candidate := range slices.Compact([]string{".", sourceRoot, filepath.ToSlash(here)}) {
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
