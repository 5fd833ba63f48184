package adopt

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// use is a recipe applied to the folder where its tool is to run. Run and Install are the commands for that folder.
type use struct {
	tool.Recipe
	dir string
	// source is the file that shows that the tool is used.
	source string
	// configured is unset if the source is only a dependency or a hook.
	configured bool
	// project is the one around dir, and provider the one that depends on the tool, which may be further out.
	project, provider project
}

// detect returns the tools that the repository configures, such that no file is checked twice by one of them.
func (t *tree) detect() (uses []use) {
	has := func(name, dir string) bool {
		return slices.ContainsFunc(uses, func(u use) bool { return u.Name == name && u.dir == dir })
	}
	for _, recipe := range t.recipes {
		for _, u := range t.withoutIncluded(withoutOverlaps(t.usesOf(recipe))) {
			if !has(u.Name, u.dir) {
				uses = append(uses, u)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(uses), func(u use) bool {
		replaced := has(u.Unless, u.dir)
		if replaced && !u.BuiltIn {
			t.notef("%s: %s was left out in favour of %s.", u.source, u.Name, u.Unless)
		}
		return replaced
	})
}

func (t *tree) usesOf(recipe tool.Recipe) (uses []use) {
	dirs := t.dirs
	if recipe.Reach == tool.Repository {
		dirs = []string{"."}
	}
	for _, dir := range dirs {
		source, configured := t.evidence(recipe, dir)
		if source == "" {
			continue
		}
		if !isLiteral(dir) {
			t.notef("%s was left out, since the name %q has a character with a meaning in globs or workflows.", source, dir)
			continue
		}
		u := t.newUse(recipe, dir, source)
		u.configured = configured
		uses = append(uses, u)
	}
	return uses
}

// withoutOverlaps drops the uses of one tool that another makes needless. Outer uses must come before inner ones.
func withoutOverlaps(uses []use) (kept []use) {
	for _, u := range uses {
		if !slices.ContainsFunc(kept, u.isCoveredBy) && !slices.ContainsFunc(uses, u.givesWayTo) {
			kept = append(kept, u)
		}
	}
	return kept
}

// isCoveredBy reports whether the run in an outer folder checks u's files as u would.
func (u use) isCoveredBy(outer use) bool {
	if !isBelow(u.dir, outer.dir) {
		return false
	}
	if u.Reach == tool.Subtree {
		hasOwnInstallation := u.provider.InstallStep != "" && u.provider.dir != outer.provider.dir
		return !hasOwnInstallation
	}
	return u.Reach == tool.Folder && !u.configured
}

// givesWayTo reports whether u is only a dependency for an inner use. A monorepo often depends on a tool at its root,
// and configures it in each package.
func (u use) givesWayTo(inner use) bool {
	return u.Reach == tool.Folder && !u.configured && inner.configured && isBelow(inner.dir, u.dir)
}

// withoutIncluded drops the uses whose configuration another includes. Of two that include each other, the first stays.
func (t *tree) withoutIncluded(uses []use) []use {
	var included []string
	for _, u := range uses {
		if read, ok := includeReaders[u.Includes]; ok && !slices.Contains(included, u.source) {
			included = append(included, read(t, u.source)...)
		}
	}
	return slices.DeleteFunc(uses, func(u use) bool { return slices.Contains(included, u.source) })
}

// evidence returns the file which shows that a tool is used in a folder, and whether that file configures it.
func (t *tree) evidence(recipe tool.Recipe, dir string) (source string, configured bool) {
	language := tool.LanguageNamed(recipe.Language)
	configs := append([]tool.Sign{{File: recipe.Configs}}, recipe.Sections...)
	if recipe.Reach == tool.Module {
		module := t.moduleFile(language, dir)
		if module == "" || recipe.BuiltIn {
			return module, true
		}
		return t.findAround(dir, configs...), true
	}
	if name := t.find(dir, configs...); name != "" {
		return name, true
	}
	if !recipe.HasDefaults && recipe.Configs != "" {
		return "", false
	}
	signs := tool.Hooks(recipe.Name)
	if recipe.HasDefaults && recipe.Package != "" {
		signs = append(signs, language.Declares(recipe.Package)...)
	}
	// A lock file also lists what other packages bring along.
	signs = slices.DeleteFunc(signs, func(s tool.Sign) bool { return path.Ext(s.File) == ".lock" })
	return t.find(dir, signs...), false
}

// newUse picks a recipe's commands for a folder.
func (t *tree) newUse(recipe tool.Recipe, dir, source string) use {
	language := tool.LanguageNamed(recipe.Language)
	u := use{Recipe: recipe, dir: dir, source: source, project: t.projectOf(language, dir)}
	u.provider = u.project
	t.applyVariant(&u)

	exec := strings.ReplaceAll(u.project.Exec, "{project}", pathUp(dir, u.project.dir))
	if u.Package != "" {
		manifest := t.findAround(dir, language.Declares(u.Package)...)
		declared := manifest != ""
		if declared {
			u.provider = t.projectOf(language, path.Dir(manifest))
			if path.Dir(manifest) != dir {
				exec += u.project.OuterFlag
			}
		}
		// A manager that starts no programs may also leave out optional dependencies, such as this tool.
		if !declared || exec == "" {
			u.Install = strings.ReplaceAll(language.Install, "{package}", u.Package)
		}
		if !declared && !u.project.FindsUndeclared {
			exec = ""
		}
	}
	u.Run = strings.ReplaceAll(u.Run, "{exec}", exec)
	return u
}

func (t *tree) applyVariant(u *use) {
	for _, v := range u.Variants {
		if t.find(u.dir, v.When) == "" && t.find(path.Dir(u.source), v.When) == "" {
			continue
		}
		u.Run = v.Run
		u.Install = cmp.Or(v.Install, u.Install)
		if v.Caveat != "" {
			t.notef("%s: %s.", u.source, v.Caveat)
		}
		return
	}
}

// sectionFor returns the settings for one of the uses.
func (t *tree) sectionFor(u use, uses []use) section {
	s := section{
		name: u.Name, source: u.source, recipe: u.Name,
		Run: u.Run, Format: u.Format, FailOn: u.FailOn, ConfigFiles: t.configFiles(u),
	}
	if u.dir != "." {
		s.name += "-" + strings.ReplaceAll(u.dir, "/", "-")
		s.Directory = u.dir
	}
	isFormatter := u.Format == "diff"
	if isFormatter {
		s.DefaultSeverity = "error" // a diff has no severity, and most formatters exit with 0 after printing one
	}
	if u.Files != "" {
		s.Files = []string{u.Files}
		s.Exclude = slices.Clone(t.foreign)
	}
	if u.Files == "**" && u.dir == "." {
		// Their style must not fail the pull request that adds them.
		s.Exclude = append(s.Exclude, SettingsName, WorkflowName)
	}
	// A linter of modules stops at an inner module by itself, but a formatter goes by folders.
	entersInnerUses := u.Reach != tool.Module || isFormatter
	for _, inner := range uses {
		if entersInnerUses && inner.Name == u.Name && isBelow(inner.dir, u.dir) {
			s.Exclude = append(s.Exclude, inner.dir)
		}
	}
	return s
}

// configFiles returns globs for the files that configure a tool, as seen from its folder.
func (t *tree) configFiles(u use) (globs []string) {
	if u.ConfigsAreCode {
		return nil
	}
	signs := append([]tool.Sign{{File: u.Configs}, {File: u.AlsoReads}}, u.Sections...)
	readsInnerConfigs := u.Reach == tool.Subtree || u.Reach == tool.Module
	for _, dir := range t.dirs {
		var prefix string
		switch {
		case dir == u.dir || isBelow(u.dir, dir):
			prefix = pathUp(u.dir, dir)
		case isBelow(dir, u.dir) && readsInnerConfigs:
			prefix = strings.TrimPrefix(dir, u.dir+"/") + "/"
		default:
			continue
		}
		for _, s := range signs {
			for _, name := range t.named(dir, s.File) {
				if isLiteral(name) && t.shows(name, s) {
					globs = appendNew(globs, prefix+strings.TrimPrefix(name, dir+"/"))
				}
			}
		}
	}
	return globs
}
