package github

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// tree is a response of the Git Trees API.
type tree struct {
	Entries []struct {
		Path, Mode, Type, SHA string
	} `json:"tree"`
	Truncated bool
}

func (c *Client) tree(ctx context.Context, id string, recursive bool) (tree, error) {
	path := "/git/trees/" + escapePath(id)
	if recursive {
		path += "?recursive=1"
	}
	t, known := c.trees[path]
	if known || id == "" {
		return t, nil
	}
	err := c.retryNotFound(ctx, func() error {
		err := c.get(ctx, path, &t)
		switch {
		case IsNotFound(err):
			if empty, emptyErr := c.isEmptyTree(ctx, id); empty || emptyErr != nil {
				return emptyErr
			}
		case err == nil && t.Entries == nil: // treating this as an empty tree would hide the change
			return fmt.Errorf("GitHub's answer about tree %.7s has no list of files", id)
		}
		return err
	})
	if err == nil {
		c.trees[path] = t
	}
	return t, err
}

// emptyTrees are the ids of the tree without entries, in SHA-1 and SHA-256.
var emptyTrees = []string{
	"4b825dc642cb6eb9a060e54bf8d69288fbee4904",
	"6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321",
}

// isEmptyTree reports whether id is the empty tree or a commit of it. GitHub answers 404 when asked to list either.
func (c *Client) isEmptyTree(ctx context.Context, id string) (bool, error) {
	if slices.Contains(emptyTrees, id) {
		return true, nil
	}
	var commit struct{ Tree struct{ SHA string } }
	err := c.get(ctx, "/git/commits/"+escapePath(id), &commit)
	return slices.Contains(emptyTrees, commit.Tree.SHA), err
}

// blobs maps the paths of files to their ids.
type blobs map[string]string

// readTrees adds the files of the tree ids[i] to sides[i]. Either id may be "". If a recursive listing is
// truncated, it walks the trees level by level and reads only the subtrees that differ.
func (c *Client) readTrees(ctx context.Context, prefix string, ids [2]string, sides [2]blobs) error {
	recursive := true
	trees, truncated, err := c.treePair(ctx, ids, recursive)
	if truncated {
		recursive = false
		trees, truncated, err = c.treePair(ctx, ids, recursive)
	}
	if truncated {
		return fmt.Errorf("the folder /%s has too many entries to list", prefix)
	}
	if err != nil {
		return err
	}
	subtrees := map[string][2]string{}
	for side, t := range trees {
		for _, e := range t.Entries {
			if e.Type == "blob" {
				sides[side][prefix+e.Path] = e.SHA
			} else if e.Type == "tree" && !recursive {
				pair := subtrees[e.Path]
				pair[side] = e.SHA
				subtrees[e.Path] = pair
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(subtrees)) {
		if pair := subtrees[name]; pair[0] != pair[1] {
			if err := c.readTrees(ctx, prefix+name+"/", pair, sides); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *Client) treePair(ctx context.Context, ids [2]string, recursive bool) (trees [2]tree, truncated bool, err error) {
	for side, id := range ids {
		trees[side], err = c.tree(ctx, id, recursive)
		if err != nil {
			return trees, false, err
		}
	}
	return trees, trees[0].Truncated || trees[1].Truncated, nil
}

// differences returns the files that differ between two sides, without patches.
func differences(old, current blobs) []*repo.Entry {
	deletedByID := map[string][]string{}
	for _, path := range slices.Sorted(maps.Keys(old)) {
		if current[path] == "" {
			deletedByID[old[path]] = append(deletedByID[old[path]], path)
		}
	}
	var entries []*repo.Entry
	add := func(oldPath, newPath string) *repo.Entry {
		e := &repo.Entry{Unpaired: oldPath == ""}
		e.OldPath, e.NewPath = oldPath, newPath
		entries = append(entries, e)
		return e
	}
	for _, path := range slices.Sorted(maps.Keys(current)) {
		switch id := current[path]; {
		case old[path] == id:
		case old[path] != "":
			add(path, path)
		case len(deletedByID[id]) > 0:
			add(deletedByID[id][0], path).Patched = true // renamed without changes, so there are no hunks
			deletedByID[id] = deletedByID[id][1:]
		default:
			add("", path)
		}
	}
	deleted := slices.Concat(slices.Collect(maps.Values(deletedByID))...)
	slices.Sort(deleted)
	for _, path := range deleted {
		add(path, "")
	}
	return entries
}
