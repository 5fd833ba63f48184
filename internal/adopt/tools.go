package adopt

// tool is what is known about an analyser or a formatter.
type tool struct {
	name      string
	ecosystem *ecosystem
	// configs is a glob for the names of its own files, and sections are its places in shared ones. Either shows that it is used.
	configs  string
	sections []sign
	// alsoReads is a glob for further configuration files, which show nothing.
	alsoReads string
	// pkg is the package that provides it. With hasDefaults it needs no configuration, so depending on it shows that it is used.
	pkg         string
	hasDefaults bool
	// builtIn is set for a part of the language's toolchain, which every module can use.
	builtIn bool
	// unless names a tool that does its job too. Of two tools with one name, the first wins.
	unless string
	reach  reach
	// includes returns the other configuration files that a run with the given one covers.
	includes func(t *tree, config string) []string
	// run is its command, in which {exec} stands for the package manager's way to start a program.
	run string
	// variants replace run. The first whose sign is in the tool's folder, or beside its configuration, wins.
	variants []variant
	// files is set for a command with {files}.
	files, format string
	// failOn is set where the tool itself fails on findings that it rates below an error.
	failOn string
	// install is the command that gets it in a workflow, if its ecosystem has none.
	install string
}

type variant struct {
	when         sign
	run, install string
	// caveat is what the user must know about its command.
	caveat string
}

// reach says how much of a repository one run covers.
type reach int

const (
	// folder is a folder with a configuration, without the inner ones that have their own.
	folder reach = iota
	// subtree includes those, since the tool looks up the configuration for each file.
	subtree
	// module is a Go module or a Cargo workspace, wherever around it the configuration is.
	module
)

const (
	golangciConfigs = ".golangci.{yml,yaml,toml,json}"
	golangciInstall = "go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@latest"
	golangciFlags   = " --max-issues-per-linter=0 --max-same-issues=0 --uniq-by-line=false --new=false --new-from-rev= --new-from-patch= --fix=false --issues-exit-code=1 --allow-parallel-runners"
	// A denied lint would stop the build before the crates that depend on it, so all lints are capped to warnings.
	clippyFlags = " --workspace --all-targets --keep-going --message-format json -- --cap-lints warn"
	allFiles    = "**"
	shellFiles  = "**/*.{sh,bash}"
)

