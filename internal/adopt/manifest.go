package adopt

import (
	"bytes"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"go.yaml.in/yaml/v3"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// manifest is a file of any syntax as the values of its keys. A nested key is joined with dots, as in "tool.x".
type manifest map[string][]string

// find returns the first file of a folder that shows one of the signs, or "".
func (t *tree) find(dir string, signs ...tool.Sign) string {
	for _, s := range signs {
		for _, name := range t.named(dir, s.File) {
			if t.shows(name, s) {
				return name
			}
		}
	}
	return ""
}

// findAround is like find, but goes on to the folders around dir.
func (t *tree) findAround(dir string, signs ...tool.Sign) string {
	for _, outer := range upwards(dir) {
		if name := t.find(outer, signs...); name != "" {
			return name
		}
	}
	return ""
}

// leadingWord takes "x" from "x>=0.4" and from "x@9.1.0".
var leadingWord = lazy.New(`^[\w./-]+`)

// shows reports whether a file has the key and the word that a sign asks for.
func (t *tree) shows(name string, s tool.Sign) bool {
	if s.Key == "" {
		return true
	}
	hasWord := func(value string) bool { return strings.EqualFold(leadingWord().FindString(value), s.Word) }
	// A slash in a key, as in a package's name, must not stop a wildcard.
	glob := strings.ReplaceAll(s.Key, "/", " ")
	for key, values := range t.manifest(name, s.Syntax) {
		fits, _ := path.Match(glob, strings.ReplaceAll(key, "/", " "))
		if fits && (s.Word == "" || slices.ContainsFunc(values, hasWord)) {
			return true
		}
	}
	return false
}

// manifest reads a file once. If syntax is "", the file's extension decides.
func (t *tree) manifest(name, syntax string) manifest {
	if m, known := t.manifests[name]; known {
		return m
	}
	m := manifest{}
	t.manifests[name] = m
	data, err := t.text(name)
	if err == nil {
		extension := path.Ext(strings.TrimSuffix(name, ".dist"))
		err = m.parse(cmp.Or(syntax, syntaxOfExtension[extension], "ini"), data)
	}
	if err != nil {
		t.unreadable(name, err)
	}
	return m
}

var syntaxOfExtension = map[string]string{
	".json": "json", ".jsonc": "json", ".toml": "toml", ".yml": "yaml", ".yaml": "yaml", ".xml": "xml", ".txt": "lines",
}

var (
	// jsonExtras matches the comments and trailing commas that some JSON files have. Its two groups are what must
	// stay: a string, in which nothing is a comment, and the bracket after a comma.
	jsonExtras = lazy.New(`("(?:[^"\\]|\\.)*")|//.*|/\*(?s:.*?)\*/|,(?:\s|//.*\n|/\*(?s:.*?)\*/)*([}\]])`)
	gemLine    = lazy.New(`(?m)^(?:\s*(?:gem|\w+\.add_\w*dependency)[ (]+["']| {4})([\w-]+)(?:["']| \()`)
)

var errUnknownSyntax = errors.New("the catalogue names a syntax that has no reader")

func (m manifest) parse(syntax string, data []byte) (err error) {
	var document any // each of these files has keys of its own
	switch syntax {
	case "json":
		err = json.Unmarshal(jsonExtras().ReplaceAll(data, []byte("$1$2")), &document)
	case "toml":
		// Only a comment or a description would be in another encoding.
		err = toml.Unmarshal([]byte(strings.ToValidUTF8(string(data), "?")), &document)
	case "yaml":
		err = yaml.Unmarshal(data, &document)
	case "gemfile":
		for _, match := range gemLine().FindAllSubmatch(data, -1) {
			m["gem"] = append(m["gem"], string(match[1]))
		}
	case "xml":
		err = m.addXML(data)
	case "lines":
		for line := range strings.Lines(string(data)) {
			m["line"] = append(m["line"], strings.TrimSpace(line))
		}
	case "ini":
		m.addINI(string(data))
	default:
		err = errUnknownSyntax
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
		} else if key := leadingWord().FindString(line); key != "" {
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
		}
		if err != nil {
			return err
		}
		if start, ok := token.(xml.StartElement); ok {
			m[start.Name.Local] = nil
		}
	}
}
