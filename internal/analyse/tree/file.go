package tree

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// errUnreadable marks a failure to read a file of the work tree, as opposed to one to write its copy.
var errUnreadable = errors.New("cannot read the work tree")

// copyFile makes the new file target with the content of source. The two share their blocks where the file system can clone.
func copyFile(ctx context.Context, source, target string, mode fs.FileMode, modified time.Time) error {
	return step(func() error {
		if !clone(source, target) {
			if err := copyContent(ctx, source, target, mode); err != nil {
				return err
			}
		}
		return os.Chtimes(target, modified, modified)
	})
}

func copyContent(ctx context.Context, source, target string, mode fs.FileMode) error {
	// On Linux, copying from file to file clones where that is possible. A large file goes in parts, so that a signal is obeyed.
	const part = 32 << 20
	in, err := os.Open(source)
	if err != nil {
		return errors.Join(errUnreadable, err)
	}
	defer in.Close()
	out, err := os.OpenFile(target, os.O_CREATE|os.O_EXCL|os.O_WRONLY, mode.Perm())
	if err != nil {
		return err
	}
	for err == nil {
		_, err = io.CopyN(out, in, part)
		err = cmp.Or(err, ctx.Err())
	}
	if errors.Is(err, io.EOF) {
		err = ctx.Err()
	}
	return cmp.Or(err, out.Close())
}

// shareLike lets others write to the copy of a folder if they may write to the original. An analyser in a container may be one of them.
func shareLike(original fs.FileInfo, target string) error {
	const othersWrite, ownerAll = 0o022, 0o700
	if original.Mode()&othersWrite == 0 {
		return nil
	}
	return os.Chmod(target, original.Mode().Perm()|ownerAll)
}

// removeAll also removes read-only folders, such as those of Go's module cache. It follows no link.
func removeAll(path string) error {
	return step(func() error {
		if os.RemoveAll(path) == nil {
			return nil
		}
		_ = filepath.WalkDir(path, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && entry.IsDir() {
				_ = os.Chmod(path, 0o700) // removing it will fail, and say why
			}
			return nil
		})
		return os.RemoveAll(path)
	})
}

// discard removes a folder of hunkgate's own. Soon after ctx has ended it stops waiting, and what remains is left to a later run.
func discard(ctx context.Context, dir string) {
	const patience = 100 * time.Millisecond // a run on what is staged has four folders to remove, all within a second
	done := make(chan struct{})
	go func() {
		defer close(done)
		_ = removeAll(dir)
	}()
	select {
	case <-done:
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(patience):
		}
	}
}
