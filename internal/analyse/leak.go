package analyse

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/repo"
)

// leakWarnings names the ways in which the head's code may reach the base's analysis, where it would make new findings look old.
func (r *Runner) leakWarnings(ctx context.Context, s *repo.Subject) (warnings []string) {
	git := repo.FindGit(s.Workspace.Root, r.Env)
	if git == nil {
		return nil
	}
	submodules, _ := git.Submodules(ctx) // the base's analysis has met any error already
	if i := slices.IndexFunc(submodules, s.Changed); i >= 0 {
		warnings = append(warnings, "The base was analysed with the head's version of the submodule "+submodules[i]+", so findings that its update causes count as old.")
	}
	changesPython := slices.ContainsFunc(s.Change.Entries(), func(e *repo.Entry) bool {
		return strings.HasSuffix(e.OldPath, ".py") || strings.HasSuffix(e.OldPath, ".pyi")
	})
	if r.InPlace || !changesPython {
		return warnings
	}
	if file := r.editableInstall(git.Root); file != "" {
		warnings = append(warnings, "This repository is installed in editable mode ("+filepath.Base(file)+
			"), so an analyser of the base may import the head's code and miss what the change breaks in other files. Put the source folder on MYPYPATH and PYTHONPATH in its command.")
	}
	return warnings
}

// editableInstall returns the file through which a Python environment imports from root, or "".
func (r *Runner) editableInstall(root string) string {
	environments := []string{filepath.Join(root, ".venv"), filepath.Join(root, "venv")}
	for _, t := range r.Tools {
		environments = append(environments, filepath.Join(root, t.Directory, ".venv"))
	}
	for _, pair := range r.Env {
		if name, value, _ := strings.Cut(pair, "="); name == "VIRTUAL_ENV" || name == "CONDA_PREFIX" {
			environments = append(environments, value)
		}
	}
	for _, environment := range environments {
		files, _ := doublestar.Glob(os.DirFS(environment), "{lib/python*,Lib}/site-packages/{*.pth,*.egg-link,__editable__*.py}") // the pattern is valid
		for _, file := range files {
			if content, err := os.ReadFile(filepath.Join(environment, file)); err == nil && bytes.Contains(content, []byte(root)) {
				return file
			}
		}
	}
	return ""
}
