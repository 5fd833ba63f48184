package tool

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"
)

//go:embed analysers/*.yml
var analyserFiles embed.FS

// An entry is the data file of one analyser. Parsing all entries would take longer than a small check does, so each
// is parsed when it is first needed, and a question to the whole catalogue parses only the key that answers it.
type entry struct {
	name, text string
	number     uint8
	sections   []*section
	profile    func() *Profile
}

// A section is a top-level key with its value.
type section struct {
	key, text string
	once      sync.Once
	profile   *Profile
}

// entries returns the catalogue in the order of the files' names.
var entries = sync.OnceValue(func() []*entry { return entriesIn(analyserFiles, "analysers") })

func entriesIn(embedded embed.FS, dir string) []*entry {
	files := must(fs.ReadDir(embedded, dir))
	all := make([]*entry, len(files))
	for i, file := range files {
		text := string(must(embedded.ReadFile(dir + "/" + file.Name())))
		all[i] = newEntry(strings.TrimSuffix(file.Name(), ".yml"), text)
		all[i].number = uint8(i + 1)
	}
	return all
}

func newEntry(name, text string) *entry {
	e := &entry{name: name, text: text}
	e.profile = sync.OnceValue(func() *Profile { return must(e.parse(e.withoutUsage())) })
	e.split()
	return e
}

// split cuts the text before each line that starts with a key.
func (e *entry) split() {
	start, end := 0, 0
	for line := range strings.Lines(e.text) {
		end += len(line)
		if end < len(e.text) && (e.text[end] < 'a' || e.text[end] > 'z') {
			continue
		}
		text := e.text[start:end]
		key, _, _ := strings.Cut(text, ":")
		e.sections = append(e.sections, &section{key: key, text: text})
		start = end
	}
}

// must is for the embedded files, all of which a test reads.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// decodeStrictly decodes YAML, and refuses keys that the value has no field for.
func decodeStrictly(text string, value any) error {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	decoder.KnownFields(true)
	if err := decoder.Decode(value); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// parse decodes the entry's text, or a section of it.
func (e *entry) parse(text string) (*Profile, error) {
	p := &Profile{Name: e.name, number: e.number}
	if err := decodeStrictly(text, p); err != nil {
		return nil, fmt.Errorf("analysers/%s.yml: %w", e.name, err)
	}
	return p, nil
}

// find returns the section of a top-level key, or nil.
func (e *entry) find(key string) *section {
	for _, s := range e.sections {
		if s.key == key {
			return s
		}
	}
	return nil
}

// section returns a top-level key with its value as they stand in the file, or "" if the entry lacks the key.
func (e *entry) section(key string) string {
	if s := e.find(key); s != nil {
		return s.text
	}
	return ""
}

// part returns a profile in which only the name and one top-level key are filled in, or nil if the entry lacks the key.
func (e *entry) part(key string) *Profile {
	s := e.find(key)
	if s == nil {
		return nil
	}
	s.once.Do(func() { s.profile = must(e.parse(s.text)) })
	return s.profile
}

// mayList tells without parsing whether a key may have the word in one of its lists, which must be in brackets.
func (e *entry) mayList(key, word string) bool {
	text := e.section(key)
	for word != "" {
		_, rest, found := strings.Cut(text, word)
		if !found || rest == "" {
			break
		}
		if strings.IndexByte(`,]'"`, rest[0]) >= 0 {
			return true
		}
		text = rest
	}
	return false
}

// partial returns the part for a top-level key of each entry that has the key.
func partial(key string) (profiles []*Profile) {
	for _, e := range entries() {
		if p := e.part(key); p != nil {
			profiles = append(profiles, p)
		}
	}
	return profiles
}

// All returns every profile, in the order of their names. It parses the whole catalogue, which a check must not do.
func All() []*Profile {
	profiles := make([]*Profile, len(entries()))
	for i, e := range entries() {
		profiles[i] = e.profile()
	}
	return profiles
}
