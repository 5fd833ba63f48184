package adopt

import (
	"path"
	"slices"
	"strings"
)

// ecosystem is a language with its ways to install and start tools.
type ecosystem struct {
	name string
	// sources is a glob for the names of its files, and advice what to do if no tool checks them.
	sources, advice string
	// module is the file that marks a unit for tools whose reach is a module.
	module string
	// managers are in order of preference within one folder.
	managers []manager
	// declares returns the signs that a project depends on a package.
	declares func(pkg string) []sign
	// install is the command that gets a package on which the project does not depend.
	install string
	// toolchain returns the workflow's steps that provide the language to the project in a folder.
	toolchain func(t *tree, dir string) []step
}

// manager is a package manager.
type manager struct {
	when sign
	// exec starts an installed program and never downloads one. {project} stands for the way to the project's folder.
	exec string
	// outerFlag follows exec for a program on which only an outer folder depends.
	outerFlag string
	// setup gets the manager itself, and install the project's dependencies. There {file} stands for each file of the sign.
	setup, install string
}

const (
	npx         = "npx --no-install "
	corepack    = "npm install --global --force corepack && corepack enable"
	dockerFiles = "{Dockerfile,Containerfile,*.Dockerfile,*.dockerfile,Dockerfile.{dev,prod,test,ci}}"
)

var ecosystems = []*ecosystem{node, python, golang, rust, ruby, php, shell, docker}

var node = &ecosystem{
	name: "JavaScript and TypeScript", sources: "*.{js,jsx,mjs,ts,tsx}", advice: "run npm init @eslint/config",
	managers: []manager{
		{when: sign{file: "{pnpm-lock.yaml,pnpm-workspace.yaml}"}, exec: "pnpm exec ", setup: corepack, install: "pnpm install"},
		{when: sign{file: "bun.{lock,lockb}"}, exec: "bunx --no-install ", setup: "npm install --global bun", install: "bun install --frozen-lockfile"},
		{when: sign{file: ".yarnrc.yml", key: "nodeLinker", word: "node-modules"}, exec: npx, setup: corepack, install: "yarn install --immutable"},
		{when: sign{file: ".yarnrc.yml"}, exec: "yarn run --binaries-only ", outerFlag: "--top-level ", setup: corepack, install: "yarn install --immutable"},
		{when: sign{file: "yarn.lock"}, exec: npx, setup: corepack, install: "yarn install --frozen-lockfile"},
		{when: sign{file: "{package-lock,npm-shrinkwrap}.json"}, exec: npx, install: "npm ci"},
		{when: sign{"package.json", "packageManager", "pnpm"}, exec: "pnpm exec ", setup: corepack, install: "pnpm install"},
		{when: sign{file: "package.json"}, exec: npx, install: "npm install --no-package-lock"},
	},
	declares: func(pkg string) []sign { return []sign{{file: "package.json", key: "*ependencies." + pkg}} },
	install:  "npm install --global ",
	toolchain: func(t *tree, dir string) []step {
		return []step{t.setupAction("actions/setup-node@v6", "node-version", "lts/*", dir, "{.nvmrc,.node-version}")}
	},
}

var python = &ecosystem{
	name: "Python", sources: "*.py", advice: "install Ruff and create an empty ruff.toml",
	managers: []manager{
		{when: sign{file: "uv.lock"}, exec: "uv run --no-sync ", setup: "pipx install uv", install: "uv sync --locked --all-packages --all-extras --all-groups"},
		{when: sign{file: "poetry.lock"}, exec: "poetry run ", setup: "pipx install poetry", install: "poetry install --all-extras --all-groups"},
		{when: sign{file: "pdm.lock"}, exec: "pdm run ", setup: "pipx install pdm", install: "pdm sync --group :all"},
		{when: sign{file: "Pipfile"}, exec: "pipenv run ", setup: "pipx install pipenv", install: "pipenv install --dev"},
		{when: sign{file: "*requirements*.txt"}, install: "python -m pip install -r {file}"},
		{when: sign{file: "pyproject.toml", key: "project.dependencies"}, install: "python -m pip install --editable ."},
	},
	declares: func(pkg string) []sign {
		return []sign{
			{"pyproject.toml", "*dependenc*", pkg}, {file: "pyproject.toml", key: "tool.poetry.*dependencies." + pkg},
			{file: "Pipfile", key: "*packages." + pkg}, {"*requirements*.txt", "line", pkg},
		}
	},
	install: "python -m pip install ",
	toolchain: func(t *tree, dir string) []step {
		return []step{t.setupAction("actions/setup-python@v6", "python-version", "3.x", dir, ".python-version")}
	},
}

