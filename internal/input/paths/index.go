package paths

import (
	"path"
	"strings"
)

// nameIndex finds files by the end of their path, whatever its case or Unicode form.
type nameIndex map[string][]indexedFile

type indexedFile struct{ name, folded string }

func newNameIndex(files []string) nameIndex {
	index := nameIndex{}
	for _, file := range files {
		folded := fold(file)
		base := path.Base(folded)
		index[base] = append(index[base], indexedFile{file, folded})
	}
	return index
}

// named returns the files with the same base name as a path.
func (x nameIndex) named(name string) []string {
	return x.endingIn(path.Base(name))
}

// endingIn returns the files whose last segments are the given ones.
func (x nameIndex) endingIn(tail string) (files []string) {
	if len(x) == 0 {
		return nil
	}
	tail = fold(tail)
	for _, file := range x[path.Base(tail)] {
		if head, ok := strings.CutSuffix(file.folded, tail); ok && (head == "" || strings.HasSuffix(head, "/")) {
			files = append(files, file.name)
		}
	}
	return files
}
