package pipeline

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/format"
	"github.com/hunkgate/hunkgate/report"
)

// Inputs says where report files are to be found.
type Inputs struct {
	// Dir is what relative names start from.
	Dir   string
	Stdin io.Reader
	// Progress, if set, is told when the reading of a report starts, and done when it ends.
	Progress func(name string, r io.Reader) (done func())
}

// inputFile is one file that a pattern matched.
type inputFile struct {
	// name is for messages; path is absolute, or empty for standard input.
	name, path string
	format     string
	// isPipe is set when the input can be read only once.
	isPipe bool
	// content, if set, stands in for the file.
	content []byte
}

// Report is a report with the file that it came from.
type Report struct {
	*report.Report
	path string
	// root is the folder in which its analyser ran, once that is known.
	root string
}

// Read reads the reports that patterns match.
func (in Inputs) Read(patterns []string) ([]Report, error) {
	inputs, err := in.expand(patterns)
	if err != nil {
		return nil, err
	}
	return in.readAll(inputs, false)
}

func (in Inputs) readAll(inputs []inputFile, asBaseline bool) ([]Report, error) {
	var reports []Report
	for _, file := range inputs {
		r, err := in.read(file, format.Options{Format: file.format, Baseline: asBaseline})
		if err != nil {
			return nil, err
		}
		reports = append(reports, Report{Report: r, path: file.path})
	}
	return reports, nil
}

func (in Inputs) read(file inputFile, options format.Options) (*report.Report, error) {
	r := in.Stdin
	if file.path != "" {
		f, err := in.open(file)
		if err != nil {
			return nil, err
		}
		defer func() { _ = f.Close() }()
		r = f
	}
	if in.Progress != nil {
		defer in.Progress(file.name, r)()
	}
	return format.Read(file.name, r, options)
}

func (in Inputs) open(file inputFile) (io.ReadCloser, error) {
	if file.content != nil {
		return io.NopCloser(bytes.NewReader(file.content)), nil
	}
	f, err := os.Open(file.path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w; make the file readable", file.name, errors.Unwrap(err))
	}
	return f, nil
}

func (in Inputs) expand(patterns []string) ([]inputFile, error) {
	var inputs []inputFile
	seen := map[string]bool{}
	for _, pattern := range patterns {
		named := ""
		if word, rest, ok := strings.Cut(pattern, ":"); ok && slices.Contains(format.Names(), strings.ToLower(word)) {
			named, pattern = strings.ToLower(word), strings.TrimSpace(rest)
		}
		matches, err := in.match(pattern)
		if err != nil {
			return nil, err
		}
		for _, m := range matches {
			if m.format = named; !seen[m.path] {
				inputs, seen[m.path] = append(inputs, m), true
			}
		}
	}
	return inputs, nil
}

// Absolute resolves a name that the user gave.
func (in Inputs) Absolute(name string) string {
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(in.Dir, name)
}

func (in Inputs) match(pattern string) ([]inputFile, error) {
	if pattern == "-" {
		return []inputFile{{name: "standard input", isPipe: true}}, nil
	}
	// A file's own name wins, whatever glob characters it has.
	if info, err := os.Stat(in.Absolute(pattern)); err == nil {
		if info.IsDir() {
			return nil, fmt.Errorf("%s is a folder; name the reports in it, as in %s/*.sarif", pattern, strings.TrimSuffix(pattern, "/"))
		}
		return []inputFile{{name: pattern, path: in.Absolute(pattern), isPipe: !info.Mode().IsRegular()}}, nil
	}
	base, glob := doublestar.SplitPattern(filepath.ToSlash(pattern))
	names, err := doublestar.Glob(os.DirFS(in.Absolute(base)), glob, doublestar.WithFilesOnly(), doublestar.WithNoFollow())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s is not a valid pattern; close its brackets and braces, or escape them with a backslash", pattern)
	}
	if len(names) == 0 {
		hint := "check that the analyser ran before this step and wrote its report there"
		if word, _, ok := strings.Cut(pattern, ":"); ok && len(word) > 1 {
			hint += "; the formats that can be named are " + strings.Join(format.Names(), ", ")
		}
		return nil, fmt.Errorf("no file matches %s; %s", pattern, hint)
	}
	slices.Sort(names)
	var inputs []inputFile
	for _, name := range names {
		name = filepath.Join(base, name)
		inputs = append(inputs, inputFile{name: name, path: in.Absolute(name)})
	}
	return inputs, nil
}
