package action

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// findByContent returns the folder that has most of the repository's files, and the commit whose blobs it shares most.
func (j *Job) findByContent(ctx context.Context, top string, dirs []string) (checkout, error) {
	likely, err := j.files(ctx, j.likelyCommit())
	if err != nil {
		return checkout{}, err
	}
	paths, _ := likely.List(ctx) // the list is in memory
	var holders []string
	for _, dir := range dirs {
		if holdsMostOf(dir, paths) {
			holders = append(holders, dir)
		}
	}
	if len(holders) == 0 {
		return checkout{dir: top}, nil
	}

	candidates, err := j.candidateCommits(ctx)
	if err != nil {
		return checkout{}, err
	}
	var found []checkout
	for _, dir := range holders[:min(len(holders), maxCheckouts)] {
		commit, err := j.closestCommit(ctx, dir, candidates)
		if err != nil {
			return checkout{}, err
		}
		c := checkout{dir: dir, commit: commit, guessed: true}
		if merge, _ := j.testMerge(ctx, commit); merge != nil || commit == j.target.head { // candidateCommits has asked already
			return c, nil
		}
		found = append(found, c)
	}
	return found[0], nil
}

// holdsMostOf reports whether a folder has at least half of a sample of the paths.
func holdsMostOf(dir string, paths []string) bool {
	const sampleSize = 16
	asked, present := 0, 0
	for i := 0; i < len(paths); i += len(paths)/sampleSize + 1 {
		asked++
		if _, err := os.Lstat(filepath.Join(dir, paths[i])); err == nil {
			present++
		}
	}
	return present > 0 && 2*present >= asked
}

// candidateCommits returns the commits that a workflow may have checked out, the likeliest first.
func (j *Job) candidateCommits(ctx context.Context) (commits []string, err error) {
	all := []string{j.event.SHA, j.target.head}
	if j.target.pull != nil {
		all = append(all, j.target.pull.MergeSHA)
		// GitHub makes a new test merge when the base branch moves, and the job may have fetched that one.
		if now, err := j.api.Pull(ctx, j.target.pull.Number); err == nil {
			all = append(all, now.MergeSHA)
		}
	}
	for i := 0; i < len(all); i++ {
		if all[i] == "" || slices.Contains(commits, all[i]) {
			continue
		}
		merge, err := j.testMerge(ctx, all[i])
		switch {
		case github.IsNotFound(err):
			continue
		case err != nil:
			return nil, err
		case merge != nil:
			all = append(all, merge.base)
		}
		commits = append(commits, all[i])
	}
	return commits, nil
}

// closestCommit compares a folder with commits, in the files in which they differ. A tie goes to the earlier commit.
func (j *Job) closestCommit(ctx context.Context, dir string, commits []string) (string, error) {
	const maxCompared = 1000
	trees := make([]*github.Files, len(commits))
	var paths []string
	for i, commit := range commits {
		var err error
		trees[i], err = j.files(ctx, commit)
		if err != nil {
			return "", err
		}
		own, _ := trees[i].List(ctx) // the list is in memory
		paths = append(paths, own...)
	}
	paths = slices.DeleteFunc(repo.NewNames(paths), func(path string) bool {
		return !slices.ContainsFunc(trees, func(tree *github.Files) bool { return tree.ID(path) != trees[0].ID(path) })
	})
	folder, err := repo.OpenCheckout(dir, nil)
	if err != nil {
		return "", err
	}
	defer folder.Close()
	scores, sparse := make([]int, len(commits)), repo.IsSparse(dir)
	var rewritten []string
	for _, path := range paths[:min(len(paths), maxCompared)] {
		data, err := folder.Read(ctx, path)
		known := false
		for i, tree := range trees {
			_, same := repo.AsBlob(data, tree.ID(path))
			// A file that only some commits have counts by being there, even if a step has rewritten it.
			if err == nil && same {
				scores[i] += 2
				known = true
			} else if (err == nil || !sparse) && folder.Has(path) == tree.Has(path) {
				scores[i]++
			}
		}
		if err == nil && !known {
			rewritten = append(rewritten, path)
		}
	}
	// Where a step has rewritten the files that tell the best commits apart, their words still do.
	best, distances := slices.Max(scores), make([]int, len(commits))
	for i, tree := range trees {
		if scores[i] < best {
			distances[i] = math.MaxInt
			continue
		}
		for _, path := range rewritten[:min(len(rewritten), maxFetched)] {
			differences, err := wordDifferences(ctx, tree, folder, path)
			if err != nil {
				return "", err
			}
			for _, count := range differences {
				distances[i] += max(count, -count)
			}
		}
	}
	return commits[slices.Index(distances, slices.Min(distances))], nil
}
