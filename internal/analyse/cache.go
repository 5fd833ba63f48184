package analyse

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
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
	// root and env are the head's.
	root string
	env  []string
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
		submodules, _ := git.Submodules(ctx) // preparing the base meets the same error
		for _, name := range submodules {
			names = append(names, path.Join(name, ".git"))
		}
	}
	for _, name := range repo.NewNames(names) {
		content, _ := os.ReadFile(filepath.Join(s.Workspace.Root, name)) // a missing file is one of the states to tell apart
		fmt.Fprintf(hash, "%q %x\n", name, sha256.Sum256(content))
	}
	return resultCache{dir: filepath.Join(r.CacheDir, cacheVersion), context: hash.Sum(nil), root: s.Workspace.Root, env: r.Env}, nil
}

// settingsAndLockFiles returns the head's files on which a result for the base depends. Unless it installs its own, the base
// uses the head's dependencies, so it is the head's lock files that count.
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

// hashEnvironment adds the variables that choose a toolchain, and those that the commands use.
func (c resultCache) hashEnvironment(hash io.Writer, commands string) {
	for _, pair := range c.env {
		name, value, _ := strings.Cut(pair, "=")
		inCommand := name != "PWD" && (strings.Contains(commands, "$"+name) || strings.Contains(commands, "${"+name))
		if inCommand || slices.Contains(tool.Footprints().ToolchainVariables, name) {
			fmt.Fprintf(hash, "%q\n", replaceFolder(pair, c.root, "."))
		}
		if slices.Contains(pythonEnvironmentVariables, name) {
			hashPackages(hash, value)
		}
	}
}

// hashCopies adds what a tree gets from the work tree. Of dependencies, the names of the packages stand for their content.
func (c resultCache) hashCopies(hash io.Writer, s setup) {
	for _, name := range s.dependencies {
		link, _ := os.Readlink(filepath.Join(c.root, name)) // most are no links
		fmt.Fprintf(hash, "%q\n", link)
		hashPackages(hash, filepath.Join(c.root, name))
	}
	for _, name := range slices.Concat(s.taken, s.edited, s.generated) {
		fmt.Fprintf(hash, "%x\n", fileStates{root: c.root}.hash(name))
	}
	for _, name := range s.shared {
		_ = fs.WalkDir(os.DirFS(c.root), path.Clean(name), func(name string, entry fs.DirEntry, _ error) error {
			if entry != nil && entry.IsDir() && tree.IsCacheName(entry.Name()) {
				return fs.SkipDir
			}
			if info, err := os.Stat(filepath.Join(c.root, name)); err == nil && !info.IsDir() {
				fmt.Fprintf(hash, "%q %d %d\n", name, info.Size(), info.ModTime().UnixNano())
			}
			return nil
		})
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

// file returns where the outputs of a job are kept, or "".
func (c resultCache) file(j *job) string {
	if c.dir == "" {
		return ""
	}
	hash := sha256.New()
	settings := []any{j.Run, j.Engine, j.EngineConfig, j.Directory, j.Reports, j.Files, j.setup.key()}
	fmt.Fprintf(hash, "%x %q", c.context, settings)
	commands := strings.Join([]string{j.Run, j.prepare, j.install}, "\n")
	c.hashEnvironment(hash, commands)
	c.hashCopies(hash, j.setup)
	if j.takesFiles() || j.Engine != "" {
		fmt.Fprintf(hash, "%q", j.files)
	}
	// An upgraded analyser may find other things.
	for word := range strings.FieldsSeq(commands) {
		if program, err := exec.LookPath(word); err == nil && !strings.ContainsAny(word, `/\`) {
			if info, err := os.Stat(program); err == nil {
				fmt.Fprintln(hash, program, info.Size(), info.ModTime().UnixNano())
			}
		}
	}
	return filepath.Join(c.dir, fmt.Sprintf("%x", hash.Sum(nil)))
}
