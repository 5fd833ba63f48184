package adopt

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/hunkgate/hunkgate/internal/plain"
)

// otherKeys collects the keys of another program's settings that have no counterpart.
type otherKeys map[string]yaml.Node

func (t *tree) noteOthers(where string, keys otherKeys) {
	if len(keys) > 0 {
		t.notef("%s: hunkgate has no counterpart for %s.", where, plain.List(slices.Sorted(maps.Keys(keys))))
	}
}

// readYAML decodes the first file at the root whose name fits a glob. It returns that name, or "" if none could be read.
func (t *tree) readYAML(glob string, to any) string {
	names := t.named(".", glob)
	if len(names) == 0 {
		return ""
	}
	for _, other := range names[1:] {
		t.notef("%s was left out in favour of %s.", other, names[0])
	}
	data, err := t.text(names[0])
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	if err == nil {
		err = decoder.Decode(to)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		t.unreadable(names[0], err)
		return ""
	}
	var next any
	err = decoder.Decode(&next)
	isMalformed := err != nil && !errors.Is(err, io.EOF)
	if next != nil || isMalformed {
		t.notef("%s: what follows its first YAML document was left out.", names[0])
	}
	return names[0]
}

// texts is a list of texts, which may be written as a single one.
type texts []string

func (t *texts) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.ScalarNode {
		*t = texts{node.Value}
		return nil
	}
	return node.Decode((*[]string)(t))
}
