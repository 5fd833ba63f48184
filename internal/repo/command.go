package repo

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo/process"
)

// Git is a local repository. It uses only commands and flags that the user's configuration does not change.
type Git struct {
	// Root is the top of the work tree.
	Root string
	env  []string
	// trusted is set when git is to work here even if the folder is another user's.
	trusted bool
	// fetched is the git folder that holds what Obtain has fetched, or "".
	fetched string
}

// FindGit returns the repository that dir is in, or nil if there is none.
func FindGit(dir string, env []string) *Git {
	for ; ; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, ".git")); err == nil {
			// Git gives hooks paths in these variables that are relative to another working directory.
			return &Git{Root: dir, env: withoutVariables(env, "GIT_DIFF_OPTS", "GIT_DIR", "GIT_WORK_TREE")}
		}
		if dir == filepath.Dir(dir) {
			return nil
		}
	}
}

// Trusted returns a Git that works whoever owns the repository. A job's container runs as
// another user than the one who made its workspace, and runs the code in there anyway.
func (g *Git) Trusted() *Git {
	trusted := *g
	trusted.trusted = true
	return &trusted
}

// at returns the repository at another root, which is run in the same way.
func (g *Git) at(root string) *Git {
	// A commit hook is told the index of this repository.
	return &Git{Root: root, env: withoutVariables(g.env, "GIT_INDEX_FILE"), trusted: g.trusted}
}

func (g *Git) with(env ...string) *Git {
	other := *g
	other.env = slices.Concat(g.env, env)
	return &other
}

func withoutVariables(env []string, names ...string) []string {
	return slices.DeleteFunc(slices.Clone(env), func(pair string) bool {
		name, _, _ := strings.Cut(pair, "=")
		return slices.Contains(names, name)
	})
}

var (
	// noSideEffects keeps the user's configuration from starting hooks, daemons or maintenance, and from writing beside an index.
	noSideEffects = []string{
		"-c", "core.hooksPath=" + os.DevNull, "-c", "core.fsmonitor=", "-c", "core.splitIndex=false",
		"-c", "index.sparse=false", "-c", "submodule.recurse=false", "-c", "maintenance.auto=false", "-c", "gc.auto=0",
	}
	// noPrompts makes git and its helpers fail where they would ask for a password, since nobody may be there to answer.
	noPrompts = []string{"GIT_TERMINAL_PROMPT=0", "GIT_ASKPASS=", "SSH_ASKPASS_REQUIRE=never", "GCM_INTERACTIVE=never"}
)

func (g *Git) run(ctx context.Context, args ...string) (string, error) {
	return g.feed(ctx, "", args...)
}

// feed runs git with a text on its standard input. If git fails without a word, the error is an exec.ExitError.
func (g *Git) feed(ctx context.Context, input string, args ...string) (string, error) {
	cmd := g.command(ctx, slices.Concat(noSideEffects, args)...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	if input != "" {
		cmd.Stdin = strings.NewReader(input)
	}
	out, err := cmd.Output()
	message := strings.TrimSpace(stderr.String())
	switch {
	case err == nil:
		return string(out), nil
	case errors.Is(err, exec.ErrNotFound):
		return "", errors.New("git is not installed; install it, or pass the change with --diff")
	case message == "":
		return "", err
	}
	name := args[slices.IndexFunc(args, func(arg string) bool { return !strings.HasPrefix(arg, "-") && !strings.Contains(arg, "=") })]
	return "", fmt.Errorf("git %s: %s%s", name, message, g.ageRemark(ctx))
}

func (g *Git) command(ctx context.Context, args ...string) *exec.Cmd {
	cmd := process.Command(ctx, "git", args...)
	cmd.Dir = g.Root
	cmd.Env = slices.Concat(g.env, noPrompts, []string{"GIT_OPTIONAL_LOCKS=0", "GIT_LITERAL_PATHSPECS=1"})
	if g.trusted {
		// Git checks the owner only of a repository that it has to look for. Not every version takes safe.directory from a flag.
		cmd.Env = append(cmd.Env, "GIT_DIR="+filepath.Join(g.Root, ".git"), "GIT_WORK_TREE="+g.Root)
	}
	if g.fetched != "" {
		cmd.Env = append(cmd.Env, "GIT_ALTERNATE_OBJECT_DIRECTORIES="+filepath.Join(g.fetched, "objects"))
	}
	return cmd
}

// ageRemark returns what to add to an error if git is older than hunkgate needs, which is then its likely cause.
func (g *Git) ageRemark(ctx context.Context) string {
	const oldestMajor, oldestMinor = 2, 25
	out, _ := g.command(ctx, "version").Output() // a git that cannot say is not blamed
	var major, minor int
	if _, err := fmt.Sscanf(string(out), "git version %d.%d", &major, &minor); err != nil {
		return ""
	}
	if major > oldestMajor || major == oldestMajor && minor >= oldestMinor {
		return ""
	}
	return fmt.Sprintf("; this is git %d.%d, and hunkgate needs %d.%d or later", major, minor, oldestMajor, oldestMinor)
}

// paths returns the absolute paths of some of git's own files, by their names.
func (g *Git) paths(ctx context.Context, names ...string) (map[string]string, error) {
	args := []string{"rev-parse"}
	for _, name := range names {
		args = append(args, "--git-path", name)
	}
	out, err := g.run(ctx, args...)
	lines := strings.Split(strings.TrimSuffix(out, "\n"), "\n")
	if err != nil || len(lines) != len(names) {
		return nil, cmp.Or(err, errors.New("the repository's path has a line break, which git cannot tell from the end of a path"))
	}
	paths := map[string]string{}
	for i, path := range lines {
		if !filepath.IsAbs(path) {
			path = filepath.Join(g.Root, path)
		}
		paths[names[i]] = filepath.Clean(path)
	}
	return paths, nil
}
