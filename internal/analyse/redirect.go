package analyse

import (
	"regexp"
	"strings"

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
			redirected = append(redirected, replaceFolder(pair, from, to))
		}
	}
	for _, name := range tool.Footprints().CacheVariables {
		redirected = append(redirected, name+"="+to+"-"+strings.ToLower(name))
	}
	return redirected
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
