package analyse

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/bmatcuk/doublestar/v4"
	"github.com/go-json-experiment/json"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/outfile"
)

const (
	// cacheVersion names the folder of the results. A new layout gets a new folder, and the old results are made again.
	cacheVersion  = "base-v1"
	cacheLifetime = 7 * 24 * time.Hour
)

// lockFile matches the files that say which dependencies and toolchains are installed.
var lockFile = regexp.MustCompile(`(?i)\.lock(b|file)?$|[-.]lock\.(json|ya?ml|hcl)$|^npm-shrinkwrap\.json$|^go\.(work\.)?sum$|requirements.*\.txt$|^\.tool-versions$|^\.nvmrc$|^\.\w+-version$|^rust-toolchain`)

// resultCache keeps the outputs of jobs on one base. Whatever goes wrong with it only costs another run. Its zero value keeps nothing.
type resultCache struct {
	dir string
	// context is a hash of what all jobs depend on.
	context []byte
}

func (r *Runner) openCache(ctx context.Context, s *repo.Subject) (resultCache, error) {
	if r.CacheDir == "" || s.Base.Commit == "" {
		return resultCache{}, nil
	}
	names, err := s.Analysed.Files.List(ctx)
	if err != nil {
		return resultCache{}, err
	}
	// The base uses the head's installed dependencies, so it is the head's lock files that count.
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !lockFile.MatchString(path.Base(name)) && !r.isConfigFile(name) })
	for _, t := range r.Tools {
		for _, glob := range t.ConfigFiles {
			names = append(names, path.Join(t.Directory, glob)) // it may be ignored, and so not listed
		}
		// npm rewrites this file with each installation, which may come long after the lock file changed.
		names = append(names, path.Join(t.Directory, "node_modules/.package-lock.json"))
	}
	hash := sha256.New()
	fmt.Fprintln(hash, s.Base.Commit)
	// The base lacks what the work tree lacks: the rest of a sparse checkout, and submodules that are not checked out.
	if git := repo.FindGit(s.Workspace.Root, r.Env); git != nil {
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
	for _, pair := range r.Env {
		name, value, _ := strings.Cut(pair, "=")
		inCommand := func(t Tool) bool { return strings.Contains(t.Run, "$"+name) || strings.Contains(t.Run, "${"+name) }
		if slices.Contains(toolchainVariables, name) || name != "PWD" && slices.ContainsFunc(r.Tools, inCommand) {
			fmt.Fprintf(hash, "%q\n", replaceFolder(pair, s.Workspace.Root, "."))
		}
		if name == "VIRTUAL_ENV" || name == "CONDA_PREFIX" {
			hashPackages(hash, value)
		}
	}
	return resultCache{dir: filepath.Join(r.CacheDir, cacheVersion), context: hash.Sum(nil)}, nil
}

var toolchainVariables = []string{"VIRTUAL_ENV", "CONDA_PREFIX", "GOFLAGS", "GOOS", "RUSTFLAGS", "PYTHONPATH", "MYPYPATH"}

// hashInstalled adds the names of what is installed in the work tree, since a result from before an installation would excuse too much.
func hashInstalled(ctx context.Context, hash io.Writer, git *repo.Git) {
	ignored, _ := git.Ignored(ctx) // preparing the base meets the same error
	for _, name := range ignored {
		folder := filepath.Join(git.Root, name)
		if r := roleOf(folder, true, buildOutput); strings.HasSuffix(name, "/") && r <= dependency {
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
		fmt.Fprintf(hash, "%q\n", slices.DeleteFunc(names, func(name string) bool { return slices.Contains(cacheNames, path.Base(name)) }))
	}
}

func (c resultCache) file(j *job) string {
	hash := sha256.New()
	fmt.Fprintf(hash, "%x %q", c.context, []any{j.Run, j.Engine, j.EngineConfig, j.Directory, j.Reports, j.Files, j.configFiles})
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

// load gives a job its outputs, and reports whether they were there.
func (c resultCache) load(j *job) bool {
	if c.dir == "" {
		return false
	}
	data, err := os.ReadFile(c.file(j))
	sum, content := data[:min(len(data), sha256.Size)], data[min(len(data), sha256.Size):]
	var outputs []output
	if want := sha256.Sum256(content); err != nil || !bytes.Equal(sum, want[:]) || json.Unmarshal(content, &outputs) != nil {
		return false
	}
	j.outputs = outputs
	return true
}

// store keeps a job's outputs after their checksum, and removes the results that have expired.
func (c resultCache) store(j *job) {
	if c.dir == "" {
		return
	}
	content, err := json.Marshal(j.outputs, json.FormatNilSliceAsNull(true))
	if err != nil || os.MkdirAll(c.dir, 0o700) != nil {
		return
	}
	sum := sha256.Sum256(content)
	_ = outfile.Write(c.file(j), slices.Concat(sum[:], content), c.dir)
	entries, _ := os.ReadDir(c.dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > cacheLifetime {
			_ = os.Remove(filepath.Join(c.dir, entry.Name()))
		}
	}
}

func (r *Runner) isConfigFile(path string) bool {
	return slices.ContainsFunc(r.Tools, func(t Tool) bool { return t.matches(t.ConfigFiles, path) })
}
