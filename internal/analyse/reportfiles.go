package analyse

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// expandReports returns the files that patterns match in the tool's folder.
func (j *job) expandReports(patterns []string) ([]input.File, error) {
	files, err := input.Reader{Dir: j.dir()}.Expand(patterns)
	return slices.DeleteFunc(files, func(f input.File) bool { return strings.HasSuffix(f.Path, input.AsideSuffix) }), err
}

// reportFiles returns the files that the tool's reports now match.
func (j *job) reportFiles() map[string]os.FileInfo {
	infos := map[string]os.FileInfo{}
	for _, pattern := range j.Reports {
		files, _ := j.expandReports([]string{pattern}) // there may be none yet
		for _, file := range files {
			if info, err := os.Stat(file.Path); err == nil && info.Mode().IsRegular() {
				infos[file.Path] = info
			}
		}
	}
	return infos
}

// freshReports keeps copies of the tool's report files, as far as the latest batch wrote them. Stale is how they
// were before the first batch, and before how they were before the latest. None may be left from an earlier run.
func (j *job) freshReports(ctx context.Context, stale, before map[string]os.FileInfo, out output) ([]input.File, error) {
	files, err := j.expandReports(j.Reports)
	files = slices.DeleteFunc(files, func(file input.File) bool {
		now, err := os.Stat(file.Path)
		return err == nil && isUnchanged(before[file.Path], now) && !isUnchanged(stale[file.Path], now)
	})
	if err != nil || len(files) == 0 && len(j.Reports) > 0 {
		return nil, j.broke(fmt.Sprintf("exited with %d and wrote no report to %s", out.Code, strings.Join(j.Reports, ", ")),
			"correct its command or its reports", out)
	}
	for i, file := range files {
		now, err := os.Stat(file.Path)
		switch {
		case err != nil:
			return nil, j.broke(fmt.Sprintf("wrote a report that cannot be read: %v", err), "", out)
		case isUnchanged(before[file.Path], now):
			return nil, j.broke("did not write "+file.Name+", which is left from an earlier run", "have its command remove that file first", out)
		case now.Size() > maxOutput:
			return nil, j.broke("wrote more than 8 GiB to "+file.Name+", which is the most that a report may hold", "have it write only its findings", out)
		}
		kept, err := store(j.scratch, func(w io.Writer) error { return copyTo(ctx, w, file.Path) })
		if errors.Is(err, fs.ErrPermission) {
			return nil, j.broke(fmt.Sprintf("wrote a report that cannot be read: %v", err), "", out)
		}
		if err != nil {
			return nil, lostOutput(j.Name, err)
		}
		files[i].Stored = string(kept)
	}
	return files, nil
}

// isUnchanged reports whether a file has not been written between two looks at it. The first may be nil.
func isUnchanged(before, after fs.FileInfo) bool {
	return before != nil && os.SameFile(before, after) && before.ModTime().Equal(after.ModTime()) && before.Size() == after.Size()
}

// outsideReports returns the real paths of the tool's report files that lie outside its tree, where both sides write the same files.
func (j *job) outsideReports() (paths []string) {
	root, _ := filepath.EvalSymlinks(j.root) // the tree has just been made
	for path := range j.reportFiles() {
		resolved, err := filepath.EvalSymlinks(path)
		if _, inside := (repo.Workspace{Root: root}).Relative(resolved); err == nil && !inside {
			paths = append(paths, resolved)
		}
	}
	return paths
}

// clearReports takes the head's reports out of the way of jobs on the base, since an analyser that finds its report up to
// date would leave it there. Those outside the tree are set aside. PutBack must be called even after an error.
func clearReports(jobs []*job) (putBack func() error, err error) {
	var aside []string
	putBack = func() (err error) {
		for _, j := range jobs {
			for _, path := range j.outsideReports() {
				err = errors.Join(err, os.Remove(path))
			}
		}
		for _, path := range aside {
			err = errors.Join(err, os.Rename(path+input.AsideSuffix, path))
		}
		return err
	}
	for _, j := range jobs {
		for _, path := range j.outsideReports() {
			if err := os.Rename(path, path+input.AsideSuffix); err != nil {
				jobs = nil // none has run, so what they match is still the head's
				return putBack, err
			}
			aside = append(aside, path)
		}
	}
	for _, j := range jobs {
		for path := range j.reportFiles() {
			if err := os.Remove(path); err != nil {
				return putBack, err
			}
		}
	}
	return putBack, nil
}
