package tool

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"
)

//go:embed analysers/*.yml
var analyserFiles embed.FS

// An entry is the data file of one analyser. Parsing all entries would take longer than a small check does, so each
// is parsed when it is first needed, and a question to the whole catalogue parses only the keys that answer it.
type entry struct {
	name, text string
	profile    func() *Profile
}

// entries returns the catalogue in the order of the files' names.
var entries = sync.OnceValue(func() []*entry {
	files := must(fs.ReadDir(analyserFiles, "analysers"))
	all := make([]*entry, len(files))
	for i, file := range files {
		text := must(analyserFiles.ReadFile(path.Join("analysers", file.Name())))
		e := &entry{name: strings.TrimSuffix(file.Name(), ".yml"), text: string(text)}
		e.profile = sync.OnceValue(func() *Profile { return must(parse(e.name, e.text)) })
		all[i] = e
	}
	return all
})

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

func parse(name, text string) (*Profile, error) {
	p := &Profile{Name: name}
	if err := decodeStrictly(withoutUsage(text), p); err != nil {
		return nil, fmt.Errorf("analysers/%s.yml: %w", name, err)
	}
	return p, nil
}

// section returns a top-level key with its value as they stand in the file, or "" if the entry lacks the key.
func (e *entry) section(key string) string {
	start := strings.Index(e.text, "\n"+key+":") + 1
	if start == 0 {
		return ""
	}
	end := start
	for line := range strings.Lines(e.text[start:]) {
		isNextKey := end > start && 'a' <= line[0] && line[0] <= 'z'
		if isNextKey {
			break
		}
		end += len(line)
	}
	return e.text[start:end]
}

// partial returns a profile for each entry that has the top-level key. Only that key and the name are filled in.
func partial(key string) (profiles []*Profile) {
	for _, e := range entries() {
		if text := e.section(key); text != "" {
			profiles = append(profiles, must(parse(e.name, text)))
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

// Named returns the profile of the analyser that has the name, in any case, or else Generic.
func Named(name string) *Profile {
	name = strings.ToLower(name)
	for _, e := range entries() {
		if e.name == name || strings.Contains(e.section("names"), name) && slices.Contains(e.profile().Names, name) {
			return e.profile()
		}
	}
	return Generic
}
