package tree

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
)

// isEnvironmentScript reports whether an item may be a script of a virtual environment. Those name the environment by its
// absolute path, so the copy's pip would install into the user's.
func (it item) isEnvironmentScript() bool {
	const largestScript = 64 << 10
	folder := filepath.Dir(it.source)
	return it.info.Mode().IsRegular() && it.info.Size() <= largestScript &&
		filepath.Base(folder) == "bin" && exists(filepath.Join(filepath.Dir(folder), "pyvenv.cfg"))
}

// copyEnvironmentScript copies a script so that it names the copy of its environment.
func copyEnvironmentScript(it item) error {
	text, err := os.ReadFile(it.source)
	if err != nil {
		return errUnreadable
	}
	environment := func(script string) string { return filepath.Dir(filepath.Dir(script)) }
	if !bytes.Contains(text, []byte{0}) {
		text = []byte(moveScript(string(text), environment(it.source), environment(it.target)))
	}
	return step(func() error {
		// What is there already is the commit's own, and may be a link.
		if exists(it.target) {
			return nil
		}
		return os.WriteFile(it.target, text, it.info.Mode().Perm())
	})
}

// moveScript replaces the folder of a script's environment.
func moveScript(text, from, to string) string {
	const longestFirstLine = 127
	moved := strings.ReplaceAll(text, from, to)
	first, rest, _ := strings.Cut(moved, "\n")
	if !strings.HasPrefix(first, "#!"+to) || len(first) <= longestFirstLine && !strings.Contains(to, " ") {
		return moved
	}
	// The system cannot start such an interpreter, so the shell does. To Python, these lines are a string.
	return "#!/bin/sh\n'''exec' \"" + to + "\"" + strings.TrimPrefix(first, "#!"+to) + " \"$0\" \"$@\"\n' '''\n" + rest
}
