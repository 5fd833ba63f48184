package diff

import (
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

var (
	// label matches what follows a name: anything after a tab or, without one, a time or a word for the side.
	label = lazy.New(`\t.*|\s+\d{4}-\d\d-\d\d[ T]\d\d:.*|\s+\((original|(re)?formatted|(before|after) formatting)\)\s*$|\s+$`)
	// side matches the endings with which isort and gofmt tell the two sides apart.
	side = lazy.New(`(:before|:after|\.orig)$`)
	// cell matches the ending with which Black and Ruff name a notebook's cell.
	cell = lazy.New(`:cell[ _]\d+$`)
	// stream matches the names of a side that is no file.
	stream = lazy.New(`^((a/)?-|/dev/.*|/proc/.*)$`)
)

// pathOf returns the file that the two names in a header stand for, and whether the diff's lines are not that file's.
func pathOf(oldName, newName string) (path string, whole bool) {
	oldName, newName = bareName(oldName), bareName(newName)
	oldTree, oldRest, _ := strings.Cut(oldName, "/")
	_, newRest, _ := strings.Cut(newName, "/")
	switch {
	case oldName == "/dev/null":
		return strings.TrimPrefix(newName, "b/"), true
	case newName == "/dev/null":
		return strings.TrimPrefix(oldName, "a/"), true
	case oldName == newName:
		path = oldName
	case side().ReplaceAllString(oldName, "") == side().ReplaceAllString(newName, ""):
		path = side().ReplaceAllString(oldName, "")
	case oldRest != "" && oldRest == newRest, oldTree == "a" && strings.HasPrefix(newName, "b/"):
		path = oldRest // git's a/ and b/, Terraform's old/ and new/, and the like
	default:
		path = oldName // the other is the formatter's output
	}
	return cell().ReplaceAllString(path, ""), cell.Match(path)
}

// mayBeReversed reports whether only the new side is a file, as after "formatter FILE | diff -u - FILE".
// By content, that cannot be told from the diff of a file that the formatter has rewritten.
func mayBeReversed(oldName, newName string) bool {
	oldName, newName = bareName(oldName), bareName(newName)
	return oldName != "/dev/null" && stream.Match(oldName) && !stream.Match(newName)
}

func bareName(name string) string {
	name = label().ReplaceAllString(name, "")
	if unquoted, err := strconv.Unquote(name); err == nil && strings.HasPrefix(name, `"`) {
		return unquoted
	}
	return strings.ReplaceAll(name, `\`, "/")
}
