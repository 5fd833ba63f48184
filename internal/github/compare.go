package github

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// GitHub stops these lists without saying so.
const (
	maxComparedFiles = 300
	maxPullFiles     = 3000
)

// changedFile is a file as comparisons and pull requests list it.
type changedFile struct {
	Filename string `json:"filename"`
	Previous string `json:"previous_filename"`
	Status   string `json:"status"`
	SHA      string `json:"sha"`
	Patch    string `json:"patch"`
	Changes  int    `json:"changes"`
}

// entriesOf converts GitHub's list. The two sides' blobs, where known, tell which files were only moved.
func entriesOf(files []changedFile, old, current blobs) []*repo.Entry {
	var entries []*repo.Entry
	for _, f := range files {
		e := &repo.Entry{}
		e.OldPath, e.NewPath = f.Filename, f.Filename
		switch f.Status {
		case "unchanged":
			continue
		case "added":
			e.OldPath = ""
		case "removed":
			e.NewPath = ""
		case "renamed", "copied":
			e.OldPath, e.Copy = f.Previous, f.Status == "copied"
		}
		// A patch that is missing, damaged or short means unknown, never unchanged.
		if hunks, err := diffmap.ParsePatch(f.Patch); err == nil && len(hunks) > 0 && changedLines(hunks) >= f.Changes {
			e.Hunks, e.Patched = hunks, true
		} else if id := old[e.OldPath]; id != "" && id == current[e.NewPath] && !e.Copy {
			e.Patched = true
		}
		entries = append(entries, e)
	}
	return entries
}

func changedLines(hunks []diffmap.Hunk) (count int) {
	for _, h := range hunks {
		for _, e := range h.Edits {
			count += e.Old.Count + e.New.Count
		}
	}
	return count
}

// Span names the two ends of a comparison.
type Span struct {
	// Base is a commit or a branch; Head is a commit.
	Base, Head string
	// Direct compares with Base itself, which must be a commit, and not with the merge base.
	Direct bool
	// Pull, if set, is a pull request whose list of files may supply further patches.
	Pull int
}

// Compare returns the change over a span, of any size, and the commit that is its old side.
func (c *Client) Compare(ctx context.Context, span Span) (*repo.Comparison, string, error) {
	var answer struct {
		MergeBase struct{ SHA string } `json:"merge_base_commit"`
		Files     []changedFile        `json:"files"`
	}
	err := c.get(ctx, "/compare/"+escapePath(span.Base)+"..."+escapePath(span.Head)+"?per_page=1", &answer)
	diffFailed := err != nil
	base, whole := answer.MergeBase.SHA, err == nil && len(answer.Files) < maxComparedFiles
	switch {
	case err != nil && !cannotDiff(err) && (!span.Direct || !IsNotFound(err)):
		return nil, "", err
	case span.Direct && base != span.Base:
		base, whole, answer.Files = span.Base, false, nil
	case base == "":
		if base, err = c.mergeBase(ctx, span.Base, span.Head); err != nil {
			return nil, "", err
		}
		whole = false
	}
	old, current := blobs{}, blobs{}
	if !whole || manyMoved(answer.Files) {
		if err := c.readTrees(ctx, "", [2]string{base, span.Head}, [2]blobs{old, current}); err != nil {
			return nil, "", err
		}
	}
	comparison := repo.NewComparison(nil, c.reader(base), c.reader(span.Head))
	if !whole {
		comparison.Update(differences(old, current))
		if span.Pull != 0 {
			comparison.Patches = c.pullPatches(span, comparison.Entries(), old, current)
		}
	}
	comparison.Update(entriesOf(answer.Files, old, current))
	comparison.NoPatches = diffFailed && len(comparison.Entries()) <= maxPullFiles
	ids := maps.Clone(current)
	for _, f := range answer.Files {
		ids[f.Filename] = cmp.Or(ids[f.Filename], f.SHA)
	}
	comparison.Local = func(ctx context.Context, path string) ([]byte, error) { return c.readLocal(ctx, path, ids[path]) }
	return comparison, base, nil
}

// manyMoved reports whether two trees are a cheaper proof that renamed files are unchanged than a read of each.
func manyMoved(files []changedFile) bool {
	moved := 0
	for _, f := range files {
		if f.Status == "renamed" && f.Patch == "" {
			moved++
		}
	}
	return moved > 2
}

// cannotDiff reports whether GitHub failed at the diff itself, in which case trees may still do.
func cannotDiff(err error) bool {
	status := statusOf(err)
	return status == http.StatusNotAcceptable || status == http.StatusUnprocessableEntity || uncertain(err)
}

// pullPatches reads those pages of a pull request's files on which given paths
// should be, to judge by all its files, sorted. What it misses is compared from blobs.
func (c *Client) pullPatches(span Span, all []*repo.Entry, old, current blobs) func(context.Context, []string) []*repo.Entry {
	var present, deleted []string
	for _, e := range all {
		if e.NewPath != "" {
			present = append(present, e.NewPath)
		} else {
			deleted = append(deleted, e.OldPath)
		}
	}
	read := map[int]bool{}
	return func(ctx context.Context, paths []string) []*repo.Entry {
		var files []changedFile
		listed := func(path string) bool {
			return slices.ContainsFunc(files, func(f changedFile) bool { return f.Filename == path })
		}
		for _, path := range paths {
			// Each deleted file before it has a place of its own, unless GitHub saw a rename.
			first, _ := slices.BinarySearch(present, path)
			slack, _ := slices.BinarySearch(deleted, path)
			for page := first / pageSize; page <= min(first+slack, maxPullFiles-1)/pageSize && !listed(path); page++ {
				if read[page] {
					continue
				}
				read[page] = true
				var more []changedFile
				if c.get(ctx, fmt.Sprintf("/pulls/%d/files?per_page=%d&page=%d", span.Pull, pageSize, page+1), &more) != nil {
					return nil
				}
				files = append(files, more...)
			}
		}
		if len(files) == 0 {
			return nil
		}
		// The list describes the pull request as it is now, which may be another commit.
		if pull, err := c.Pull(ctx, span.Pull); err != nil || !strings.EqualFold(pull.Head.SHA, span.Head) {
			return nil
		}
		return entriesOf(files, old, current)
	}
}
