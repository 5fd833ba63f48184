package adopt

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

// use is a tool in the folder where it is to run. Its command is that of the variant which applies there.
type use struct {
	tool
	dir string
	// source is the file that shows it.
	source  string
	project project
}

// detect returns the tools that the repository configures, such that no file is checked twice by one of them.
func (t *tree) detect() []use {
	var all []use
	for _, tool := range tools {
		all = append(all, t.usesOf(tool)...)
	}
	return slices.DeleteFunc(slices.Clone(all), func(u use) bool {
		return slices.ContainsFunc(all, func(other use) bool { return other.name == u.unless && other.dir == u.dir })
	})
}

func (t *tree) usesOf(tool tool) (uses []use) {
	for _, dir := range t.dirs {
		source, configured := t.evidence(tool, dir)
		if source == "" {
			continue
		}
		if !isLiteral(dir) {
			t.notef("%s was left out, since its folder's name has a character that globs or workflows give a meaning.", source)
			continue
		}
		u := t.newUse(tool, dir, source)
		covers := func(outer use) bool {
			return isBelow(dir, outer.dir) && (tool.reach == subtree && outer.project.dir == u.project.dir ||
				tool.reach == subtree && u.project.install == "" || tool.reach != module && !configured)
		}
		if !slices.ContainsFunc(uses, covers) {
			uses = append(uses, u)
		}
	}
	if tool.name != "tsc" {
		return uses
	}
	var built []string
	for _, u := range uses {
		if !slices.Contains(built, u.source) {
			built = append(built, slices.DeleteFunc(t.references(u.source), func(name string) bool { return name == u.source })...)
		}
	}
	return slices.DeleteFunc(uses, func(u use) bool { return slices.Contains(built, u.source) })
}

// evidence returns the file which shows that a tool is used in a folder, and whether that file configures it.
func (t *tree) evidence(tool tool, dir string) (source string, configured bool) {
	signs := append([]sign{{file: tool.configs}}, tool.sections...)
	if tool.reach == module {
		name := t.find(dir, sign{file: tool.ecosystem.module})
		switch {
		case name == "" || t.workspaceOf(tool.ecosystem, dir) != dir || !t.hasSources(tool.ecosystem, dir):
			return "", false
		case tool.builtIn:
			return name, true
		}
		return t.findAround(dir, signs...), true
	}
	if name := t.find(dir, signs...); name != "" {
		return name, true
	}
	if !tool.hasDefaults && tool.configs != "" {
		return "", false
	}
	signs = []sign{{".pre-commit-config.yaml", "repos.hooks.id", tool.name}}
	if tool.hasDefaults && tool.pkg != "" {
		signs = append(signs, tool.ecosystem.declares(tool.pkg)...)
	}
	return t.find(dir, signs...), false
}

// hasSources tells a module with code from one that only pins tools, in which analysers fail.
func (t *tree) hasSources(e *ecosystem, dir string) bool {
	return slices.ContainsFunc(t.files, func(name string) bool {
		return isBelow(name, dir) && hasName(e.sources, name) && t.workspaceOf(e, path.Dir(t.findAround(path.Dir(name), sign{file: e.module}))) == dir
	})
}

func (t *tree) newUse(tool tool, dir, source string) use {
	u := use{tool: tool, dir: dir, source: source, project: t.projectOf(tool.ecosystem, dir)}
	for _, v := range tool.variants {
		if t.find(dir, v.when) != "" || t.find(path.Dir(source), v.when) != "" {
			u.run, u.install = v.run, cmp.Or(v.install, u.install)
			break
		}
	}
	exec := u.project.execIn(dir)
	if e := tool.ecosystem; tool.pkg != "" {
		declared := t.findAround(dir, e.declares(tool.pkg)...) != ""
		// Plain pip does not install optional groups, so the tool is named even if it is declared.
		if !declared || exec == "" {
			u.install = e.install + tool.pkg
		}
		// npx also finds a tool that another package brings along, or a global one.
		if !declared && exec != npx {
			exec = ""
		}
	}
	u.run = strings.ReplaceAll(u.run, "{exec}", exec)
	return u
}

// sectionFor returns the settings for one of the uses.
func (t *tree) sectionFor(u use, uses []use) section {
	s := section{name: u.name, source: u.source, tool: u.name, Run: u.run, Format: u.format, FailOn: u.failOn, ConfigFiles: t.configFiles(u)}
	if u.dir != "." {
		s.name, s.Directory = u.name+"-"+strings.ReplaceAll(u.dir, "/", "-"), u.dir
	}
	if u.format == "diff" {
		s.DefaultSeverity = "error" // a diff has no severity, and most formatters exit with 0 after printing one
	}
	if u.files != "" {
		s.Files, s.Exclude = []string{u.files}, slices.Clone(t.foreign)
	}
	for _, inner := range uses {
		if inner.name == u.name && isBelow(inner.dir, u.dir) && (u.reach != module || u.files != "") {
			s.Exclude = append(s.Exclude, inner.dir)
		}
	}
	return s
}

// configFiles returns globs for the files that configure a tool, as seen from its folder.
func (t *tree) configFiles(u use) (globs []string) {
	signs := append([]sign{{file: u.configs}, {file: u.alsoReads}}, u.sections...)
	for _, dir := range t.dirs {
		var prefix string
		switch {
		case dir == u.dir || isBelow(u.dir, dir):
			prefix = pathUp(u.dir, dir)
		case isBelow(dir, u.dir) && u.reach != folder:
			prefix = strings.TrimPrefix(dir, u.dir+"/") + "/"
		default:
			continue
		}
		for _, s := range signs {
			for _, name := range t.named(dir, s.file) {
				if isLiteral(name) && (s.key == "" || t.manifest(name).shows(s)) {
					globs = appendNew(globs, prefix+path.Base(name))
				}
			}
		}
	}
	return globs
}
