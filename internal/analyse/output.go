package analyse

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/problem"
)

// output is what one command left behind. It stays on disk, since it may be of any size. Its fields are exported for the cache.
type output struct {
	// Root is the folder that held the repository.
	Root string
	Code int
	// Stdout and Stderr are "" if there was no such stream.
	Stdout, Stderr stored
	// Reports are the files that the command wrote. Each has a copy in Stored.
	Reports []input.File
	// Ungenerated are the files that package scripts wrote into the work tree's dependencies, and that its tree lacked.
	Ungenerated []string
}

// stored is the path of a file in the run's temporary folder.
type stored string

// eachFile replaces each of the output's files by what change returns for it.
func (out output) eachFile(change func(stored) (stored, error)) (_ output, err error) {
	for _, stream := range []*stored{&out.Stdout, &out.Stderr} {
		if *stream != "" && err == nil {
			*stream, err = change(*stream)
		}
	}
	out.Reports = slices.Clone(out.Reports)
	for i := 0; i < len(out.Reports) && err == nil; i++ {
		var changed stored
		changed, err = change(stored(out.Reports[i].Stored))
		out.Reports[i].Stored = string(changed)
	}
	return out, err
}

// lostOutput describes hunkgate's own failure to write or read an output. What remains of it must not pass for all.
func lostOutput(tool string, cause error) problem.Problem {
	return problem.Problem{
		Kind:   problem.Unusable,
		Text:   fmt.Sprintf("cannot keep the output of %s: %v", tool, cause),
		Remedy: "make room on the disk, or set TMPDIR to a folder that has some",
	}
}

// store makes a new file of what write writes.
func store(scratch tree.Scratch, write func(io.Writer) error) (stored, error) {
	file, err := os.OpenFile(scratch.NewName("output-"), os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if err != nil {
		return "", err
	}
	err = write(file)
	return stored(file.Name()), cmp.Or(err, file.Close())
}

// copyTo writes a file's content to w, in parts, so that a signal is obeyed.
func copyTo(ctx context.Context, w io.Writer, path string) error {
	const part = 32 << 20
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	for ctx.Err() == nil {
		if _, err := io.CopyN(w, file, part); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// eachPart visits the content in parts that end at the end of a line, or else at a quote, so that no path is cut in two.
// Visit may return io.EOF to stop early.
func (s stored) eachPart(visit func(part []byte) error) error {
	const size = 256 << 10
	if s == "" {
		return nil
	}
	file, err := os.Open(string(s))
	if err != nil {
		return err
	}
	defer file.Close()
	parts := bufio.NewScanner(file)
	parts.Buffer(nil, size)
	parts.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		end := bytes.LastIndexByte(data, '\n') + 1
		if end == 0 && len(data) == size {
			end = cmp.Or(bytes.LastIndexAny(data, "\"\x00")+1, size)
		}
		if atEOF {
			end = len(data)
		}
		if end == 0 {
			return 0, nil, nil
		}
		return end, data[:end], nil
	})
	for parts.Scan() {
		if err := visit(parts.Bytes()); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return parts.Err()
}

// start returns the first few bytes that are not white space, or "" if the content is blank.
func (s stored) start() (text string, err error) {
	const length = 16
	err = s.eachPart(func(part []byte) error {
		part = bytes.TrimSpace(part)
		if len(part) == 0 {
			return nil
		}
		text = string(part[:min(len(part), length)])
		return io.EOF
	})
	return text, err
}

// end returns the last bytes of the content, as far as they can be read.
func (s stored) end(length int64) []byte {
	file, err := os.Open(string(s))
	if err != nil {
		return nil
	}
	defer file.Close()
	_, _ = file.Seek(-length, io.SeekEnd) // a shorter file is read from its start
	text, _ := io.ReadAll(io.LimitReader(file, length))
	return text
}

// movedTo puts root in the place of the folder that the command ran in, since messages may quote absolute paths.
func (out output) movedTo(scratch tree.Scratch, root string) (output, error) {
	if out.Root == root {
		return out, nil
	}
	// What lies around the two folders corresponds too, up to where their paths differ.
	above, aboveRoot := out.Root, root
	for above != filepath.Dir(above) && filepath.Base(above) == filepath.Base(aboveRoot) {
		above, aboveRoot = filepath.Dir(above), filepath.Dir(aboveRoot)
	}
	asFolder := func(dir string) string {
		return strings.TrimSuffix(dir, string(filepath.Separator)) + string(filepath.Separator)
	}
	inJSON := func(name string) string { return strings.ReplaceAll(name, `\`, `\\`) }
	var pairs []string
	for _, pair := range [][2]string{{out.Root, root}, {asFolder(above), asFolder(aboveRoot)}} {
		from, to := pair[0], pair[1]
		pairs = append(pairs, from, to, inJSON(from), inJSON(to), filepath.ToSlash(from), filepath.ToSlash(to))
	}
	replacer := strings.NewReplacer(pairs...)
	out, err := out.eachFile(func(file stored) (stored, error) {
		return store(scratch, func(w io.Writer) error {
			return file.eachPart(func(part []byte) error {
				_, err := io.WriteString(w, replacer.Replace(string(part)))
				return err
			})
		})
	})
	for i, file := range out.Reports {
		out.Reports[i].Path = replacer.Replace(file.Path)
	}
	out.Root = root
	return out, err
}

// joined returns both streams as one text.
func (out output) joined(ctx context.Context, scratch tree.Scratch) (stored, error) {
	last := out.Stdout.end(1)
	return store(scratch, func(w io.Writer) error {
		if err := copyTo(ctx, w, string(out.Stdout)); err != nil {
			return err
		}
		if len(last) > 0 && last[0] != '\n' && len(out.Stderr.end(1)) > 0 {
			if _, err := io.WriteString(w, "\n"); err != nil {
				return err
			}
		}
		return copyTo(ctx, w, string(out.Stderr))
	})
}
