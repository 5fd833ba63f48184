package settings

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/hunkgate/hunkgate/internal/plain"
)

var yamlError = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

// document returns the file's only document, or nil if it has none.
func (f *File) document(data []byte) (*yaml.Node, error) {
	if len(data) > MaxSize {
		return nil, f.Errorf(1, "the file is larger than 1 MiB; check that it is hunkgate's settings file")
	}
	data, err := io.ReadAll(plain.Decode(bytes.NewReader(data)))
	if err != nil {
		return nil, f.Errorf(1, "%w; save the file as UTF-8", err)
	}
	for i, line := range strings.Split(string(data), "\n") {
		if !utf8.ValidString(line) {
			return nil, f.Errorf(i+1, "this line is not UTF-8; save the file as UTF-8")
		}
		f.lines = append(f.lines, []rune(line))
	}
	var root *yaml.Node
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		switch {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			line, message := 1, err.Error()
			if m := yamlError.FindStringSubmatch(message); m != nil {
				message = message[len(m[0]):]
				line, _ = strconv.Atoi(m[1]) // the first line has no number
			}
			return nil, f.Errorf(max(line, 1), "this is not valid YAML (%s); "+
				"indent with spaces, and quote a value that starts with * or { or has a colon", message)
		case isNull(document.Content[0]):
		case root != nil:
			return nil, f.Errorf(document.Line, "a second document starts here; remove the line ---")
		default:
			root = document.Content[0]
			if budget := maxNodes; !fits(root, &budget) {
				return nil, f.Errorf(root.Line, "the file has more than %s values once its aliases are expanded; "+
					"use fewer aliases", plain.Number(maxNodes))
			}
		}
	}
}

// fits reports whether a node has no more values than budget. The budget also stops an alias that contains itself.
func fits(node *yaml.Node, budget *int) bool {
	*budget--
	if *budget < 0 {
		return false
	}
	for _, child := range resolve(node).Content {
		if !fits(child, budget) {
			return false
		}
	}
	return true
}

func resolve(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.ShortTag() == "!!null" }

type pair struct{ key, value *yaml.Node }

// pairs returns a mapping's keys and values, with those that "<<" merges in. For any other node, it returns the complaint.
func (f *File) pairs(node *yaml.Node, complaint string) (pairs []pair, err error) {
	node = resolve(node)
	if isNull(node) {
		return nil, nil
	}
	if node.Kind != yaml.MappingNode {
		return nil, f.Errorf(node.Line, "%s", complaint)
	}
	var merged []*yaml.Node
	lines := map[string]int{}
	for i := 0; i < len(node.Content); i += 2 {
		key, value := resolve(node.Content[i]), resolve(node.Content[i+1])
		switch first := lines[strings.ToLower(key.Value)]; {
		case key.ShortTag() == "!!merge" && value.Kind == yaml.SequenceNode:
			merged = append(merged, value.Content...)
		case key.ShortTag() == "!!merge":
			merged = append(merged, value)
		case first > 0:
			return nil, f.Errorf(key.Line, "%s is set on line %d already; keep one of the two", key.Value, first)
		default:
			pairs = append(pairs, pair{key, value})
			lines[strings.ToLower(key.Value)] = key.Line
		}
	}
	for _, other := range merged {
		more, err := f.pairs(other, complaint)
		if err != nil {
			return nil, err
		}
		for _, p := range more {
			if name := strings.ToLower(p.key.Value); lines[name] == 0 {
				pairs = append(pairs, p)
				lines[name] = p.key.Line
			}
		}
	}
	return pairs, nil
}

// startsWithTag reports whether a value starts with "!". It looks at the text, because the library drops a lone "!",
// which would turn a negated command into its opposite.
func (f *File) startsWithTag(node *yaml.Node) bool {
	if node.Line > len(f.lines) {
		return false
	}
	line := f.lines[node.Line-1]
	hasLoneMark := node.Column <= len(line) && line[node.Column-1] == '!' && node.Style&yaml.TaggedStyle == 0
	return hasLoneMark || !strings.HasPrefix(node.ShortTag(), "!!")
}