var tools = []tool{
	{name: "eslint", ecosystem: node, pkg: "eslint", configs: "eslint.config.{js,mjs,cjs,ts,mts,cts}", run: "{exec}eslint --format json-with-metadata ."},
	{name: "eslint", ecosystem: node, pkg: "eslint", configs: ".eslintrc{,.js,.cjs,.json,.yml,.yaml}", reach: subtree,
		sections: []sign{{file: "package.json", key: "eslintConfig"}}, alsoReads: ".eslintignore", run: "{exec}eslint --format json-with-metadata .",
		variants: []variant{{when: sign{file: "tsconfig.json"}, run: "{exec}eslint --format json-with-metadata --ext .js,.jsx,.cjs,.mjs,.ts,.tsx ."}}},
	{name: "biome", ecosystem: node, pkg: "@biomejs/biome", configs: "{,.}biome.{json,jsonc}", reach: subtree,
		run: "{exec}biome lint --max-diagnostics=none --reporter=rdjson ."},
	{name: "biome-format", ecosystem: node, pkg: "@biomejs/biome", configs: "{,.}biome.{json,jsonc}", reach: subtree, unless: "prettier",
		files: "**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,json,jsonc,css}", format: "diff",
		// Only the first run knows whether the configuration covers the file.
		run: `status=0
for f in {files} ; do
  {exec}biome format --no-errors-on-unmatched "./$f" > /dev/null 2>&1 && continue
  status=1
  new=$({exec}biome format --stdin-file-path="$f" < "$f" && echo .) || exit 2
  printf %s "${new%.}" | diff -u -L "$f" -L "$f" "./$f" - || true
done
exit $status`},
	{name: "oxlint", ecosystem: node, pkg: "oxlint", hasDefaults: true, configs: "{.oxlintrc.{json,jsonc},oxlint.config.ts}", reach: subtree,
		run: "{exec}oxlint --format json"},
	{name: "tsc", ecosystem: node, pkg: "typescript", configs: "tsconfig.json", alsoReads: "tsconfig.*.json", includes: (*tree).references,
		run: "{exec}tsc --noEmit --pretty false",
		variants: []variant{{when: sign{file: "package.json", key: "*ependencies.vue-tsc"}, run: "{exec}vue-tsc --build --noEmit --force --pretty false"},
			{when: sign{file: "tsconfig.json", key: "references.path"}, run: "{exec}tsc --build --force --pretty false",
				caveat: "tsc checks project references only by building them, so git should ignore its output"}}},
	{name: "stylelint", ecosystem: node, pkg: "stylelint", configs: "{.stylelintrc,.stylelintrc.*,stylelint.config.*}",
		sections: []sign{{file: "package.json", key: "stylelint"}}, alsoReads: ".stylelintignore", reach: subtree, files: "**/*.{css,scss,less}",
		run: "{exec}stylelint --formatter json --allow-empty-input {files}"},
	{name: "prettier", ecosystem: node, pkg: "prettier", hasDefaults: true, configs: "{.prettierrc,.prettierrc.*,prettier.config.*}",
		sections: []sign{{file: "package.json", key: "prettier"}}, alsoReads: "{.prettierignore,.editorconfig}", reach: subtree, files: allFiles, format: "diff",
		run: `{exec}prettier --list-different --ignore-unknown {files} | while IFS= read -r f; do
  {exec}prettier "./$f" < /dev/null | diff -u -L "$f" -L "$f" "./$f" - || true
done`},

	{name: "ruff", ecosystem: python, pkg: "ruff", hasDefaults: true, configs: "{,.}ruff.toml", sections: []sign{pyproject("ruff")}, reach: subtree,
		run: "{exec}ruff check --no-fix --no-fix-only --output-format sarif ."},
	{name: "ruff-format", ecosystem: python, pkg: "ruff", reach: subtree, format: "diff",
		sections: []sign{pyproject("ruff.format"), {file: "{,.}ruff.toml", key: "format"}}, run: "{exec}ruff format --diff ."},
	{name: "flake8", ecosystem: python, pkg: "flake8", hasDefaults: true, configs: ".flake8", sections: []sign{{file: "{setup.cfg,tox.ini}", key: "flake8"}},
		run: "{exec}flake8 --format=default ."},
	{name: "pylint", ecosystem: python, pkg: "pylint", hasDefaults: true, configs: "{,.}pylintrc{,.toml}", failOn: "info", format: "pylint-json",
		sections: []sign{pyproject("pylint"), {file: "{setup.cfg,tox.ini}", key: "pylint*"}},
		run:      `{exec}pylint --output-format=json --recursive=y --ignore-patterns='^(\..+|venv|node_modules)$' .`},
	{name: "mypy", ecosystem: python, pkg: "mypy", hasDefaults: true, configs: "{,.}mypy.ini", sections: []sign{pyproject("mypy"), {file: "setup.cfg", key: "mypy"}},
		run: "{exec}mypy --show-column-numbers --no-pretty .",
		// A path on the command line would replace the configured ones.
		variants: []variant{{when: pyproject("mypy.files"), run: "{exec}mypy --show-column-numbers --no-pretty"},
			{when: sign{file: "{mypy.ini,.mypy.ini,setup.cfg}", key: "mypy.files"}, run: "{exec}mypy --show-column-numbers --no-pretty"}}},
	{name: "pyright", ecosystem: python, pkg: "pyright", configs: "pyrightconfig.json", sections: []sign{pyproject("pyright")},
		run: "{exec}pyright --outputjson"},
	{name: "black", ecosystem: python, pkg: "black", hasDefaults: true, sections: []sign{pyproject("black")}, format: "diff",
		run: "{exec}black --diff --quiet ."},
	{name: "isort", ecosystem: python, pkg: "isort", configs: ".isort.cfg", format: "diff", files: "**/*.{py,pyi}",
		sections: []sign{pyproject("isort"), {file: "{setup.cfg,tox.ini}", key: "*isort"}}, run: "{exec}isort --diff --filter-files {files}"},

	{name: "golangci-lint", ecosystem: golang, configs: golangciConfigs, reach: module, failOn: "info",
		run: "golangci-lint run --out-format=json" + golangciFlags, install: "go install github.com/golangci/golangci-lint/cmd/golangci-lint@latest",
		variants: []variant{{when: sign{file: golangciConfigs, key: "version", word: "2"},
			run:     "golangci-lint run --output.json.path=stdout --output.text.path=stderr --show-stats=false --path-mode=abs --new-from-merge-base=" + golangciFlags,
			install: golangciInstall}}},
	// The command run reports only the first unformatted place in each file.
	{name: "golangci-fmt", ecosystem: golang, sections: []sign{{file: golangciConfigs, key: "formatters.enable"}}, reach: module, format: "diff",
		run: "golangci-lint fmt --diff", install: golangciInstall},
	{name: "staticcheck", ecosystem: golang, configs: "staticcheck.conf", reach: module, failOn: "warning", format: "staticcheck-json",
		run: "staticcheck -f json ./...", install: "go install honnef.co/go/tools/cmd/staticcheck@latest"},
	{name: "go-vet", ecosystem: golang, builtIn: true, unless: "golangci-lint", reach: module, run: "go vet ./..."},
	{name: "gofmt", ecosystem: golang, builtIn: true, unless: "golangci-fmt", reach: module, files: "**/*.go", format: "diff", run: "gofmt -d {files}"},

	{name: "clippy", ecosystem: rust, builtIn: true, configs: "{,.}clippy.toml", reach: module, failOn: "warning",
		run:      "RUSTUP_AUTO_INSTALL=0 cargo clippy" + clippyFlags,
		variants: []variant{{when: sign{file: "Cargo.lock"}, run: "RUSTUP_AUTO_INSTALL=0 cargo clippy --locked" + clippyFlags}}},
	{name: "rustfmt", ecosystem: rust, builtIn: true, configs: "{,.}rustfmt.toml", reach: module, format: "diff", run: "RUSTUP_AUTO_INSTALL=0 cargo fmt --all --check"},

	{name: "rubocop", ecosystem: ruby, pkg: "rubocop", configs: ".rubocop.yml", alsoReads: ".rubocop_todo.yml", reach: subtree, failOn: "info",
		hasDefaults: true, unless: "standard", run: "{exec}rubocop --format json"},
	{name: "standard", ecosystem: ruby, pkg: "standard", hasDefaults: true, configs: ".standard.yml", failOn: "info", run: "{exec}standardrb --no-fix --format json"},

	{name: "phpstan", ecosystem: php, pkg: "phpstan/phpstan", configs: "{,.}phpstan.{neon,neon.dist,dist.neon}",
		run: "{exec}phpstan analyse --error-format=json --no-progress --memory-limit=-1"},
	{name: "psalm", ecosystem: php, pkg: "vimeo/psalm", configs: "psalm.xml{,.dist}", run: "{exec}psalm --output-format=checkstyle --no-progress"},
	{name: "phpcs", ecosystem: php, pkg: "squizlabs/php_codesniffer", hasDefaults: true, configs: "{,.}phpcs.xml{,.dist}", failOn: "warning",
		run:      "{exec}phpcs -q --report=json --extensions=php --ignore='*/vendor/*' .",
		variants: []variant{{when: sign{file: "{,.}phpcs.xml{,.dist}", key: "file"}, run: "{exec}phpcs -q --report=json"}}},
	{name: "php-cs-fixer", ecosystem: php, pkg: "friendsofphp/php-cs-fixer", configs: ".php-cs-fixer{,.dist}.php", format: "diff",
		run: "{exec}php-cs-fixer fix --dry-run --diff --using-cache=no --show-progress=none"},

	{name: "shellcheck", ecosystem: shell, hasDefaults: true, configs: "{,.}shellcheckrc", reach: subtree, files: shellFiles, failOn: "info",
		run: "shellcheck --format=json1 --external-sources {files}", install: "sudo apt-get update && sudo apt-get install -y shellcheck"},
	{name: "shfmt", ecosystem: shell, hasDefaults: true, reach: subtree, files: shellFiles, format: "diff",
		sections: []sign{editorconfig("shell_variant"), editorconfig("switch_case_indent"), editorconfig("binary_next_line"), editorconfig("space_redirects")},
		run:      "shfmt -d {files}", install: "sudo apt-get update && sudo apt-get install -y shfmt"},

	{name: "hadolint", ecosystem: docker, hasDefaults: true, configs: ".hadolint.{yml,yaml}", files: "**/" + dockerFiles, format: "hadolint-json", failOn: "info",
		run:     "hadolint --format json {files}",
		install: "sudo curl -fsSL -o /usr/local/bin/hadolint https://github.com/hadolint/hadolint/releases/download/v2.12.0/hadolint-Linux-x86_64 && sudo chmod +x /usr/local/bin/hadolint"},
}

func pyproject(section string) sign { return sign{file: "pyproject.toml", key: "tool." + section} }

func editorconfig(key string) sign { return sign{file: ".editorconfig", key: "*." + key} }

func preCommitHook(id string) sign { return sign{".pre-commit-config.yaml", "repos.hooks.id", id} }
