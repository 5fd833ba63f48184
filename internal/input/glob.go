package input

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/input/format"
)

// Expand returns the files that patterns match, each once. A pattern may start with a tool and a format, as in "flake8=lines:*.log".
func (in Reader) Expand(patterns []string) ([]File, error) {
	var files []File
	seen := map[string]bool{}
	for _, pattern := range patterns {
		tool, named, pattern := in.Split(pattern)
		matches, err := in.match(pattern)
		if err != nil {
			return nil, err
		}
		for _, m := range matches {
			if seen[m.Path] {
				continue
			}
			seen[m.Path] = true
			m.Tool, m.Format = tool, named
			files = append(files, m)
		}
	}
	return files, nil
}

var toolPrefix = regexp.MustCompile(`^([\pL\d][\pL\d_.+-]*) *= *(.+)`)

// Split takes a pattern apart into the tool and the format that it names, which may be "", and the path or glob.
func (in Reader) Split(pattern string) (tool, formatName, path string) {
	if m := toolPrefix.FindStringSubmatch(pattern); m != nil {
		if _, err := in.match(pattern); err != nil { // a file's name may have an equals sign too
			tool, pattern = m[1], m[2]
		}
	}
	if word, rest, ok := strings.Cut(pattern, ":"); ok && slices.Contains(format.Names(), strings.ToLower(word)) {
		return tool, strings.ToLower(word), strings.TrimSpace(rest)
	}
	return tool, "", pattern
}

// Absolute resolves a name that the user gave.
func (in Reader) Absolute(name string) string {
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(in.Dir, name)
}

func (in Reader) match(pattern string) ([]File, error) {
	if pattern == "-" {
		return []File{{Name: format.StandardInput, IsPipe: true}}, nil
	}
	// A file of exactly that name is taken as it is, even if the name has glob characters.
	if info, err := os.Stat(in.Absolute(pattern)); err == nil {
		if info.IsDir() {
			return nil, fmt.Errorf("%s is a folder; name the reports in it, as in %s/*.sarif", pattern, strings.TrimSuffix(pattern, "/"))
		}
		return []File{{Name: pattern, Path: in.Absolute(pattern), IsPipe: !info.Mode().IsRegular()}}, nil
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
	var files []File
	for _, name := range names {
		name = filepath.Join(base, name)
		files = append(files, File{Name: name, Path: in.Absolute(name)})
	}
	return files, nil
}
