package adopt

import (
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// exclusions has the key of version 2 of Code Climate's file, and that of version 1.
type exclusions struct {
	Patterns texts `yaml:"exclude_patterns"`
	Paths    texts `yaml:"exclude_paths"`
}

type codeClimatePlugin struct {
	Enabled    *bool
	Channel    string
	Config     any
	Checks     map[string]struct{ Enabled *bool }
	Exclusions exclusions `yaml:",inline"`
	Others     otherKeys  `yaml:",inline"`
}

// convertCodeClimate adds a section for each enabled plugin, and takes over the excluded paths.
func (p *planner) convertCodeClimate() {
	var file struct {
		Version          string
		Plugins, Engines map[string]yaml.Node
		Exclusions       exclusions `yaml:",inline"`
		Others           otherKeys  `yaml:",inline"`
	}
	source := p.readYAML(".codeclimate.{yml,yaml,json}", &file)
	if source == "" {
		return
	}
	p.noteOthers(source, file.Others)
	p.notef("%s: Code Climate's built-in maintainability checks are no plugin, and were not carried over.", source)
	p.exclude = p.globs(source, file.Exclusions)
	for _, plugins := range []map[string]yaml.Node{file.Plugins, file.Engines} {
		for _, name := range slices.Sorted(maps.Keys(plugins)) {
			plugin, err := decodePlugin(plugins[name])
			if err != nil {
				p.unreadable(source+": "+name, err)
				continue
			}
			if plugin.Enabled == nil || *plugin.Enabled {
				p.addPlugin(source, name, plugin)
			}
		}
	}
}

// decodePlugin reads a plugin's settings, which may be just true or false.
func decodePlugin(node yaml.Node) (plugin codeClimatePlugin, err error) {
	var enabled *bool
	if node.Decode(&enabled) == nil {
		return codeClimatePlugin{Enabled: enabled}, nil
	}
	err = node.Decode(&plugin)
	return plugin, err
}

// addPlugin adds an engine. If the repository has the analyser itself, that gets the plugin's exclusions instead.
func (p *planner) addPlugin(source, name string, plugin codeClimatePlugin) {
	where := source + ": " + name
	p.noteOthers(where, plugin.Others)
	s := section{
		name: name, source: source,
		Engine: "codeclimate/codeclimate-" + name, EngineConfig: plugin.Config,
		Exclude: p.globs(where, plugin.Exclusions),
		FailOn:  "info", // Code Climate failed on a new issue of any severity
	}
	if plugin.Channel != "" && plugin.Channel != "stable" {
		s.Engine += ":" + plugin.Channel
	}
	for _, check := range slices.Sorted(maps.Keys(plugin.Checks)) {
		if enabled := plugin.Checks[check].Enabled; enabled != nil && !*enabled {
			s.Ignore = append(s.Ignore, check)
		}
	}
	i := slices.IndexFunc(p.sections, func(own section) bool { return own.recipe == name && own.Directory == "" })
	if i < 0 {
		p.sections = append(p.sections, s)
		p.notef("%s: engines need Docker or Podman. Their images were not looked up, so check the names.", source)
		return
	}
	own := &p.sections[i]
	own.Exclude = appendNew(own.Exclude, s.Exclude...)
	own.Ignore = s.Ignore
	p.notef("%s: the repository's own %s runs in place of the engine, without the plugin's channel and config.", where, name)
}

func (p *planner) globs(where string, e exclusions) (globs []string) {
	for _, pattern := range slices.Concat(e.Patterns, e.Paths) {
		glob := strings.Trim(strings.TrimPrefix(strings.TrimSpace(pattern), "./"), "/")
		if rest, anywhere := strings.CutPrefix(glob, "**."); anywhere {
			glob = "**/*." + rest
		}
		if reason := p.refusal([]string{glob}); reason != "" {
			p.notef("%s: the pattern %q was left out: %s.", where, pattern, reason)
		} else if glob != "" {
			globs = appendNew(globs, glob)
		}
	}
	return globs
}
