package analyse

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// pythonEnvironmentVariables hold the folder of the active environment.
var pythonEnvironmentVariables = []string{"VIRTUAL_ENV", "CONDA_PREFIX"}

// editableInstalls returns the folders of root that Python environments have on their search path.
// Hook names a file that leads into root by running code, which cannot be redirected, or is "".
func (r *Runner) editableInstalls(root string) (folders []string, hook string) {
	const searchPathFiles = "{lib/python*,Lib}/site-packages/{*.pth,__editable__*.py}"
	for _, environment := range r.pythonEnvironments(root) {
		files, _ := doublestar.Glob(os.DirFS(environment), searchPathFiles) // the pattern is valid
		for _, file := range files {
			content, _ := fs.ReadFile(os.DirFS(environment), file) // Python cannot read it either
			for line := range strings.Lines(string(content)) {
				line = strings.TrimSpace(line)
				resolved, _ := filepath.EvalSymlinks(line)
				_, inRoot := repo.Workspace{Root: root}.Relative(resolved)
				_, inEnvironment := repo.Workspace{Root: environment}.Relative(resolved)
				switch {
				case inRoot && !inEnvironment && !slices.Contains(folders, resolved):
					folders = append(folders, resolved)
				case !inRoot && isCodeAbout(root, line):
					hook = path.Base(file)
				}
			}
		}
	}
	return folders, hook
}

// isCodeAbout reports whether a line is code, and not a path, that mentions a folder or something in it.
func isCodeAbout(folder, line string) bool {
	follows := func(end string) bool { return strings.Contains(line, folder+end) }
	return !filepath.IsAbs(line) && slices.ContainsFunc([]string{"/", `\`, "'", `"`}, follows)
}

// pythonEnvironments returns the active environment, and the virtual ones at the top of the repository and
// of the tools' folders.
func (r *Runner) pythonEnvironments(root string) (environments []string) {
	for _, name := range pythonEnvironmentVariables {
		if value := getenv(r.Env, name); value != "" {
			environments = append(environments, value)
		}
	}
	dirs := []string{root}
	for _, t := range r.Tools {
		dirs = append(dirs, filepath.Join(root, t.Directory))
	}
	for _, dir := range repo.NewNames(dirs) {
		markers, _ := fs.Glob(os.DirFS(dir), "*/pyvenv.cfg") // the pattern is valid
		for _, name := range append(markers, ".venv/", "venv/") {
			environments = append(environments, filepath.Join(dir, path.Dir(name)))
		}
	}
	return environments
}

// usesOtherEnvironment reports whether one of the folders is a Python environment while the active one lies outside the repository.
// Installing the base's packages there would then change nothing for an analyser.
func (r *Runner) usesOtherEnvironment(root string, folders []string) bool {
	active := getenv(r.Env, "VIRTUAL_ENV")
	_, inside := repo.Workspace{Root: root}.Relative(active)
	isEnvironment := func(folder string) bool { return statOrNil(root, path.Join(folder, "pyvenv.cfg")) != nil }
	return active != "" && !inside && slices.ContainsFunc(folders, isEnvironment)
}

// withEditableInstalls returns the environment with the folders of editable installs on PYTHONPATH. There they win
// over the installs, and can be redirected.
func (r *Runner) withEditableInstalls(root string) []string {
	folders, _ := r.editableInstalls(root)
	if len(folders) == 0 {
		return r.Env
	}
	folders = append(filepath.SplitList(getenv(r.Env, "PYTHONPATH")), folders...)
	return append(slices.Clip(r.Env), "PYTHONPATH="+strings.Join(folders, string(filepath.ListSeparator)))
}

func getenv(env []string, name string) string {
	for _, pair := range slices.Backward(env) {
		if value, ok := strings.CutPrefix(pair, name+"="); ok {
			return value
		}
	}
	return ""
}
