package analyse

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// redirect returns the environment for a copy of the repository. Paths into the repository lead to the copy, a hook's
// variables are dropped, and shared caches are replaced by folders beside the copy.
func redirect(env []string, from, to string) (redirected []string) {
	for _, pair := range env {
		name, _, _ := strings.Cut(pair, "=")
		switch name {
		case "GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX":
		case "HOME", "TMPDIR":
			redirected = append(redirected, pair)
		default:
			redirected = append(redirected, redirectPaths(pair, from, to))
		}
	}
	for _, name := range tool.Footprints().CacheVariables {
		redirected = append(redirected, name+"="+to+"-"+strings.ToLower(name))
	}
	return redirected
}

// withOwnBuildFolders returns an environment in which builds in root write to no folder that another tree uses.
func withOwnBuildFolders(env []string, root string, scratch tree.Scratch) []string {
	for _, name := range tool.Footprints().BuildFolderVariables {
		folder := getenv(env, name)
		_, inside := repo.Workspace{Root: root}.Relative(filepath.Join(root, folder))
		if filepath.IsAbs(folder) {
			_, inside = repo.Workspace{Root: root}.Relative(folder)
		}
		if !inside {
			env = append(slices.Clip(env), name+"="+scratch.NewName("build-"))
		}
	}
	return env
}

var absolutePath = regexp.MustCompile(`(^|[\s:;,='"]|-[A-Za-z])(/[^\s:;,='"]+)`)

// redirectPaths makes the absolute paths of a text that lead into one folder lead into another, also where they get there by a link.
func redirectPaths(text, from, to string) string {
	if from == "" {
		return text
	}
	for _, found := range absolutePath.FindAllStringSubmatch(text, -1) {
		for alias := filepath.Clean(found[2]); alias != filepath.Dir(alias); alias = filepath.Dir(alias) {
			if resolved, err := filepath.EvalSymlinks(alias); err == nil && resolved == from {
				text = replaceFolder(text, alias, from)
			}
		}
	}
	return replaceFolder(text, from, to)
}

// replaceFolder replaces an absolute folder wherever a text has it as a whole path or as the start of one. From may be "".
func replaceFolder(text, from, to string) string {
	if from == "" || !strings.Contains(text, from) {
		return text
	}
	mention := regexp.MustCompile(`[\w.-]?` + regexp.QuoteMeta(from) + `[\w.-]?`)
	return mention.ReplaceAllStringFunc(text, func(found string) string {
		if found == from {
			return to
		}
		return found
	})
}
