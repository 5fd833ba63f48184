package input

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// Tool says where the reports of a configured tool are, and how to read them.
type Tool struct {
	Name string
	// Run is the shell command that writes its reports, or "".
	Run string
	// Directory is the folder of the repository in which it runs, or "" for the root.
	Directory string
	// Reports are files or globs that start at Directory.
	Reports  []string
	Format   string
	Patterns PatternOptions
}

// Sources are all the reports of a run that are files already.
type Sources struct {
	// Reports are files or globs. One that is also a tool's is read as that tool's.
	Reports []string
	Tools   []Tool
	// OnlyReports is set when the tools' reports are not to be looked for.
	OnlyReports bool
}

// IsEmpty reports whether there is no report to look for.
func (s Sources) IsEmpty() bool {
	return len(s.Reports) == 0 && !slices.ContainsFunc(s.Tools, func(t Tool) bool { return len(t.Reports) > 0 })
}

// ErrNoReports is the error for a run that has nothing to read.
var ErrNoReports = errors.New("reports: none is named; give the files that your analysers wrote, such as lint.sarif, or let hunkgate run start them")

// ReadAll reads the reports of sources, for the repository at root.
func (in Reader) ReadAll(root string, sources Sources) (reports []*Report, err error) {
	files, err := in.find(root, sources)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		if _, err := os.Lstat(file.Path + AsideSuffix); file.Path != "" && err == nil {
			return nil, fmt.Errorf("%s may be the base's report, since a hunkgate run that set yours aside has not finished; "+
				"remove %[1]s%s and run the analyser again", file.Name, AsideSuffix)
		}
		var r *Report
		if owner := cmp.Or(file.owner, sources.toolNamed(file.Tool)); owner != nil {
			r, err = in.ReadFor(*owner, file.File)
		} else {
			r, err = in.read(file.File)
		}
		if err != nil {
			return nil, err
		}
		reports = append(reports, r)
	}
	return reports, nil
}

// AsideSuffix ends the name of a head's report while the base's analysis writes its own.
const AsideSuffix = ".hunkgate-aside"

// toolNamed returns the configured tool that has the name, or nil.
func (s Sources) toolNamed(name string) *Tool {
	for i, t := range s.Tools {
		if strings.EqualFold(t.Name, name) {
			return &s.Tools[i]
		}
	}
	return nil
}

// ownedFile is a report with the first configured tool that lists it, if any does.
type ownedFile struct {
	File
	owner *Tool
}

// find returns each report of sources once.
func (in Reader) find(root string, sources Sources) (files []ownedFile, err error) {
	given, err := in.Expand(sources.Reports)
	if err != nil {
		return nil, err
	}
	for _, file := range given {
		files = append(files, ownedFile{File: file})
	}
	for i := range sources.Tools {
		t := &sources.Tools[i]
		own := Reader{Dir: filepath.Join(root, t.Directory)}
		for j, file := range files {
			if named, matches := own.formatFor(t.Reports, file.Path); matches && file.owner == nil {
				files[j].owner = t
				files[j].Format = cmp.Or(file.Format, named)
			}
		}
		if sources.OnlyReports {
			continue
		}
		listed, err := own.Expand(t.Reports)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", t.Name, err)
		}
		for _, file := range listed {
			if !slices.ContainsFunc(files, func(other ownedFile) bool { return other.Path == file.Path }) {
				file.Name = filepath.Join(t.Directory, file.Name)
				files = append(files, ownedFile{File: file, owner: t})
			}
		}
	}
	return files, nil
}

// formatFor reports whether one of the patterns matches an absolute path, and returns the format that it names.
func (in Reader) formatFor(patterns []string, path string) (named string, matches bool) {
	relative, err := filepath.Rel(in.Dir, path)
	for _, pattern := range patterns {
		_, named, glob := in.Split(pattern)
		matchesGlob := err == nil && doublestar.MatchUnvalidated(strings.TrimPrefix(glob, "./"), filepath.ToSlash(relative))
		if matchesGlob || in.Absolute(glob) == path {
			return named, true
		}
	}
	return "", false
}

// ReadFor reads one of a tool's reports. If the report names no tool, it gets that one's name.
func (in Reader) ReadFor(t Tool, file File) (*Report, error) {
	if len(t.Patterns.Errorformat)+len(t.Patterns.ProblemMatchers) > 0 {
		if err := in.LoadPatterns(t.Patterns); err != nil {
			return nil, fmt.Errorf("%s: %w", t.Name, err)
		}
	}
	file.Format = cmp.Or(file.Format, t.Format, t.Patterns.onlyFormat())
	file.presumed = tool.ForCommand(t.Run).Or(tool.Named(file.Tool)).Or(tool.Named(t.Name))
	r, err := in.read(file)
	if err != nil {
		return nil, err
	}
	if file.Tool == "" && format.IsNameless(r.Report) {
		rename(r.Report, t.Name)
	}
	r.Group = t.Name
	r.SourceRoot = t.Directory
	for _, f := range slices.Concat(r.Findings, r.Fixed) {
		f.Group = t.Name
	}
	return r, nil
}
