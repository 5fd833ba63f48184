package tool

import (
	"cmp"
	"fmt"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/testing/golden"
)

func TestEveryRecipeIsValid(t *testing.T) {
	for _, r := range Recipes() {
		t.Run(r.Name, func(t *testing.T) {
			language := LanguageNamed(r.Language)
			isRival := func(other Recipe) bool { return other.Name == r.Unless }
			for fault, found := range map[string]bool{
				"its analyser has no entry":             Named(r.Name).Name != r.Name,
				"its language is not known":             language.Name != r.Language,
				"its toolchain is not known":            LanguageNamed(r.Toolchain).Name != r.Toolchain,
				"its reach is not known":                !slices.Contains([]Reach{Folder, Subtree, Module, Repository}, r.Reach),
				"its language has no modules":           r.Reach == Module && language.Module == "",
				"its language cannot install a package": r.Package != "" && language.Install == "",
				"nothing installs it":                   r.Package == "" && r.Install == "" && !r.BuiltIn,
				"unless names no recipe":                r.Unless != "" && !slices.ContainsFunc(Recipes(), isRival),
			} {
				if found {
					t.Error(fault)
				}
			}
			checkSigns(t, Sign{File: r.Configs}, Sign{File: r.AlsoReads})
			checkSigns(t, r.Sections...)
			checkCommand(t, r.Run, r.Files)
			for _, v := range r.Variants {
				checkSigns(t, v.When)
				checkCommand(t, v.Run, r.Files)
			}
		})
	}
}

func checkCommand(t *testing.T, run, files string) {
	t.Helper()
	switch {
	case run == "":
		t.Error("it has no command")
	case !strings.Contains(run, "{files}"):
	case files == "":
		t.Errorf("%q would get every file; set files", run)
	case !slices.Contains(strings.Fields(run), "{files}"):
		t.Errorf("{files} is no word of its own in %q", run)
	}
}

func checkSigns(t *testing.T, signs ...Sign) {
	t.Helper()
	for _, s := range signs {
		subfolder, name := path.Split(s.File)
		if strings.ContainsAny(subfolder, "*?[{") || !doublestar.ValidatePattern(name) {
			t.Errorf("%q is not a glob for a name, after an optional literal subfolder", s.File)
		}
		if _, err := path.Match(s.Key, ""); err != nil {
			t.Errorf("the key %q: %v", s.Key, err)
		}
		if s.Word != "" && s.Key == "" {
			t.Errorf("%+v has a word but no key", s)
		}
	}
}

func TestEveryManagerIsValid(t *testing.T) {
	var listed []string
	for _, l := range Languages() {
		for _, name := range l.Managers {
			if _, known := managers()[name]; !known {
				t.Errorf("%s lists the manager %s, which has no file", l.Name, name)
			}
		}
		listed = append(listed, l.Managers...)
	}
	for name, m := range managers() {
		checkSigns(t, slices.Concat(m.Manifests, m.Hooks)...)
		for _, p := range m.Projects {
			checkSigns(t, p.When)
		}
		for _, glob := range m.LockFiles {
			checkSigns(t, Sign{File: glob})
		}
		if len(m.Projects) > 0 && !slices.Contains(listed, name) {
			t.Errorf("no language lists %s, so its projects would never be found", name)
		}
	}
}

func TestUsageIsNoPartOfTheProfile(t *testing.T) {
	e := newEntry("x", "title: X\nrecipes:\n  - run: x\n# Why.\ncaches: [.x]\nkind: linter\n")
	if got, want := e.withoutUsage(), "title: X\nkind: linter\n"; got != want {
		t.Errorf("the profile is parsed from %q, want %q", got, want)
	}
	if got := e.usage("caches"); !slices.Equal(got.Caches, []string{".x"}) || got.Recipes != nil {
		t.Errorf("got %+v, want only the caches", got)
	}
}

func TestIsLockFile(t *testing.T) {
	for file, want := range map[string]bool{
		"web/package-lock.json": true, "Gemfile.lock": true, "bun.lockb": true, "gradle.lockfile": true,
		".terraform.lock.hcl": true, "go.sum": true, "Dev-Requirements.txt": true, ".python-version": true,
		"rust-toolchain.toml": true, "package.json": false, "clock.json": false, "a.lock/main.go": false,
	} {
		if got := IsLockFile(file); got != want {
			t.Errorf("IsLockFile(%q) = %v, want %v", file, got, want)
		}
	}
}

func TestManualListsTheRecipes(t *testing.T) {
	const (
		file   = "../../docs/init.md"
		header = "| Language | Tried with the real tool | Supported, but not tried |\n|---|---|---|\n"
	)
	page, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, found := strings.Cut(string(page), header)
	if !found {
		t.Fatalf("%s has no table that starts with %q", file, header)
	}
	_, after, _ := strings.Cut(rest, "\n\n")
	table := header
	for _, l := range append(Languages(), Language{Title: "other"}) {
		table += recipeRow(l)
	}
	golden.Check(t, file, before+table+"\n"+after)
}

func recipeRow(l Language) string {
	byTried := map[bool][]string{}
	for _, r := range Recipes() {
		if r.Language != l.Name {
			continue
		}
		title := cmp.Or(r.Title, Named(r.Name).Title)
		if r.HasDefaults {
			title += `\*`
		}
		byTried[r.Tried] = append(byTried[r.Tried], title)
		for _, v := range r.Variants {
			if v.Title != "" {
				byTried[v.Tried] = append(byTried[v.Tried], v.Title)
			}
		}
	}
	if len(byTried) == 0 {
		return ""
	}
	title := strings.ToUpper(l.Title[:1]) + l.Title[1:]
	return fmt.Sprintf("| %s | %s | %s |\n", title, strings.Join(byTried[true], ", "), strings.Join(byTried[false], ", "))
}
