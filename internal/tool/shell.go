package tool

import (
	"path"
	"slices"
	"strings"

	"mvdan.cc/sh/v3/syntax"
)

// SoleProgram returns the analyser whose exit code is a shell command's, or nil. The command must be a simple one,
// perhaps behind a launcher or after "cd X &&". If an option chooses the exit code, the profile has no ExitCodes.
func SoleProgram(command string) *Profile {
	file, err := parseShell(command)
	if err != nil || len(file.Stmts) != 1 {
		return nil
	}
	words := withoutLaunchers(soleCommand(file.Stmts[0]))
	if len(words) == 0 {
		return nil
	}
	program := programName(words[0])
	p := withCommand(program).Or(Named(program))
	if len(words) > 1 {
		p = withCommand(program + " " + words[1]).Or(p)
	}
	switch {
	case p == Generic:
		return nil
	case hasOption(words[1:], p.ExitCodeOptions):
		unsure := *p
		unsure.ExitCodes = nil
		return &unsure
	}
	return p
}

// soleCommand returns the words of the one command that a statement runs besides cd, or nil.
func soleCommand(s *syntax.Stmt) []string {
	if s.Negated || s.Background {
		return nil
	}
	switch c := s.Cmd.(type) {
	case *syntax.CallExpr:
		return wordsOf(c)
	case *syntax.BinaryCmd:
		if first := soleCommand(c.X); c.Op == syntax.AndStmt && len(first) > 0 && first[0] == "cd" {
			return soleCommand(c.Y)
		}
	}
	return nil
}

// withoutLaunchers drops the launchers that pass on their program's exit code, with their options and variables.
func withoutLaunchers(words []string) []string {
	for _, launcher := range Footprints().DirectLaunchers {
		name, subcommand, _ := strings.Cut(launcher, " ")
		if len(words) < 2 || programName(words[0]) != name || subcommand != "" && words[1] != subcommand {
			continue
		}
		rest := words[len(strings.Fields(launcher)):]
		for len(rest) > 0 && (strings.HasPrefix(rest[0], "-") || strings.Contains(rest[0], "=")) {
			if !strings.Contains(rest[0], "=") && !slices.Contains(Footprints().LauncherFlags, rest[0]) {
				return nil // the next word may be the option's value
			}
			rest = rest[1:]
		}
		return withoutLaunchers(rest)
	}
	return words
}

// simpleCommands returns the words of each command in a script, and in the scripts that it passes on with -c.
func simpleCommands(script string) (commands [][]string) {
	file, err := parseShell(script)
	if err != nil {
		// It may be for another shell.
		if words := strings.Fields(script); len(words) > 0 {
			return [][]string{words}
		}
		return nil
	}
	syntax.Walk(file, func(node syntax.Node) bool {
		c, ok := node.(*syntax.CallExpr)
		if !ok || len(c.Args) == 0 {
			return true
		}
		words := wordsOf(c)
		if i := slices.IndexFunc(words, isScriptOption); i > 0 && i+1 < len(words) {
			commands = append(commands, words[:i])
			commands = append(commands, simpleCommands(words[i+1])...)
		} else {
			commands = append(commands, words)
		}
		return true
	})
	return commands
}

func isScriptOption(word string) bool {
	return strings.HasPrefix(word, "-") && strings.HasSuffix(word, "c") && strings.Trim(word[1:], "celux") == ""
}

func parseShell(script string) (*syntax.File, error) {
	return syntax.NewParser().Parse(strings.NewReader(script), "")
}

// wordsOf returns a command's words without their quotes. A "$" stands for whatever the shell would expand.
func wordsOf(c *syntax.CallExpr) []string {
	words := make([]string, len(c.Args))
	for i, word := range c.Args {
		words[i] = textOf(word.Parts)
	}
	return words
}

func textOf(parts []syntax.WordPart) string {
	var text strings.Builder
	for _, part := range parts {
		switch part := part.(type) {
		case *syntax.Lit:
			text.WriteString(part.Value)
		case *syntax.SglQuoted:
			text.WriteString(part.Value)
		case *syntax.DblQuoted:
			text.WriteString(textOf(part.Parts))
		default:
			text.WriteString("$")
		}
	}
	return text.String()
}

// programName returns a word without its folder, and without a version as in "name@1.2".
func programName(word string) string {
	name, _, _ := strings.Cut(path.Base(strings.ReplaceAll(word, `\`, "/")), "@")
	return strings.TrimSuffix(name, ".exe")
}
