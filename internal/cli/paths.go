package cli

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input"
)

// pathKind says what an option's value names, if that is a file or a folder. Where
// the value came from and where hunkgate runs then decide how its path is rewritten.
type pathKind uint8

const (
	// inputPath is a file to read. A reportPath may also be a glob, led by a tool and a format as in flake8=lines:*.log.
	inputPath pathKind = iota + 1
	reportPath
	// outputPath is a file to write. An exportPath is led by its format, as in sarif=new.sarif.
	outputPath
	exportPath
	// repositoryPath starts at the repository's root, wherever it is written.
	repositoryPath
)

// locator rewrites the path in an option's value.
type locator func(kind pathKind, path string) (string, error)

// naming returns the value as one that names paths. Keywords are words that it takes in their place.
func (v value) naming(kind pathKind, keywords ...string) value {
	v.path = kind
	v.keywords = keywords
	return v
}

// cutPath splits an item before its path, which is "" if it has none. Relative paths start at dir.
func (v value) cutPath(item, dir string) (prefix, path string) {
	switch v.path {
	case 0:
		return item, ""
	case reportPath:
		_, _, path = input.Reader{Dir: dir}.Split(item)
	case exportPath:
		_, path, _ = strings.Cut(item, "=")
		path = strings.TrimSpace(path)
	default:
		path = item
	}
	if slices.Contains(v.keywords, strings.ToLower(path)) {
		return item, ""
	}
	return strings.TrimSuffix(item, path), path
}

// setFrom gives a value one item. Root leads from the working directory to where the item's path starts.
func (v value) setFrom(from sources, root, item string) error {
	prefix, path := v.cutPath(item, input.Reader{Dir: from.dir}.Absolute(root))
	if path == "" {
		return v.set(item)
	}
	if root != "." && v.path != repositoryPath && !filepath.IsAbs(path) {
		path = filepath.ToSlash(filepath.Join(root, path))
	}
	if from.locate != nil {
		var err error
		path, err = from.locate(v.path, path)
		if err != nil {
			return err
		}
	}
	return v.set(prefix + path)
}
