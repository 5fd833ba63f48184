package adopt

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"go.yaml.in/yaml/v3"
)

// manifest is a file of any syntax as the values of its keys. A nested key is joined with dots, as in "tool.ruff".
type manifest map[string][]string

// sign is evidence in a folder: a file whose name fits a glob and, optionally, a key in it and a word among the key's values.
type sign struct{ file, key, word string }

// find returns the first file of a folder that shows one of the signs, or "".
func (t *tree) find(dir string, signs ...sign) string {
	for _, s := range signs {
		for _, name := range t.named(dir, s.file) {
			if s.key == "" || t.manifest(name).shows(s) {
				return name
			}
		}
	}
	return ""
}

// findAround is like find, but goes on to the folders around dir.
func (t *tree) findAround(dir string, signs ...sign) string {
	for _, outer := range upwards(dir) {
		if name := t.find(outer, signs...); name != "" {
			return name
		}
	}
	return ""
}

// leadingWord takes "ruff" from "ruff>=0.4", and "pnpm" from "pnpm@9.1.0".
var leadingWord = regexp.MustCompile(`^[\w./-]+`)

func (m manifest) shows(s sign) bool {
	for key, values := range m {
		// A slash in a key, as in a package's name, is no separator.
		if fits, _ := path.Match(strings.ReplaceAll(s.key, "/", " "), strings.ReplaceAll(key, "/", " ")); fits &&
			(s.word == "" || slices.ContainsFunc(values, func(v string) bool { return strings.EqualFold(leadingWord.FindString(v), s.word) })) {
			return true
		}
	}
	return false
}

func (t *tree) manifest(name string) manifest {
	m, known := t.manifests[name]
	if !known {
		m = manifest{}
		t.manifests[name] = m
		data, err := t.text(name)
		if err == nil {
			err = m.parse(name, data)
		}
		if err != nil {
			t.unreadable(name, err)
		}
	}
	return m
}

var (
	// jsonExtras matches the comments and last commas that tsconfig.json may have, and strings so that they are passed over.
	jsonExtras = regexp.MustCompile(`("(?:[^"\\]|\\.)*")|//.*|/\*(?s:.*?)\*/|,(?:\s|//.*\n|/\*(?s:.*?)\*/)*([}\]])`)
	gemLine    = regexp.MustCompile(`(?m)^(?:\s*(?:gem|\w+\.add_\w*dependency)[ (]+["']| {4})([\w-]+)(?:["']| \()`)
)

func (m manifest) parse(name string, data []byte) (err error) {
	var document any // each of these files has keys of its own
	switch {
	case hasName("{*.json,*.jsonc,composer.lock}", name):
		err = json.Unmarshal(jsonExtras.ReplaceAll(data, []byte("$1$2")), &document)
	case hasName("{*.toml,Pipfile}", name):
		// Only a comment or a description would be in another encoding.
		err = toml.Unmarshal([]byte(strings.ToValidUTF8(string(data), "?")), &document)
	case hasName("*.{yml,yaml}", name):
		err = yaml.Unmarshal(data, &document)
	case hasName("{Gemfile*,*.gemspec}", name):
		for _, match := range gemLine.FindAllSubmatch(data, -1) {
			m["gem"] = append(m["gem"], string(match[1]))
		}
	case hasName("*.xml{,.dist}", name):
		err = m.addXML(data)
	case hasName("*.txt", name):
		for line := range strings.Lines(string(data)) {
			m["line"] = append(m["line"], strings.TrimSpace(line))
		}
	default:
		m.addINI(string(data))
	}
	if err == nil && document != nil {
		m.add("", document)
	}
	return err
}

func (m manifest) add(key string, value any) {
	if _, known := m[key]; !known {
		m[key] = nil
	}
	switch value := value.(type) {
	case map[string]any:
		for name, inner := range value {
			m.add(strings.TrimPrefix(key+"."+name, "."), inner)
		}
	case []any:
		for _, item := range value {
			m.add(key, item)
		}
	default:
		m[key] = append(m[key], fmt.Sprint(value))
	}
}

// addINI adds sections and their keys, without values.
func (m manifest) addINI(text string) {
	var section string
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if end := strings.LastIndex(line, "]"); strings.HasPrefix(line, "[") && end > 0 {
			section = strings.TrimSpace(line[1:end])
			m[section] = nil
		} else if key := leadingWord.FindString(line); key != "" {
			m[section+"."+key] = nil
		}
	}
}

// addXML adds the names of elements.
func (m manifest) addXML(data []byte) error {
	decoder := xml.NewDecoder(bytes.NewReader(bytes.ToValidUTF8(data, nil)))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if start, ok := token.(xml.StartElement); ok {
			m[start.Name.Local] = nil
		}
	}
}
