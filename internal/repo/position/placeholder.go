package position

import (
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

var (
	// dataFile matches the base names of lock files, manifests and configuration.
	dataFile = lazy.New(`(?i)\.(lockb?|lockfile|jsonc?|json5|ya?ml|toml|xml|ini|cfg|conf|config|properties|env|` +
		`gradle|gradle\.kts|sbt|tf|tfvars|hcl|bicep|mod|sum|resolved|gemspec|cabal|\w+proj|props|plist|dockerfile)$|` +
		`^(requirements|constraints).*\.(txt|in)$|^(docker|container)file|^(gem|pip|pod)file$|^setup\.py$|^mix\.exs$`)
	// advisory matches the ids of known vulnerabilities, which are about a dependency in a file of any name.
	advisory = lazy.New(`^(CVE|GHSA|GO|RUSTSEC|PYSEC|OSV|SNYK|MAL)-`)
)

// IsPlaceholder reports whether a location's line says nothing about where in the file the finding is. Scanners of
// dependencies and configuration put every finding on line 1, binary files have no lines, and a line beyond the end
// is of another version of the file.
func (f *File) IsPlaceholder(finding *report.Finding, l *report.Location) bool {
	if f.IsBeyondEnd(l) {
		return true
	}
	if l.Line != 1 || l.EndLine > 1 || l.Column > 1 || finding.Details().Patch != nil {
		return false
	}
	switch {
	case advisory.Match(finding.Rule):
		return true
	case l.EndColumn > 1:
		return false
	case f.isBinary():
		return true
	}
	analyser := tool.Of(finding)
	// A scanner may invent a line even in a log, where a template asks it for one.
	isExact := analyser.Positions.ExactFirstLine || l.Literal && analyser.Kind != tool.Scanner
	return !isExact && dataFile.Match(path.Base(f.path))
}

func (f *File) isBinary() bool {
	start := f.lines[:min(len(f.lines), 100)]
	return slices.ContainsFunc(start, func(line string) bool { return strings.Contains(line, "\x00") })
}

// IsBeyondEnd reports whether a location starts after the end of the file.
// Tools report missing things on the lines just after the last.
func (f *File) IsBeyondEnd(l *report.Location) bool {
	return len(f.lines) > 0 && l.Line > len(f.lines)+2
}
