package github

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	gh "github.com/google/go-github/v60/github"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// GitHub silently truncates its lists of changed files at these lengths.
const (
	maxComparedFiles = 300
	maxPullFiles     = 3000
)

// entriesOf converts GitHub's list of changed files. The blob ids in old and current, where
// known, identify files that were renamed without changes.
func entriesOf(files []*gh.CommitFile, old, current blobs) []*repo.Entry {
	var entries []*repo.Entry
	for _, f := range files {
		e := &repo.Entry{}
		e.OldPath, e.NewPath = f.GetFilename(), f.GetFilename()
		switch f.GetStatus() {
		case "unchanged":
			continue
		case "added":
			e.OldPath = ""
		case "removed":
			e.NewPath = ""
		case "renamed", "copied":
			e.OldPath = f.GetPreviousFilename()
			e.Copy = f.GetStatus() == "copied"
		}
		// A missing, malformed or truncated patch leaves the hunks unknown. It does not mean that
		// the file is unchanged.
		hunks, err := diffmap.ParsePatch(f.GetPatch())
		if err == nil && len(hunks) > 0 && changedLines(hunks) >= f.GetChanges() {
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

// CompareOptions names the two ends of a comparison.
type CompareOptions struct {
	// Base is a commit or a branch; Head is a commit.
	Base, Head string
	// Direct compares with Base itself, which must be a commit, and not with the merge base.
	Direct bool
	// Pull, if set, is a pull request whose list of files may supply further patches.
	Pull int
}

// Compare returns the change between the ends of span, however large, and the commit used as its old side.
func (c *Client) Compare(ctx context.Context, span CompareOptions) (*repo.Comparison, string, error) {
	var response struct {
		MergeBase struct{ SHA string } `json:"merge_base_commit"`
		Files     []*gh.CommitFile
	}
	err := c.getExisting(ctx, "/compare/"+escapePath(span.Base)+"..."+escapePath(span.Head)+"?per_page=1", &response)
	diffFailed := err != nil
	base := response.MergeBase.SHA
	complete := err == nil && len(response.Files) < maxComparedFiles
	treesMayServe := cannotDiff(err) || span.Direct && IsNotFound(err)
	switch {
	case err != nil && !treesMayServe:
		return nil, "", err
	case span.Direct && base != span.Base:
		base = span.Base
		complete = false
		response.Files = nil
	case base == "":
		base, err = c.mergeBase(ctx, span.Base, span.Head)
		if err != nil {
			return nil, "", err
		}
		complete = false
	}
	old, current := blobs{}, blobs{}
	if !complete || hasManyRenames(response.Files) {
		if err := c.readTrees(ctx, "", [2]string{base, span.Head}, [2]blobs{old, current}); err != nil {
			return nil, "", err
		}
	}
	ids := headIDs(current, response.Files)
	comparison := repo.NewComparison(nil, c.reader(base, old), c.reader(span.Head, ids))
	if !complete {
		comparison.Update(differences(old, current))
		if span.Pull != 0 {
			comparison.Patches = c.pullPatches(span, comparison.Entries(), old, current)
		}
	}
	comparison.Update(entriesOf(response.Files, old, current))
	comparison.NoPatches = diffFailed && len(comparison.Entries()) <= maxPullFiles
	comparison.Local = func(ctx context.Context, path string) ([]byte, error) { return c.readLocal(ctx, path, ids[path]) }
	return comparison, base, nil
}

// headIDs returns the blob ids that the head's tree, or else the list of changed files, gives.
func headIDs(current blobs, files []*gh.CommitFile) blobs {
	ids := maps.Clone(current)
	for _, f := range files {
		// A removed file is listed with its old id, and a submodule with that of a commit.
		if f.GetStatus() != "removed" && !strings.Contains(f.GetPatch(), "\n+Subproject commit "+f.GetSHA()) {
			ids[f.GetFilename()] = cmp.Or(ids[f.GetFilename()], f.GetSHA())
		}
	}
	return ids
}

// hasManyRenames reports whether so many renamed files lack a patch that reading both trees
// is cheaper than reading each file to see whether it changed.
func hasManyRenames(files []*gh.CommitFile) bool {
	renames := 0
	for _, f := range files {
		if f.GetStatus() == "renamed" && f.GetPatch() == "" {
			renames++
		}
	}
	return renames > 2
}

// cannotDiff reports whether GitHub failed to produce the diff, in which case comparing the trees may still work.
func cannotDiff(err error) bool {
	status := statusOf(err)
	return status == http.StatusNotAcceptable || status == http.StatusUnprocessableEntity || mayHaveApplied(err)
}

// pullPatches returns a function that fetches the patches of given paths from a pull request's
// file list. That list is sorted, so the function uses all to predict which pages to request.
// Files that it misses are later compared from their blobs.
func (c *Client) pullPatches(
	span CompareOptions, all []*repo.Entry, old, current blobs,
) func(context.Context, []string) []*repo.Entry {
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
		var files []*gh.CommitFile
		listed := func(path string) bool {
			return slices.ContainsFunc(files, func(f *gh.CommitFile) bool { return f.GetFilename() == path })
		}
		for _, path := range paths {
			// Each deleted file that sorts earlier moves the path down the list by one, unless GitHub
			// counted it as a rename.
			first, _ := slices.BinarySearch(present, path)
			deletedBefore, _ := slices.BinarySearch(deleted, path)
			lastPage := min(first+deletedBefore, maxPullFiles-1) / pageSize
			for page := first / pageSize; page <= lastPage && !listed(path); page++ {
				if read[page] {
					continue
				}
				read[page] = true
				var more []*gh.CommitFile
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
