package adopt

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/hunkgate/hunkgate/internal/plain"
)

// section is a tool in the settings file.
type section struct {
	// name is its key, source the file that it comes from, and recipe the name of the recipe, if one made it.
	name, source, recipe string

	Directory       string   `yaml:"directory,omitempty"`
	Run             string   `yaml:"run,omitempty"`
	Engine          string   `yaml:"engine,omitempty"`
	EngineConfig    any      `yaml:"engine-config,omitempty"`
	Format          string   `yaml:"format,omitempty"`
	Errorformat     []string `yaml:"errorformat,omitempty"`
	Files           []string `yaml:"files,omitempty,flow"`
	ConfigFiles     []string `yaml:"config-files,omitempty,flow"`
	Exclude         []string `yaml:"exclude,omitempty,flow"`
	Ignore          []string `yaml:"ignore,omitempty,flow"`
	DefaultSeverity string   `yaml:"default-severity,omitempty"`
	FailOn          string   `yaml:"fail-on,omitempty"`
}

func settingsFile(exclude []string, sections []section) ([]byte, error) {
	file := struct {
		Version int                `yaml:"version"`
		Exclude []string           `yaml:"exclude,omitempty"`
		Tools   map[string]section `yaml:"tools,omitempty"`
	}{1, exclude, map[string]section{}}
	for _, s := range sections {
		file.Tools[s.name] = s
	}
	return encode("# The analysers that hunkgate run starts, on a laptop and in CI.\n", file)
}

func encode(comment string, value any) ([]byte, error) {
	b := bytes.NewBufferString(comment)
	encoder := yaml.NewEncoder(b)
	encoder.SetIndent(2)
	if err := encoder.Encode(value); err != nil {
		return nil, err
	}
	err := encoder.Close()
	return b.Bytes(), err
}

// refusal returns why hunkgate would not load a part of the settings, or "".
func (p *planner) refusal(exclude []string, sections ...section) string {
	data, err := settingsFile(exclude, sections)
	if err == nil {
		err = p.check(data)
	}
	if err == nil {
		return ""
	}
	return plain.Cut(err.Error(), maxReasonLength)
}

// keepValid gives each section a name of its own, and drops those that would keep the file from loading.
func (p *planner) keepValid() {
	var valid []section
	for _, s := range p.sections {
		base := strings.Join(strings.Fields(plain.Line(strings.ToValidUTF8(s.name, ""))), "-")
		s.name = base
		isTaken := func(other section) bool { return strings.EqualFold(other.name, s.name) }
		for n := 2; slices.ContainsFunc(valid, isTaken); n++ {
			s.name = fmt.Sprint(base, "-", n)
		}
		if reason := p.refusal(nil, s); reason != "" {
			p.notef("%s: %s was left out: %s.", s.source, s.name, reason)
			continue
		}
		valid = append(valid, s)
	}
	p.sections = valid
}
