package paths

import (
	"net/url"
	"path"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	drive = regexp.MustCompile(`^/?([A-Za-z]):/`)
	// runnerWorkspace matches where GitHub's runners and job containers keep the checkout, on any OS.
	runnerWorkspace = regexp.MustCompile(`^(?:/github/workspace|(?:/(?:home|Users)/runner/work|/__w|/[A-Z]:/a|/.*?/_work)/([^/]+)/([^/]+))/`)
	// mount matches where analysers' images commonly mount the code.
	mount = regexp.MustCompile(`^/(?:code|data/project|src|app|workspace|tmp/lint)/`)
)

// spellings returns the clean slash paths that a report's path may mean, the
// likeliest first, or none if it names no file. Absolute ones start with a slash.
func spellings(written string, escaped bool) []string {
	name := strings.ReplaceAll(written, `\`, "/")
	if len(name) > 5 && strings.EqualFold(name[:5], "file:") {
		name, escaped = strings.TrimPrefix(name[5:], "//localhost/"), true
		if rest, ok := strings.CutPrefix(name, "//."); ok {
			name = "." + rest
		} else if len(name) < len(written)-5 {
			name = "/" + name
		}
	} else if strings.Contains(name, "://") {
		return nil
	}
	forms := []string{name}
	if decoded, err := url.PathUnescape(name); escaped && err == nil && decoded != name {
		forms = []string{strings.ReplaceAll(decoded, `\`, "/"), name}
	}
	for i, form := range forms {
		forms[i] = clean(form)
	}
	if forms[0] == "." {
		return nil
	}
	if strings.Contains(written, `\`) && !strings.HasPrefix(forms[0], "/") {
		forms = append(forms, path.Clean(written)) // a backslash is a legal character outside Windows
	}
	return forms
}

func clean(name string) string {
	name = path.Clean(strings.TrimPrefix(name, "//?/"))
	if strings.Contains(name, ":") {
		if m := drive.FindStringSubmatch(name); m != nil {
			return "/" + strings.ToUpper(m[1]) + ":/" + name[len(m[0]):]
		}
	}
	return name
}

// fold erases the differences that the file systems of Windows and macOS ignore.
func fold(name string) string {
	return strings.ToLower(norm.NFC.String(name))
}

// sharedTail splits off the longest run of final segments that a path and a file have in common.
func sharedTail(name, file string) (nameHead, fileHead string, segments int) {
	for name != "" && file != "" {
		nameDir, nameBase := path.Split(strings.TrimSuffix(name, "/"))
		fileDir, fileBase := path.Split(strings.TrimSuffix(file, "/"))
		if nameBase != fileBase && fold(nameBase) != fold(fileBase) {
			break
		}
		name, file, segments = nameDir, fileDir, segments+1
	}
	return name, file, segments
}
