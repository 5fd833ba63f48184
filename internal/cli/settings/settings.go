// Package settings reads the settings file. It knows the file's shape and keeps each value's
// line. What the keys mean is up to the table of options.
package settings

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/hunkgate/hunkgate/internal/plain"
)

// DefaultNames are the files that are looked for at the repository's root.
var DefaultNames = []string{".hunkgate.yml", ".hunkgate.yaml"}

const (
	// Version is the newest version of the format. A file without the key "version" is of version 1.
	Version = 1
	// MaxSize bounds the file, and maxNodes its values once aliases are expanded.
	MaxSize  = 1 << 20
	maxNodes = 50_000
)

// File is a settings file.
type File struct {
	// Name is for messages.
	Name    string
	Options []Entry
	Tools   []Tool

	// lines are in characters, which is what a node's column counts.
	lines [][]rune
}

// Tool is one section under "tools".
type Tool struct {
	Name    string
	Line    int
	Options []Entry
}

// Entry is a key with its value.
type Entry struct {
	Key  string
	Line int
	// Items holds a single value, or the items of a list. An empty value has none.
	Items  []Item
	IsList bool
	// JSON is the whole value. It is the only form of one that has a mapping or a nested list, and Nested is then set.
	JSON   json.RawMessage
	Nested bool
}

// Item is a piece of text in the file.
type Item struct {
	Text string
	Line int
}

// Errorf returns an error about a line of the file.
func (f *File) Errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", f.Name, line, fmt.Errorf(format, args...))
}

// Parse reads a settings file.
func Parse(name string, data []byte) (*File, error) {
	f := &File{Name: name}
	root, err := f.document(data)
	if err != nil || root == nil {
		return f, err
	}
	pairs, err := f.pairs(root, "the file must hold options, each as in fail-on: warning")
	if err != nil {
		return nil, err
	}
	// The version comes first, since a newer file may differ in any other way.
	for _, p := range pairs {
		if p.key.Value != "version" {
			continue
		}
		version, err := strconv.Atoi(p.value.Value)
		if err != nil || version < 1 {
			return nil, f.Errorf(p.key.Line, "version: %q is not valid; use %d", p.value.Value, Version)
		}
		if version > Version {
			return nil, f.Errorf(p.key.Line, "the file is of version %d, and this hunkgate reads up to version %d; upgrade it",
				version, Version)
		}
	}
	for _, p := range pairs {
		switch p.key.Value {
		case "version":
		case "tools":
			f.Tools, err = f.tools(p.value)
		default:
			var e Entry
			e, err = f.entry(p)
			f.Options = append(f.Options, e)
		}
		if err != nil {
			return nil, err
		}
	}
	return f, nil
}

func (f *File) tools(node *yaml.Node) (tools []Tool, err error) {
	sections, err := f.pairs(node, "tools must hold one section for each tool, as in eslint: {run: npx eslint .}")
	if err != nil {
		return nil, err
	}
	for _, section := range sections {
		tool := Tool{Name: section.key.Value, Line: section.key.Line}
		if strings.TrimSpace(tool.Name) == "" || plain.Line(tool.Name) != tool.Name {
			return nil, f.Errorf(tool.Line, "%q is no name for a tool; use a word such as eslint", tool.Name)
		}
		pairs, err := f.pairs(section.value, tool.Name+" must hold keys, such as run: before its command")
		if err != nil {
			return nil, err
		}
		for _, p := range pairs {
			e, err := f.entry(p)
			if err != nil {
				return nil, err
			}
			tool.Options = append(tool.Options, e)
		}
		tools = append(tools, tool)
	}
	return tools, nil
}

func (f *File) entry(p pair) (e Entry, err error) {
	e = Entry{Key: p.key.Value, Line: p.key.Line, IsList: p.value.Kind == yaml.SequenceNode}
	nodes := []*yaml.Node{p.value}
	if e.IsList {
		nodes = p.value.Content
	}
	for _, node := range nodes {
		node = resolve(node)
		switch {
		case f.startsWithTag(node):
			return e, f.Errorf(node.Line, "%s: YAML takes a value that starts with ! for a tag; put it in quotes", e.Key)
		case node.Kind != yaml.ScalarNode:
			e.Nested = true
		case !isNull(node):
			e.Items = append(e.Items, Item{node.Value, node.Line})
		}
	}
	var value any // an engine's configuration has no known shape
	err = p.value.Decode(&value)
	if err == nil {
		e.JSON, err = json.Marshal(value)
	}
	if err != nil && e.Nested {
		return e, f.Errorf(e.Line, "%s: its keys must be words, each used once", e.Key)
	}
	return e, nil
}
