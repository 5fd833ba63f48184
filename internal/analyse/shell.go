package analyse

import (
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/tool"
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

// NameOf guesses the analyser's name from its command.
func NameOf(command string) string {
	for word := range strings.FieldsSeq(command) {
		name := path.Base(word)
		isOption := word[0] == '-'
		isHidden := word[0] == '.' && !strings.HasPrefix(word, "./")
		isProgram := plainWord.MatchString(word) && !isOption && !isHidden && strings.Trim(name, "./") != ""
		if isProgram && !slices.Contains(tool.Footprints().Launchers, name) {
			return name
		}
	}
	return "command"
}

// withFileArguments makes the placeholder stand for the shell's arguments. The files never become part of the script,
// so that no name is run. That works only where the placeholder is a word of this shell, and not in a text for another.
func withFileArguments(script string) (string, error) {
	if !strings.Contains(script, FilesPlaceholder) {
		return script, nil
	}
	var b strings.Builder
	files := `"$@"`
	if _, err := findBash(); err == nil {
		// A copy of the arguments also holds inside a function, and after shift.
		b.WriteString(`hunkgate_files=("$@"); `)
		files = `"${hunkgate_files[@]}"`
	}
	var quote byte
	for i := 0; i < len(script); i++ {
		rest, c := script[i:], script[i]
		word := placeholderWord.FindString(rest)
		switch {
		case word != "" && quote == 0 && isBoundary(script, i-1) && isBoundary(script, i+len(word)):
			b.WriteString(files)
			i += len(word) - 1
			continue
		case strings.HasPrefix(rest, FilesPlaceholder):
			return "", errors.New(FilesPlaceholder + ` must be a word of its own, outside quotes; ` +
				`to hand it to another shell, write sh -c 'tool "$@"' sh ` + FilesPlaceholder)
		case c == '\\' && quote != '\'' && len(rest) > 1:
			b.WriteByte(c)
			i++
		case c == '#' && quote == 0 && (i == 0 || strings.ContainsAny(script[i-1:i], " \t\n")):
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

// isBoundary reports whether position i separates words of a script, as the positions outside it do.
func isBoundary(script string, i int) bool {
	return i < 0 || i >= len(script) || strings.IndexByte(" \t\n;&|()<>", script[i]) >= 0
}

var placeholderWord = regexp.MustCompile(`^(\{files\}|"\{files\}"|'\{files\}')`)

// stoppedEarly is the exit code of a script of several lines in which a command failed while others were still to come.
const stoppedEarly = 199

// stopAtFailure is bash's set -e, except that it tells an early stop from a failure of the last command. An analyser
// also fails on old findings, so what it printed must not pass for the result of the whole script.
// After a failure, the DEBUG trap runs before the next command. In the script's own traps, BASH_COMMAND is still
// the failed one.
var stopAtFailure = fmt.Sprintf(`set -eET; trap 'case $- in *e*) set +e; hunkgate_failed=$BASH_COMMAND; `+
	`trap "[[ \$BASH_COMMAND == \"\$hunkgate_failed\" ]] || { trap - DEBUG; exit %d; }" DEBUG; esac' ERR; `, stoppedEarly)

func hasSeveralLines(script string) bool { return strings.Contains(strings.TrimSpace(script), "\n") }

// shellCommand returns the program and arguments that run a script on files.
// Neither a later line nor a pipe hides a failure.
func shellCommand(script string, files []string) invocation {
	name := "sh"
	args := []string{"sh"}
	prelude := "set -e; "
	if bash, err := findBash(); err == nil {
		name = "bash"
		args = []string{bash, "-o", "pipefail"}
		prelude = stopAtFailure
	}
	if hasSeveralLines(script) {
		script = prelude + script
	}
	args = append(args, "-c", script, name)
	for _, file := range files {
		if strings.ContainsAny(file[:1], "-+@") {
			file = "./" + file // or it could be read as an option
		}
		args = append(args, file)
	}
	if mangledArguments {
		return throughInput(args)
	}
	return invocation{args: args}
}

// throughInput starts a shell that reads its real arguments from its standard input, and then replaces itself with a shell that has them.
// Git's bash on Windows splits its command line by rules of its own, and expands braces and globs in it, but not when one bash starts another.
func throughInput(args []string) invocation {
	words := []string{"exec", `"${BASH:-sh}"`}
	for _, arg := range args[1:] {
		words = append(words, quote(arg))
	}
	return invocation{args: args[:1], input: strings.Join(words, " ") + " </dev/null\n"}
}
