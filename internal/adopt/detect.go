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
	source string
	// configured is unset if only a dependency or a hook shows it.
	configured bool
	// project is the one around dir, and provider the one that depends on the tool, which may be further out.
	project, provider project
}

// detect returns the tools that the repository configures, such that no file is checked twice by one of them.
func (t *tree) detect() (uses []use) {
	has := func(name, dir string) bool {
		return slices.ContainsFunc(uses, func(u use) bool { return u.name == name && u.dir == dir })
	}
	for _, tool := range tools {
		for _, u := range t.withoutIncluded(withoutOverlaps(t.usesOf(tool))) {
			if !has(u.name, u.dir) {
				uses = append(uses, u)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(uses), func(u use) bool {
		replaced := has(u.unless, u.dir)
		if replaced && !u.builtIn {
			t.notef("%s: %s was left out in favour of %s.", u.source, u.name, u.unless)
		}
		return replaced
	})
}

func (t *tree) usesOf(tool tool) (uses []use) {
	for _, dir := range t.dirs {
		switch source, configured := t.evidence(tool, dir); {
		case source == "":
		case !isLiteral(dir):
			t.notef("%s was left out, since the name %q has a character with a meaning in globs or workflows.", source, dir)
		default:
			u := t.newUse(tool, dir, source)
			u.configured = configured
			uses = append(uses, u)
		}
	}
	return uses
}

// withoutOverlaps takes the uses of one tool, the outer ones first.
func withoutOverlaps(uses []use) (kept []use) {
	for _, u := range uses {
		coversIt := func(outer use) bool {
			sameInstall := outer.provider.dir == u.provider.dir || u.provider.install == ""
			return isBelow(u.dir, outer.dir) && (u.reach == subtree && sameInstall || u.reach == folder && !u.configured)
		}
		// A monorepo often depends on a tool at its root, and configures it in each package.
		replacesIt := func(inner use) bool {
			return u.reach == folder && !u.configured && inner.configured && isBelow(inner.dir, u.dir)
		}
		if !slices.ContainsFunc(kept, coversIt) && !slices.ContainsFunc(uses, replacesIt) {
			kept = append(kept, u)
		}
	}
	return kept
}

// withoutIncluded drops the uses whose configuration another one includes. Of those that include each other, the first stays.
func (t *tree) withoutIncluded(uses []use) []use {
	var included []string
	for _, u := range uses {
		if u.includes != nil && !slices.Contains(included, u.source) {
			included = append(included, u.includes(t, u.source)...)
		}
	}
	return slices.DeleteFunc(uses, func(u use) bool { return slices.Contains(included, u.source) })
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
	signs = []sign{preCommitHook(tool.name), preCommitHook(tool.name + "-docker")}
	if tool.hasDefaults && tool.pkg != "" {
		signs = append(signs, tool.ecosystem.declares(tool.pkg)...)
	}
	// A lock file also lists what other packages bring along.
	signs = slices.DeleteFunc(signs, func(s sign) bool { return path.Ext(s.file) == ".lock" })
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
			if v.caveat != "" {
				t.notef("%s: %s.", source, v.caveat)
			}
			break
		}
	}
	u.provider = u.project
	exec := u.project.execIn(dir)
	if e := tool.ecosystem; tool.pkg != "" {
		manifest := t.findAround(dir, e.declares(tool.pkg)...)
		declared := manifest != ""
		if declared {
			u.provider = t.projectOf(e, path.Dir(manifest))
			if path.Dir(manifest) != dir {
				exec += u.project.outerFlag
			}
		}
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
	if u.files == allFiles && u.dir == "." {
		s.Exclude = append(s.Exclude, SettingsName, WorkflowName) // their style must not fail the pull request that adds them
	}
	for _, inner := range uses {
		if inner.name == u.name && isBelow(inner.dir, u.dir) && (u.reach != module || u.format == "diff") {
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
