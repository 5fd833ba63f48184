package adopt

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"go.yaml.in/yaml/v3"

	"github.com/hunkgate/hunkgate/internal/tool"
)

type files map[string]string

func propose(t *testing.T, content files) (Proposal, map[string]section) {
	t.Helper()
	return proposeWith(t, tool.Recipes(), content)
}

func proposeWith(t *testing.T, recipes []tool.Recipe, content files) (Proposal, map[string]section) {
	t.Helper()
	fsys := fstest.MapFS{}
	for name, text := range content {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	check := func(data []byte) error {
		if strings.Contains(string(data), "refused") {
			return errors.New("it is refused")
		}
		return nil
	}
	p, err := proposeFrom(recipes, Repository{FS: fsys, Files: slices.Collect(maps.Keys(content)), Check: check})
	if err != nil {
		t.Fatal(err)
	}
	var file struct{ Tools map[string]section }
	if err := yaml.Unmarshal(p.Settings, &file); err != nil {
		t.Fatal(err)
	}
	return p, file.Tools
}

func TestFindsEachToolOnce(t *testing.T) {
	for name, test := range map[string]struct {
		files files
		want  string
	}{
		"a shared file without a section": {files{"pyproject.toml": "[project]\ndescription = '''\n[tool.mypy]\n'''", "setup.cfg": "# [flake8]", "package.json": `{"name": "prettier"}`}, ""},
		"sections":                        {files{"pyproject.toml": "[tool]\nruff.format.x = 1", "tox.ini": "[flake8] ; ours\r\n", "package.json": "\ufeff" + `{"eslintConfig": {}}`}, "eslint flake8 ruff ruff-format"},
		"dependencies":                    {files{"requirements-dev.txt": "Black==24\nmypy-extensions\n", "Gemfile": "gem 'rubocop'\n# gem 'standard'", "package.json": `{"devDependencies": {"eslint": "9", "prettier": "3"}}`}, "black prettier rubocop"},
		"only in a lock file":             {files{"Gemfile": "gem 'solargraph'", "Gemfile.lock": "    rubocop (1.0)\n"}, ""},
		"hooks":                           {files{".pre-commit-config.yaml": "repos: [{hooks: [{id: shellcheck}, {id: hadolint-docker}, {id: shfmt}]}]"}, "hadolint shellcheck shfmt"},
		"foreign folders":                 {files{"vendor/a/.flake8": "", "tests/fixtures/b/tsconfig.json": "{}", "a/node_modules/c/biome.json": "{}"}, ""},
		"a tool that looks up its files":  {files{"ruff.toml": "", "a/ruff.toml": "", ".eslintrc": "", "a/.eslintrc.js": ""}, "eslint ruff"},
		"a tool that does not":            {files{".flake8": "", "a/.flake8": ""}, "flake8 flake8-a"},
		"a dependency at the root":        {files{"requirements.txt": "mypy", "a/mypy.ini": ""}, "mypy-a"},
		"two kinds of configuration":      {files{"eslint.config.js": "", ".eslintrc.json": ""}, "eslint"},
		"two formatters":                  {files{"biome.json": "{}", ".prettierrc": ""}, "biome prettier"},
		"references in a circle": {files{"tsconfig.json": `{"references": [{"path": "./a"}, /* {"path": "c"} */],}`, "a/tsconfig.json": `{"references": [{"path": ".."}, {"path": "../b/tsconfig.json"}]}`,
			"b/tsconfig.json": "{}", "c/tsconfig.json": "{}"}, "tsc tsc-c"},
		"Go modules":        {files{".golangci.yml": "", "a/go.mod": "", "a/x/a.go": "", "tools/go.mod": ""}, "gofmt-a golangci-lint-a"},
		"a Cargo workspace": {files{"Cargo.toml": "[workspace]\nexclude = ['b']", "a/Cargo.toml": "", "a/src/lib.rs": "", "b/Cargo.toml": "", "b/src/lib.rs": ""}, "clippy clippy-b rustfmt rustfmt-b"},
		"names that clash":  {files{"a/b/.flake8": "", "a-b/.flake8": ""}, "flake8-a-b flake8-a-b-2"},
		"odd folders":       {files{"${{ x }}/.flake8": "", "[id]/.flake8": "", "a\nb/.flake8": "", "a: #b/.flake8": ""}, "flake8-a:-#b"},
	} {
		t.Run(name, func(t *testing.T) {
			_, sections := propose(t, test.files)
			if got := strings.Join(slices.Sorted(maps.Keys(sections)), " "); got != test.want {
				t.Errorf("found %q, want %q", got, test.want)
			}
		})
	}
}

func TestUsesThePackageManager(t *testing.T) {
	const eslint = `{"devDependencies": {"eslint": "9"}, "workspaces": ["p/*"]}`
	for _, test := range []struct {
		files           files
		tool, run, step string
	}{
		{files{"package.json": eslint, "package-lock.json": "", "p/a/package.json": "{}", "p/a/eslint.config.js": ""}, "eslint-p-a", "npx --no-install eslint", "run: npm ci\n      #"},
		{files{"package.json": eslint, "pnpm-lock.yaml": "", "p/a/package.json": "{}", "p/a/eslint.config.js": ""}, "eslint-p-a", "pnpm exec eslint", "run: pnpm install"},
		{files{"package.json": eslint, ".yarnrc.yml": "", "p/a/eslint.config.js": ""}, "eslint-p-a", "yarn run --binaries-only --top-level eslint", "yarn install --immutable"},
		{files{"web/package.json": eslint, "web/bun.lock": "", "web/eslint.config.js": ""}, "eslint-web", "bunx --no-install eslint", "working-directory: web"},
		{files{"pyproject.toml": "[dependency-groups]\ndev = ['ruff>=0.5']", "uv.lock": ""}, "ruff", "uv run --no-sync ruff", "uv sync"},
		{files{"pyproject.toml": "[tool.poetry.group.dev.dependencies]\nmypy = '1'", "poetry.lock": ""}, "mypy", "poetry run mypy", "poetry install"},
		{files{"Pipfile": "[dev-packages]\nflake8 = '*'"}, "flake8", "pipenv run flake8", "pipenv install"},
		{files{"package.json": `{"packageManager": "pnpm@9", "devDependencies": {"oxlint": "1"}}`}, "oxlint", "pnpm exec oxlint", "pnpm install"},
		{files{"package.json": `{"packageManager": "pnpm@9"}`, "package-lock.json": "", "biome.json": ""}, "biome", "npx --no-install biome", "npm ci"},
		{files{"ruff.toml": "", "uv.lock": ""}, "ruff", "ruff check", "pip install ruff"},
		{files{".rubocop.yml": "", "Gemfile": "", "Gemfile.lock": "GEM\n  specs:\n    rubocop (1.0)\n"}, "rubocop", "bundle exec rubocop", "bundle install"},
		{files{"composer.json": `{"require-dev": {"phpstan/phpstan": "2"}}`, "a/phpstan.neon": ""}, "phpstan-a", "../vendor/bin/phpstan", "composer install"},
	} {
		p, sections := propose(t, test.files)
		if got := sections[test.tool].Run; !strings.HasPrefix(got, test.run) {
			t.Errorf("%s runs %q, want %q", test.tool, got, test.run)
		}
		if !strings.Contains(string(p.Workflow), test.step) {
			t.Errorf("the workflow lacks %q:\n%s", test.step, p.Workflow)
		}
	}
}

func TestSectionsShareOutFoldersAndNameTheirConfiguration(t *testing.T) {
	_, sections := propose(t, files{".flake8": "", "setup.cfg": "[metadata]", "a/tox.ini": "[flake8]", ".golangci.yml": "", "b/go.mod": "", "b/b.go": "", "b/testdata/x.go": ""})
	got := [][]string{sections["flake8"].Exclude, sections["flake8"].ConfigFiles, sections["golangci-lint-b"].ConfigFiles, sections["gofmt-b"].Exclude}
	if diff := cmp.Diff([][]string{{"a"}, {".flake8"}, {"../.golangci.yml"}, {"**/testdata"}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestNamesWhatItLeavesOut(t *testing.T) {
	for _, test := range []struct{ name, content, note string }{
		{"package.json", "{", "package.json was left out"},
		{".reviewdog.yml", "runner: [", ".reviewdog.yml was left out"},
		{".reviewdog.yml", "runner: {a: {cmd: [x]}}", "a was left out, since it cannot be read"},
		{".reviewdog.yml", "runner: {a: {}}", "it has no cmd"},
		{".reviewdog.yml", "runner: {a: {cmd: refused}}", "a was left out: it is refused"},
		{".reviewdog.yml", "runner: {a: {cmd: 'x {files}'}}", "hunkgate would replace"},
		{".reviewdog.yml", "runner: {a: {cmd: x --fix}}", "rewrite files"},
		{".reviewdog.yml", `runner: {a: {cmd: "x\ny"}}`, "only the last may fail"},
		{".reviewdog.yml", "runner: {a: {cmd: x}}\n---\nrunner: {}", "first YAML document"},
		{".codeclimate.yml", "exclude_patterns: [refused]", `the pattern "refused" was left out`},
		{".codeclimate.yml", "prepare: {}", "no counterpart for prepare"},
		{"a.py", "", "No analyser is configured for the Python files"},
	} {
		p, _ := propose(t, files{test.name: test.content})
		if notes := strings.Join(p.Notes, "\n"); !strings.Contains(notes, test.note) {
			t.Errorf("%q: the notes lack %q:\n%s", test.content, test.note, notes)
		}
	}
}

func TestToolOfNoLanguageRunsAtTheRoot(t *testing.T) {
	recipe := tool.Recipe{
		Name: "joblint", Configs: ".ci/joblint.{yml,yaml}", Reach: tool.Repository, Files: ".ci/jobs/*", Run: "joblint",
		Install: "go install example.com/joblint@latest", Toolchain: "go",
	}
	content := files{".ci/joblint.yaml": "", "a/.ci/joblint.yml": "", "main.go": ""}
	p, sections := proposeWith(t, []tool.Recipe{recipe}, content)
	want := map[string]section{
		"joblint": {Run: "joblint", Files: []string{".ci/jobs/*"}, ConfigFiles: []string{".ci/joblint.yaml"}},
	}
	if diff := cmp.Diff(want, sections, cmp.AllowUnexported(section{})); diff != "" {
		t.Error(diff)
	}
	if steps := "go-version: stable\n      - run: " + recipe.Install; !strings.Contains(string(p.Workflow), steps) {
		t.Errorf("the workflow lacks %q:\n%s", steps, p.Workflow)
	}
	if notes := strings.Join(p.Notes, "\n"); !strings.Contains(notes, "No analyser is configured for the Go files") {
		t.Errorf("it counts as an analyser of its toolchain's language:\n%s", notes)
	}
}

func TestWorkflowUsesPinnedToolchains(t *testing.T) {
	for _, test := range []struct {
		files files
		step  string
	}{
		{files{"a/.nvmrc": "", "a/b/biome.json": ""}, "node-version-file: a/.nvmrc"},
		{files{"biome.json": ""}, "node-version: lts/*"},
		{files{"a/.ruby-version": "", "a/.rubocop.yml": ""}, "ruby-version: .ruby-version\n          working-directory: a"},
		{files{"rust-toolchain.toml": "", "Cargo.toml": "", "a.rs": ""}, "run: rustup toolchain install &&"},
	} {
		if p, _ := propose(t, test.files); !strings.Contains(string(p.Workflow), test.step) {
			t.Errorf("the workflow lacks %q:\n%s", test.step, p.Workflow)
		}
	}
}

func TestCatalogueNamesReadersThatExist(t *testing.T) {
	for _, r := range tool.Recipes() {
		if r.Includes != "" && includeReaders[r.Includes] == nil {
			t.Errorf("%s: there is no reader %q", r.Name, r.Includes)
		}
		signs := slices.Concat(r.Sections, tool.LanguageNamed(r.Language).Declares(r.Package))
		for _, v := range r.Variants {
			signs = append(signs, v.When)
		}
		for _, s := range signs {
			if s.Syntax == "" {
				continue
			}
			if err := (manifest{}).parse(s.Syntax, nil); errors.Is(err, errUnknownSyntax) {
				t.Errorf("%s: there is no reader %q", r.Name, s.Syntax)
			}
		}
	}
}
