package deps

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

type files = map[string]string

// gone is the text of a file that the change deletes.
const gone = "<gone>"

type scenario struct {
	base, change files
	// renames lead from old paths to new ones.
	renames map[string]string
	// installed are untracked files in the work tree, and ignored is git's list.
	installed, ignored string
}

// open writes the work tree. Its comparison notes in reads each file that it is asked for.
func (s scenario) open(t *testing.T, reads *[]string) (root string, since *repo.Comparison) {
	t.Helper()
	work := files{}
	maps.Copy(work, s.base)
	var entries []*repo.Entry
	for from, to := range s.renames {
		work[to] = work[from]
		work[from] = gone
		entries = append(entries, &repo.Entry{File: diffmap.File{OldPath: from, NewPath: to}})
	}
	for name, text := range s.change {
		work[name] = text
		e := &repo.Entry{}
		if _, existed := s.base[name]; existed {
			e.OldPath = name
		}
		if text != gone {
			e.NewPath = name
		}
		entries = append(entries, e)
	}
	for name := range strings.FieldsSeq(s.installed) {
		work[name] = ""
	}
	root = t.TempDir()
	for name, text := range work {
		if text == gone {
			continue
		}
		file := filepath.Join(root, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	reader := func(from files) repo.Reader {
		return func(_ context.Context, name string) ([]byte, error) {
			*reads = append(*reads, name)
			if text, ok := from[name]; ok {
				return []byte(text), nil
			}
			return nil, fs.ErrNotExist
		}
	}
	return root, repo.NewComparison(entries, reader(s.base), reader(work))
}

func (s scenario) run(t *testing.T) (all []Installation, reads []string) {
	t.Helper()
	root, since := s.open(t, &reads)
	all, err := Changed(t.Context(), root, since, strings.Fields(s.ignored))
	if err != nil {
		t.Fatal(err)
	}
	return all, reads
}

// describe gives an installation in one line, with the title of its installer in place of the command.
func describe(i Installation) string {
	command := i.Command
	for _, ecosystem := range tool.Ecosystems() {
		for _, installer := range ecosystem.Installers {
			if _, after, ok := strings.Cut(i.Command, installer.Run); ok {
				command = installer.Title + after
			}
		}
	}
	return fmt.Sprintf("%s: %q in %s for %v", i.Source, command, i.Folder, i.Into)
}

func needs(version string) string { return `{"dependencies": {"ms": "` + version + `"}}` }

func npmLock(version string) string {
	return `{"packages": {"node_modules/ms": {"version": "` + version + `"}}}`
}

func pyproject(requirement string) string {
	return "[project]\nname = 'app'\ndependencies = ['" + requirement + "']\n"
}

func with(all ...files) files {
	merged := files{}
	for _, some := range all {
		maps.Copy(merged, some)
	}
	return merged
}

func TestChanged(t *testing.T) {
	npm := func(folder, version string) files {
		return files{folder + "package.json": needs(version), folder + "package-lock.json": npmLock(version)}
	}
	removed := func(folder string) files {
		return files{folder + "package.json": gone, folder + "package-lock.json": gone}
	}
	node := func(base, change files) scenario {
		return scenario{base: base, change: change, installed: "node_modules/ms/index.js", ignored: "node_modules/"}
	}
	venv := func(base, change files) scenario {
		return scenario{base: base, change: change, installed: ".venv/pyvenv.cfg", ignored: ".venv/"}
	}
	lock := func(name, installed, ignored string) scenario {
		return scenario{base: files{name: "a = 1"}, change: files{name: "a = 2"}, installed: installed, ignored: ignored}
	}
	workspace := files{"package.json": `{"workspaces": ["packages/*"]}`, "packages/a/package.json": needs("1"), "yarn.lock": "1"}
	const (
		byNPM = `package-lock.json: "npm" in . for [node_modules]`
		berry = "# Generated\n__metadata:\n"
	)

	for name, c := range map[string]struct {
		scenario
		want []string
	}{
		"code alone":            {node(npm("", "1"), files{"a.js": "x"}), nil},
		"upgrade":               {node(npm("", "1"), npm("", "2")), []string{byNPM}},
		"nothing installed":     {scenario{base: npm("", "1"), change: npm("", "2")}, nil},
		"not ignored":           {scenario{base: npm("", "1"), change: npm("", "2"), installed: "node_modules/x"}, []string{byNPM}},
		"lock that is not JSON": {node(npm("", "1"), files{"package-lock.json": "<<<<<<<"}), []string{byNPM}},
		"lock removed":          {node(npm("", "1"), files{"package-lock.json": gone}), []string{byNPM}},
		"committed packages": {
			scenario{base: with(npm("", "1"), npm("node_modules/x/", "1")), change: with(npm("", "2"), npm("node_modules/x/", "2"))}, nil,
		},
		"stale lock": {node(npm("", "1"), files{"package.json": needs("2")}), []string{`package.json: "npm" in . for [node_modules]`}},
		"script": {
			node(npm("", "1"), files{"package.json": "\ufeff" + `{"scripts": {"a": "b"},` + "\r\n" + `"dependencies": {"ms": "1"}}`}), nil,
		},
		"setting":              {node(npm("", "1"), files{".npmrc": "legacy-peer-deps=true"}), []string{`.npmrc: "npm" in . for [node_modules]`}},
		"comment in a setting": {node(with(npm("", "1"), files{".npmrc": "a=b\n"}), files{".npmrc": "# Why\na=b\n"}), nil},
		"patch": {
			node(
				with(npm("", "1"), files{"package.json": `{"scripts": {"postinstall": "patch-package"}}`, "patches/ms.patch": "1"}),
				files{"patches/ms.patch": gone},
			),
			[]string{`patches/ms.patch: "npm && node_modules/.bin/patch-package --error-on-fail" in . for [node_modules]`},
		},
		"patch of something else": {node(npm("", "1"), files{"debian/patches/a.patch": "1"}), nil},
		"lone manifest": {
			node(files{"package.json": needs("1")}, files{"package.json": needs("2")}), []string{`package.json: "" in . for [node_modules]`},
		},
		"ignored lock": {
			scenario{
				base: files{"package.json": needs("1")}, change: files{"package.json": needs("2")},
				installed: "node_modules/x package-lock.json", ignored: "node_modules/ package-lock.json",
			},
			[]string{`package.json: "" in . for [node_modules]`},
		},
		"first lock":       {node(files{"package.json": needs("1")}, npm("", "1")), []string{`package-lock.json: "" in . for [node_modules]`}},
		"first manifest":   {node(nil, npm("", "1")), []string{`package-lock.json: "true" in . for [node_modules]`}},
		"first dependency": {node(files{"package.json": "{}"}, npm("", "1")), []string{`package-lock.json: "true" in . for [node_modules]`}},
		"another manager":  {node(npm("", "1"), files{"package-lock.json": gone, "pnpm-lock.yaml": "x"}), []string{byNPM}},
		"two locks": {
			scenario{
				base: with(npm("", "1"), files{"yarn.lock": ""}), change: npm("", "2"),
				installed: "node_modules/.package-lock.json", ignored: "node_modules/",
			},
			[]string{byNPM},
		},
		"pnpm": {lock("pnpm-lock.yaml", "node_modules/x", "node_modules/"), []string{`pnpm-lock.yaml: "pnpm" in . for [node_modules]`}},
		"Bun":  {lock("bun.lockb", "node_modules/x", "node_modules/"), []string{`bun.lockb: "Bun" in . for [node_modules]`}},
		"Plug'n'Play": {
			scenario{
				base: files{"yarn.lock": berry}, change: files{"yarn.lock": berry + "x"},
				installed: ".pnp.cjs .pnp.loader.mjs .yarn/unplugged/x .yarn/cache/x", ignored: ".pnp.cjs .pnp.loader.mjs .yarn/",
			},
			[]string{`yarn.lock: "Yarn 2 and later" in . for [.pnp.cjs .pnp.loader.mjs .yarn/unplugged]`},
		},
		"committed Plug'n'Play": {lock("yarn.lock", ".pnp.cjs", ""), nil},
		"from Yarn 1 to 4": {
			scenario{base: files{"yarn.lock": "1"}, change: files{"yarn.lock": berry}, installed: ".pnp.cjs", ignored: ".pnp.cjs"},
			[]string{`yarn.lock: "Yarn 1" in . for [.pnp.cjs]`},
		},
		"workspace": {
			scenario{
				base:      with(workspace, npm("site/", "1"), files{"example/package.json": needs("1")}),
				change:    files{"packages/a/package.json": needs("2")},
				installed: "node_modules/x packages/a/node_modules/x site/node_modules/x example/node_modules/x",
				ignored:   "node_modules/ packages/a/node_modules/ site/node_modules/ example/node_modules/",
			},
			[]string{`packages/a/package.json: "Yarn 1" in . for [node_modules packages/a/node_modules]`},
		},
		"new member": {
			node(workspace, files{"packages/b/package.json": needs("1")}), []string{`packages/b/package.json: "Yarn 1" in . for [node_modules]`},
		},
		"manifest outside the workspace": {node(workspace, files{"example/package.json": needs("1")}), nil},
		"several projects": {
			scenario{
				base:      with(npm("a/", "1"), npm("b/", "1"), npm("c/", "1"), files{"a/uv.lock": "1"}),
				change:    with(npm("a/", "2"), npm("c/", "2"), npm("d/", "1"), files{"a/uv.lock": "2"}),
				installed: "a/node_modules/x b/node_modules/x c/node_modules/x d/node_modules/x a/.venv/pyvenv.cfg",
				ignored:   "a/node_modules/ b/node_modules/ c/node_modules/ d/node_modules/ a/.venv/",
			},
			[]string{
				`a/package-lock.json: "npm" in a for [a/node_modules]`,
				`c/package-lock.json: "npm" in c for [c/node_modules]`,
				`d/package-lock.json: "true" in . for [d/node_modules]`,
				`a/uv.lock: "uv" in a for [a/.venv]`,
			},
		},
		"moved project": {
			scenario{
				base:      npm("web/", "1"),
				renames:   map[string]string{"web/package.json": "app/package.json", "web/package-lock.json": "app/package-lock.json"},
				installed: "app/node_modules/x", ignored: "app/node_modules/",
			},
			[]string{`app/package-lock.json: "npm" in web for [app/node_modules]`},
		},
		"moved project, not known as that": {
			scenario{base: npm("", "1"), change: with(removed(""), npm("app/", "2")), installed: "app/node_modules/x", ignored: "app/node_modules/"},
			[]string{`package-lock.json: "npm" in . for [app/node_modules]`},
		},
		"projects become a workspace": {
			node(
				with(npm("a/", "1"), npm("b/", "1")),
				files{"a/package-lock.json": gone, "b/package-lock.json": gone, "package.json": `{"workspaces": ["*"]}`, "yarn.lock": "1"},
			),
			[]string{`a/package-lock.json: "npm" in a for [node_modules]`, `b/package-lock.json: "npm" in b for [node_modules]`},
		},
		"member leaves its workspace": {
			scenario{
				base: workspace, change: files{"packages/a/package-lock.json": npmLock("1")},
				installed: "node_modules/x packages/a/node_modules/x", ignored: "node_modules/ packages/a/node_modules/",
			},
			[]string{`packages/a/package-lock.json: "Yarn 1" in . for [node_modules packages/a/node_modules]`},
		},

		"uv outside":               {lock("uv.lock", "", ""), []string{`uv.lock: "" in . for []`}},
		"uv with two environments": {lock("uv.lock", "a/pyvenv.cfg b/pyvenv.cfg", "a/ b/"), []string{`uv.lock: "" in . for [a b]`}},
		"Poetry":                   {lock("poetry.lock", ".venv/pyvenv.cfg", ".venv/"), []string{`poetry.lock: "Poetry" in . for [.venv]`}},
		"Poetry outside":           {lock("poetry.lock", "", ""), []string{`poetry.lock: "" in . for []`}},
		"Poetry in another folder": {lock("poetry.lock", "env/pyvenv.cfg", "env/"), []string{`poetry.lock: "" in . for [env]`}},
		"PDM":                      {lock("pdm.lock", ".venv/pyvenv.cfg", ".venv/"), []string{`pdm.lock: "" in . for [.venv]`}},
		"pip":                      {lock("requirements/dev.txt", "", ""), []string{`requirements/dev.txt: "" in . for []`}},
		"pip with an outer environment": {
			lock("api/requirements.txt", ".venv/pyvenv.cfg", ".venv/"), []string{`api/requirements.txt: "" in api for [.venv]`},
		},
		"requirements in a fixture": {lock("tests/fixtures/requirements.txt", "", ""), nil},
		"requirements sorted":       {venv(files{"requirements.txt": "b\na\n"}, files{"requirements.txt": "a  # why\n\nb"}), nil},
		"requirements moved": {
			scenario{base: files{"requirements.txt": "a"}, renames: map[string]string{"requirements.txt": "api/requirements.txt"}}, nil,
		},
		"more requirements": {
			venv(files{"requirements.txt": "a"}, files{"dev-requirements.txt": "b"}), []string{`dev-requirements.txt: "" in . for [.venv]`},
		},
		"requirements beside a lock": {
			venv(files{"uv.lock": "1"}, files{"requirements.txt": "b"}), []string{`requirements.txt: "" in . for [.venv]`},
		},
		"requirements exported from a lock": {
			venv(files{"uv.lock": "1", "requirements.txt": "a"}, files{"uv.lock": "2", "requirements.txt": "b"}),
			[]string{`uv.lock: "uv" in . for [.venv]`},
		},
		"from pip to uv": {
			venv(files{"requirements.txt": "a"}, files{"requirements.txt": gone, "uv.lock": "1"}), []string{`uv.lock: "" in . for [.venv]`},
		},
		"pyproject.toml": {
			venv(files{"pyproject.toml": pyproject("a<2")}, files{"pyproject.toml": pyproject("a<3")}),
			[]string{`pyproject.toml: "" in . for [.venv]`},
		},
		"a linter's settings": {venv(files{"pyproject.toml": pyproject("a")}, files{"pyproject.toml": pyproject("a") + "[tool.ruff]\nfix = true"}), nil},
		"path dependency": {
			venv(
				files{"uv.lock": `source = { editable = "lib" }`, "lib/pyproject.toml": pyproject("a")},
				files{"lib/pyproject.toml": pyproject("b")},
			),
			[]string{`lib/pyproject.toml: "uv" in . for [.venv]`},
		},
		"setup.cfg": {
			venv(files{"setup.cfg": "[options]\ninstall_requires =\n  a==1\n"}, files{"setup.cfg": "[options]\ninstall_requires =\n  a==2\n"}),
			[]string{`setup.cfg: "" in . for [.venv]`},
		},
		"a module named setup": {lock("app/setup.py", "", ""), nil},
		"conda": {
			scenario{base: files{"environment.yml": "dependencies: [{pip: [a]}]"}, change: files{"environment.yml": "dependencies: [{pip: [b]}]"}},
			[]string{`environment.yml: "" in . for []`},
		},
		"another environment.yml": {scenario{base: files{"environment.yml": "stage: a"}, change: files{"environment.yml": "stage: b"}}, nil},

		"Bundler": {
			lock("Gemfile.lock", "vendor/bundle/ruby/3.1.0/specifications/x vendor/assets/x", "vendor/bundle/"),
			[]string{`Gemfile.lock: "Bundler" in . for [vendor/bundle]`},
		},
		"system gems":           {lock("Gemfile.lock", ".bundle/config", ".bundle/"), []string{`Gemfile.lock: "" in . for []`}},
		"Composer":              {lock("composer.lock", "vendor/composer/installed.json", "vendor/"), []string{`composer.lock: "Composer" in . for [vendor]`}},
		"Go":                    {lock("go.mod", "", ""), nil},
		"Go, committed vendor":  {lock("go.mod", "vendor/modules.txt", ""), nil},
		"Go, ignored vendor":    {lock("go.mod", "vendor/modules.txt", "vendor/"), []string{`go.mod: "Go" in . for [vendor]`}},
		"Go, another's vendor":  {lock("go.mod", "vendor/autoload.php", "vendor/"), nil},
		"Cargo":                 {lock("Cargo.lock", "target/x", "target/"), nil},
		"Cargo, ignored vendor": {lock("Cargo.lock", "vendor/a/.cargo-checksum.json", "vendor/"), []string{`Cargo.lock: "Cargo" in . for [vendor]`}},
	} {
		t.Run(name, func(t *testing.T) {
			all, _ := c.run(t)
			var got []string
			for _, i := range all {
				got = append(got, describe(i))
			}
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Errorf("-want +got:\n%s", diff)
			}
		})
	}
}

// In these files, OWN is the version of the project's own packages and DEP that of a dependency.
var versioned = map[string]files{
	"npm": {
		"package.json":   `{"version": "OWN", "workspaces": ["*"]}`,
		"a/package.json": `{"name": "@x/a", "version": "OWN"}`,
		"b/package.json": `{"name": "b", "dependencies": {"@x/a": "^OWN"}}`,
		"package-lock.json": `{"version": "OWN", "packages": {"": {"version": "OWN"}, "a": {"version": "OWN"},
			"b": {"dependencies": {"@x/a": "^OWN"}}, "b/node_modules/ms": {"version": "DEP"}}}`,
	},
	"pnpm": {
		"pnpm-lock.yaml": "importers:\n  b:\n    dependencies:\n      a:\n        specifier: workspace:^OWN\n        version: link:../a\n" +
			"      ms:\n        specifier: '*'\n        version: DEP\n",
	},
	"Yarn": {
		"package.json":   `{"workspaces": ["*"]}`,
		"a/package.json": `{"name": "@x/a", "version": "OWN"}`,
		"yarn.lock": "\"@x/a@npm:^OWN, @x/a@workspace:a\":\n  version: 0.0.0-use.local\n\n" +
			"\"b@workspace:b\":\n  dependencies:\n    \"@x/a\": \"npm:^OWN\"\n    ms: \"npm:DEP\"\n",
	},
	"Bun": {
		"package.json":   `{"workspaces": ["*"]}`,
		"a/package.json": `{"name": "a", "version": "OWN"}`,
		"bun.lock": "    \"b\": {\n      \"version\": \"OWN\",\n      \"dependencies\": {\n        \"a\": \"workspace:^OWN\",\n      },\n    },\n" +
			"    \"ms\": [\"ms@DEP\", \"\", {}],\n",
	},
	"uv": {
		"pyproject.toml":   "[project]\nversion = 'OWN'\ndependencies = ['a[x]>=OWN']\n[tool.uv.workspace]\nmembers = ['a']",
		"a/pyproject.toml": "[project]\nname = 'a'\nversion = 'OWN'",
		"uv.lock": "[[package]]\nname = \"a\"\nversion = \"OWN\"\nsource = { editable = \"a\" }\n\n" +
			"[[package]]\nname = \"lib\"\nversion = \"DEP\"\nsource = { registry = \"wheels\" }\n",
	},
	"Poetry": {
		"poetry.lock": "[[package]]\nname = 'a'\nversion = 'OWN'\n[package.source]\ntype = 'directory'\nurl = 'a'\n" +
			"[[package]]\nname = 'lib'\nversion = 'DEP'\n[metadata]\ncontent-hash = 'OWN'\n",
	},
	"setup.cfg": {"setup.cfg": "[metadata]\nversion = OWN\n[options.extras_require]\n; OWN\ndev =\n  lib==DEP\n"},
	"setup.py":  {"setup.py": "setup(version='OWN', install_requires=['lib==DEP'])"},
	"Pipenv":    {"Pipfile": "[packages]\nlib = '==DEP'\n[scripts]\nshow = 'echo OWN'"},
	"Bundler": {
		"app.gemspec":  "s.version = 'OWN'\ns.add_dependency 'dep'\n",
		"Gemfile.lock": "PATH\n  remote: .\n  specs:\n    app (OWN)\n\nGEM\n  specs:\n    dep (DEP)\n\nCHECKSUMS\n  app (OWN)\n",
	},
	"Composer": {
		"composer.json":     `{"version": "OWN", "require": {"x/own": "^OWN"}}`,
		"own/composer.json": `{"name": "x/own", "version": "OWN"}`,
		"composer.lock": `{"content-hash": "OWN", "packages": [{"version": "OWN", "dist": {"type": "path", "url": "own", "reference": "OWN"}},
			{"version": "DEP", "dist": {"type": "zip", "reference": "1"}}]}`,
	},
	"Cargo": {"Cargo.lock": "[[package]]\nname = \"a\"\nversion = \"OWN\"\n\n[[package]]\nname = \"b\"\nversion = \"DEP\"\nsource = \"x\"\n"},
}

func TestVersionBumpIsNoUpgrade(t *testing.T) {
	for name, templates := range versioned {
		t.Run(name, func(t *testing.T) {
			at := func(own, dependency string) files {
				filled := files{}
				for name, text := range templates {
					filled[name] = strings.NewReplacer("OWN", own, "DEP", dependency).Replace(text)
				}
				return filled
			}
			s := scenario{
				base:      at("1.0.0", "7.0.0"),
				installed: "node_modules/x vendor/composer/installed.json vendor/b/.cargo-checksum.json",
				ignored:   "node_modules/ vendor/",
			}
			for dependency, want := range map[string]int{"7.0.0": 0, "8.0.0": 1} {
				s.change = at("1.1.0-rc.1", dependency)
				if got, _ := s.run(t); len(got) != want {
					t.Errorf("with the dependency at %s, got %v, want %d", dependency, got, want)
				}
			}
		})
	}
}

func TestReadsOnlyWhatDecides(t *testing.T) {
	base := files{"package.json": needs("1"), "package-lock.json": npmLock("1"), "a.js": ""}
	upgrade := files{"package.json": needs("2"), "package-lock.json": npmLock("2"), "a.js": "x"}
	for name, c := range map[string]struct {
		scenario
		want []string
	}{
		"code alone":        {scenario{base: base, change: files{"a.js": "x"}, installed: "node_modules/x"}, nil},
		"nothing installed": {scenario{base: base, change: upgrade}, nil},
		"manifest":          {scenario{base: base, change: files{"package.json": needs("2")}, installed: "node_modules/x"}, []string{"package.json"}},
		"binary lock":       {scenario{base: files{"bun.lockb": "1"}, change: files{"bun.lockb": "2"}, installed: "node_modules/x"}, nil},
	} {
		if _, got := c.run(t); !slices.Equal(got, c.want) {
			t.Errorf("%s: read %v, want %v", name, got, c.want)
		}
	}
}

func TestUnreadableBaseIsAnError(t *testing.T) {
	root, since := scenario{base: files{"uv.lock": "1"}, change: files{"uv.lock": "2"}}.open(t, new([]string))
	refused := errors.New("refused")
	since = repo.NewComparison(since.Entries(), func(context.Context, string) ([]byte, error) { return nil, refused }, nil)
	if _, err := Changed(t.Context(), root, since, nil); !errors.Is(err, refused) {
		t.Errorf("got %v, want %v", err, refused)
	}
}

func TestCommandQuotesThePlace(t *testing.T) {
	all, _ := scenario{base: files{"uv.lock": "1"}, change: files{"uv.lock": "2"}, installed: "it's$x/pyvenv.cfg"}.run(t)
	if want := `UV_PROJECT_ENVIRONMENT="$PWD"/'it'\''s$x' && `; len(all) != 1 || !strings.Contains(all[0].Command, want) {
		t.Errorf("got %v, want a command with %s", all, want)
	}
}

func TestNoInstallThroughALink(t *testing.T) {
	for _, c := range []struct{ lock, link, ignored, want string }{
		{"bun.lockb", "node_modules", "", `bun.lockb: "" in . for [node_modules]`},
		{"bun.lockb", "node_modules", "node_modules", `bun.lockb: "Bun" in . for [node_modules]`},
		{"Gemfile.lock", "vendor", "vendor", `Gemfile.lock: "" in . for [vendor/bundle]`},
	} {
		outside, _ := scenario{installed: "bundle/ruby/3.1.0/specifications/x"}.open(t, nil)
		root, since := scenario{base: files{c.lock: "1"}, change: files{c.lock: "2"}}.open(t, new([]string))
		if err := os.Symlink(outside, filepath.Join(root, c.link)); err != nil {
			t.Skip(err)
		}
		all, err := Changed(t.Context(), root, since, strings.Fields(c.ignored))
		if err != nil || len(all) != 1 || describe(all[0]) != c.want {
			t.Errorf("got %v and %v, want %s", all, err, c.want)
		}
	}
}

func TestConcerns(t *testing.T) {
	for _, c := range []struct {
		language, paths string
		want            bool
	}{
		{"javascript", "a.py cmd/b.go", false},
		{"javascript", "a.py src/b.ts", true},
		{"javascript", "a.py src/b.vue", true},
		{"javascript", "", true},
		{"python", "a.ts", false},
		{"", "a.ts", true},
	} {
		if got := (Installation{language: c.language}).Concerns(strings.Fields(c.paths)); got != c.want {
			t.Errorf("packages of %q and findings in %q: got %v", c.language, c.paths, got)
		}
	}
}
