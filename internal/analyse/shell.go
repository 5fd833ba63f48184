package analyse

import (
	"path"
	"regexp"
	"slices"
	"strings"
)

var plainWord = regexp.MustCompile(`^[\w@%+:,./-]+$`)

func quote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// Command returns the shell command that runs words as they are. A single word is taken for a shell command already.
func Command(words []string) string {
	if len(words) == 1 {
		return words[0]
	}
	quoted := slices.Clone(words)
	for i, word := range words {
		if word != FilesPlaceholder {
			quoted[i] = quote(word)
		}
	}
	return strings.Join(quoted, " ")
}

// launchers are the words that come before an analyser's own name in a command.
var launchers = []string{"npx", "npm", "pnpm", "yarn", "bunx", "bundle", "uv", "uvx", "pipx", "poetry", "python", "python3", "node", "sh", "bash", "env", "exec", "run", "dlx", "tool", "go", "cargo"}

// NameOf guesses the analyser's name from its command.
func NameOf(command string) string {
	for word := range strings.FieldsSeq(command) {
		if name := path.Base(word); plainWord.MatchString(word) && word[0] != '-' && word[0] != '.' || strings.HasPrefix(word, "./") && plainWord.MatchString(word) {
			if !slices.Contains(launchers, name) && strings.Trim(name, "./") != "" {
				return name
			}
		}
	}
	return "command"
}

// shellCommand returns the program and arguments that run a script on files. The files become the shell's
// arguments and never part of the script, so that no name is run, however the placeholder was quoted.
func shellCommand(script string, files []string) []string {
	script = strings.NewReplacer(`"`+FilesPlaceholder+`"`, `"$@"`, `'`+FilesPlaceholder+`'`, `"$@"`, FilesPlaceholder, `"$@"`).Replace(script)
	args := []string{"sh", "-c", script, "sh"}
	if bash, err := findBash(); err == nil {
		args = []string{bash, "-o", "pipefail", "-c", script, "bash"} // a pipe must not hide that the analyser failed
	}
	for _, file := range files {
		if strings.ContainsAny(file[:1], "-+@") {
			file = "./" + file // or it could be read as an option
		}
		args = append(args, file)
	}
	return args
}
