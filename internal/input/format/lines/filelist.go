package lines

import (
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// runnerLine matches what npm, Yarn, make and shells print around a command.
var runnerLine = lazy.StartsWith(`[>$+] `, `yarn run `, `info Visit `, `error Command failed`, `Done in `, `npm `,
	`g?make(\[\d+\])?: `, `exit status `, `\S+ .*(-l|--list-different|-check)\b`)

// fileList collects the lines that are only a file's name, as "gofmt -l" writes them.
type fileList struct {
	paths []string
	// hasOtherText is set once the log has a line that neither such a formatter nor a task runner would write.
	hasOtherText bool
}

// add takes a path that has no findings under it, and reports whether a formatter may have listed it.
func (l *fileList) add(name string) bool {
	inFolder := strings.ContainsAny(name, `/\`)
	isCompiled := !inFolder && slices.Contains([]string{".c", ".cc", ".cpp", ".cxx"}, path.Ext(name)) // MSVC names each file as it starts
	if isCompiled || !inFolder && !isSourceFile(name) {
		return false
	}
	l.paths = append(l.paths, name)
	return true
}

func (l *fileList) addOtherLine(line string) {
	l.hasOtherText = l.hasOtherText || line != "" && !runnerLine.Match(line)
}

// finish makes a finding of each path if the log is nothing but a list with source files in it. Otherwise a path may
// mean anything, such as a package that was built, so it counts only against the analysis of that file.
func (l *fileList) finish(r *reader) {
	isList := !l.hasOtherText && r.last == nil && slices.ContainsFunc(l.paths, isSourceFile)
	for _, name := range l.paths {
		if isList {
			r.addFinding(&entry{position: position{path: name}, message: notFormatted})
		} else if !l.hasOtherText || isSourceFile(name) {
			r.leftovers.fail(name, "the log names it on a line of its own; if that is a formatter's list, have the formatter write a diff to a file of its own")
		}
	}
}