var golang = &ecosystem{
	name: "Go", sources: "*.go", advice: "run go mod init", module: "go.mod",
	toolchain: func(*tree, string) []step {
		// The newest Go builds every module, and the analysers too.
		return []step{{Uses: "actions/setup-go@v6", With: map[string]string{"go-version": "stable"}}}
	},
}

var rust = &ecosystem{
	name: "Rust", sources: "*.rs", advice: "run cargo init", module: "Cargo.toml",
	toolchain: func(t *tree, dir string) []step {
		install := "rustup update stable"
		if t.findAround(dir, sign{file: "rust-toolchain{,.toml}"}) != "" {
			install = "rustup toolchain install"
		}
		return []step{command(dir, install+" && rustup component add clippy rustfmt")}
	},
}

var ruby = &ecosystem{
	name: "Ruby", sources: "*.rb", advice: "install RuboCop and run rubocop --init",
	managers: []manager{{when: sign{file: "Gemfile"}, exec: "bundle exec ", install: "bundle install"}},
	declares: func(pkg string) []sign {
		return []sign{{"{Gemfile,*.gemspec}", "gem", pkg}, {"Gemfile.lock", "gem", pkg}}
	},
	install: "gem install ",
	toolchain: func(t *tree, dir string) []step {
		s := step{Uses: "ruby/setup-ruby@v1", With: map[string]string{"ruby-version": "ruby"}}
		if name := t.findAround(dir, sign{file: ".ruby-version"}); name != "" {
			s.With = map[string]string{"ruby-version": ".ruby-version", "working-directory": path.Dir(name)}
		}
		return []step{s}
	},
}

var php = &ecosystem{
	name: "PHP", sources: "*.php", advice: "install PHPStan and create phpstan.neon",
	managers: []manager{{when: sign{file: "composer.json"}, exec: "{project}vendor/bin/", install: "composer install --no-interaction --no-progress"}},
	declares: func(pkg string) []sign {
		return []sign{{file: "composer.json", key: "require*." + pkg}, {"composer.lock", "packages*.name", pkg}}
	},
	install: "composer global require ",
	toolchain: func(*tree, string) []step {
		return []step{{Uses: "shivammathur/setup-php@v2", With: map[string]string{"php-version": "latest"}}}
	},
}

var shell = &ecosystem{name: "shell", sources: "*.{sh,bash}", advice: "install ShellCheck and create an empty .shellcheckrc"}

var docker = &ecosystem{name: "Docker", sources: dockerFiles, advice: "install Hadolint and create .hadolint.yaml"}

// project is a folder whose dependencies are installed together. Its manager is empty if it has none.
type project struct {
	dir string
	manager
}

// projectOf returns the nearest project around a folder, or the workspace of which that is a member.
func (t *tree) projectOf(e *ecosystem, dir string) project {
	for _, outer := range upwards(t.workspaceOf(e, dir)) {
		if i := slices.IndexFunc(e.managers, func(m manager) bool { return t.find(outer, m.when) != "" }); i >= 0 {
			if root := t.workspaceOf(e, outer); root != outer {
				return t.projectOf(e, root)
			}
			return project{outer, e.managers[i]}
		}
	}
	return project{dir: dir}
}

// execIn returns the prefix that starts one of the project's programs from a folder in it.
func (p project) execIn(dir string) string {
	return strings.ReplaceAll(p.exec, "{project}", pathUp(dir, p.dir))
}
