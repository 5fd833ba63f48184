package analyse

import (
	"archive/zip"
	"cmp"
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
)

// A cached result is a zip archive, whose checksums show any damage. Its member indexName lists the outputs, and names the others.
const indexName = "outputs.json"

// load gives a job its outputs, and reports whether they were there.
func (c resultCache) load(j *job) bool {
	if c.dir == "" {
		return false
	}
	archive, err := zip.OpenReader(j.cacheFile)
	if err != nil {
		return false
	}
	defer archive.Close()
	index, err := fs.ReadFile(archive, indexName)
	var outputs []output
	if err != nil || json.Unmarshal(index, &outputs) != nil {
		return false
	}
	extract := func(name stored) (stored, error) {
		member, err := archive.Open(string(name))
		if err != nil {
			return "", err
		}
		defer member.Close()
		return store(j.scratch, func(w io.Writer) error {
			_, err := io.Copy(w, member)
			return err
		})
	}
	for i := range outputs {
		outputs[i], err = outputs[i].eachFile(extract)
		if err != nil {
			return false
		}
	}
	j.outputs = outputs
	for _, out := range outputs {
		j.ungenerated = append(j.ungenerated, out.Ungenerated...)
	}
	return true
}

// store keeps a job's outputs, and removes the results that have expired.
func (c resultCache) store(ctx context.Context, j *job) {
	if c.dir == "" || os.MkdirAll(c.dir, 0o700) != nil {
		return
	}
	written, err := store(tree.Scratch(c.dir), func(w io.Writer) error { return writeArchive(ctx, w, j.outputs) })
	if err != nil || os.Rename(string(written), j.cacheFile) != nil {
		_ = os.Remove(string(written))
	}

	// Nothing reads the results of earlier layouts any more, so they are left to expire too.
	layouts, _ := filepath.Glob(filepath.Join(filepath.Dir(c.dir), "base-v*", "*")) // the pattern is valid
	for _, file := range layouts {
		if info, err := os.Lstat(file); err == nil && time.Since(info.ModTime()) > cacheLifetime {
			_ = os.Remove(file)
		}
	}
}

func writeArchive(ctx context.Context, w io.Writer, outputs []output) error {
	archive := zip.NewWriter(w)
	add := func(file stored) (stored, error) {
		name := filepath.Base(string(file))
		member, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		if err != nil {
			return "", err
		}
		return stored(name), copyTo(ctx, member, string(file))
	}
	var index []output
	for _, out := range outputs {
		out, err := out.eachFile(add)
		if err != nil {
			return err
		}
		index = append(index, out)
	}
	member, err := archive.Create(indexName)
	if err != nil {
		return err
	}
	return cmp.Or(json.MarshalWrite(member, index, json.FormatNilSliceAsNull(true)), archive.Close())
}
