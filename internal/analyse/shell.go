package analyse

import (
	"errors"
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

// withFileArguments makes the placeholder stand for the shell's arguments. The files never become part of the script, so that no name is run.
// That works only where the placeholder is a word of this shell, and not part of a text for another.
func withFileArguments(script string) (string, error) {
	if !strings.Contains(script, FilesPlaceholder) {
		return script, nil
	}
	const boundaries = " \t\n;&|()<>"
	var b strings.Builder
	var quote byte
	for i := 0; i < len(script); i++ {
		rest, c := script[i:], script[i]
		word := placeholderWord.FindString(rest)
		switch {
		case word != "" && quote == 0 && (i == 0 || strings.Contains(boundaries, script[i-1:i])) && (word == rest || strings.Contains(boundaries, rest[len(word):][:1])):
			b.WriteString(`"$@"`)
			i += len(word) - 1
			continue
		case strings.HasPrefix(rest, FilesPlaceholder):
			return "", errors.New(FilesPlaceholder + ` must be a word of its own, outside quotes; to hand it to another shell, write sh -c 'tool "$@"' sh ` + FilesPlaceholder)
		case c == '\\' && quote != '\'' && len(rest) > 1:
			b.WriteByte(c)
			i++
		case c == '#' && quote == 0 && (i == 0 || strings.Contains(" \t\n", script[i-1:i])):
			comment, _, _ := strings.Cut(rest, "\n")
			i += len(comment) - 1
			continue
		case c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		}
		b.WriteByte(script[i])
	}
	return b.String(), nil
}

var placeholderWord = regexp.MustCompile(`^(\{files\}|"\{files\}"|'\{files\}')`)

// shellCommand returns the program and arguments that run a script on files.
func shellCommand(script string, files []string) []string {
	if strings.Contains(strings.TrimSpace(script), "\n") {
		script = "set -e\n" + script // as in a workflow, a later line must not hide that an earlier one failed
	}
	args := []string{"sh", "-c", script, "sh"}
	if bash, err := findBash(); err == nil {
		args = []string{bash, "-o", "pipefail", "-c", script, "bash"} // nor must a pipe
	}
	for _, file := range files {
		if strings.ContainsAny(file[:1], "-+@") {
			file = "./" + file // or it could be read as an option
		}
		args = append(args, file)
	}
	return args
}
