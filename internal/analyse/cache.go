package analyse

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

const (
	// cacheVersion names the folder of the results. A new layout gets a new folder, and the old results are made again.
	cacheVersion  = "base-v2"
	cacheLifetime = 7 * 24 * time.Hour
)

// resultCache keeps the outputs of jobs on one base. Whatever goes wrong with it only costs another run.
// Its zero value keeps nothing.
type resultCache struct {
	dir string
	// context is a hash of what all jobs depend on.
	context []byte
}

func (r *Runner) openCache(ctx context.Context, s *repo.Subject) (resultCache, error) {
	if r.CacheDir == "" || s.Base.Commit == "" {
		return resultCache{}, nil
	}
	files, err := s.Analysed.Files.List(ctx)
	if err != nil {
		return resultCache{}, err
	}
	names := r.settingsAndLockFiles(files)
	hash := sha256.New()
	fmt.Fprintln(hash, s.Base.Commit)
	// The base lacks what the work tree lacks: the rest of a sparse checkout, and submodules that are not checked out.
	if git := r.git; git != nil {
		fmt.Fprintf(hash, "%q\n", git.SparsePatterns(ctx))
		hashInstalled(ctx, hash, git)
		submodules, _ := git.Submodules(ctx) // preparing the base meets the same error
		for _, name := range submodules {
			names = append(names, path.Join(name, ".git"))
		}
	}
	for _, name := range repo.NewNames(names) {
		content, _ := os.ReadFile(filepath.Join(s.Workspace.Root, name)) // a missing file is one of the states to tell apart
		fmt.Fprintf(hash, "%q %x\n", name, sha256.Sum256(content))
	}
	r.hashEnvironment(hash, s.Workspace.Root)
	return resultCache{dir: filepath.Join(r.CacheDir, cacheVersion), context: hash.Sum(nil)}, nil
}

// settingsAndLockFiles returns the head's files on which a result for the base depends. The base uses the head's
// installed dependencies, so it is the head's lock files that count.
func (r *Runner) settingsAndLockFiles(files []string) (names []string) {
	for _, name := range files {
		if tool.IsLockFile(name) || r.isConfigFile(name) {
			names = append(names, name)
		}
	}
	// A config file may be ignored, and so not among the files. An installation may come long after its lock file.
	for _, t := range r.Tools {
		for _, name := range slices.Concat(t.ConfigFiles, tool.Footprints().InstallRecords) {
			names = append(names, path.Join(t.Directory, name))
		}
	}
	return names
}

// hashEnvironment adds the variables that choose a toolchain, and those that a command uses.
func (r *Runner) hashEnvironment(hash io.Writer, root string) {
	for _, pair := range r.Env {
		name, value, _ := strings.Cut(pair, "=")
		usesIt := func(t Tool) bool { return strings.Contains(t.Run, "$"+name) || strings.Contains(t.Run, "${"+name) }
		inCommand := name != "PWD" && slices.ContainsFunc(r.Tools, usesIt)
		if inCommand || slices.Contains(tool.Footprints().ToolchainVariables, name) {
			fmt.Fprintf(hash, "%q\n", replaceFolder(pair, root, "."))
		}
		if slices.Contains(pythonEnvironmentVariables, name) {
			hashPackages(hash, value)
		}
	}
}

// hashInstalled adds the names of what is installed in the work tree, since a result from before an installation
// would excuse too much.
func hashInstalled(ctx context.Context, hash io.Writer, git *repo.Git) {
	ignored, _ := git.Ignored(ctx) // preparing the base meets the same error
	for _, name := range ignored {
		folder := filepath.Join(git.Root, name)
		isFolder := strings.HasSuffix(name, "/")
		if isFolder && tree.RoleOf(folder, true, tree.Loose) != tree.Cache {
			fmt.Fprintf(hash, "%q\n", name)
			hashPackages(hash, folder)
		}
	}
}

// hashPackages adds the names in a folder and, if it is a Python environment, those of its packages.
func hashPackages(hash io.Writer, folder string) {
	// One glob with alternatives would take seconds for thousands of packages.
	for _, glob := range []string{"*", "lib/python*/site-packages/*", "Lib/site-packages/*"} {
		names, _ := doublestar.Glob(os.DirFS(folder), glob) // the pattern is valid
		fmt.Fprintf(hash, "%q\n", slices.DeleteFunc(names, func(name string) bool { return tree.IsCacheName(path.Base(name)) }))
	}
}

func (c resultCache) file(j *job) string {
	hash := sha256.New()
	settings := []any{j.Run, j.Engine, j.EngineConfig, j.Directory, j.Reports, j.Files, j.configFiles}
	fmt.Fprintf(hash, "%x %q", c.context, settings)
	if j.takesFiles() || j.Engine != "" {
		fmt.Fprintf(hash, "%q", j.files)
	}
	// An upgraded analyser may find other things.
	for word := range strings.FieldsSeq(j.Run) {
		if program, err := exec.LookPath(word); err == nil && !strings.ContainsAny(word, `/\`) {
			if info, err := os.Stat(program); err == nil {
				fmt.Fprintln(hash, program, info.Size(), info.ModTime().UnixNano())
			}
		}
	}
	return filepath.Join(c.dir, fmt.Sprintf("%x", hash.Sum(nil)))
}

func (r *Runner) isConfigFile(path string) bool {
	return slices.ContainsFunc(r.Tools, func(t Tool) bool { return t.matches(t.ConfigFiles, path) })
}
