package repo

import (
	"os"
	"path/filepath"
	"strings"
)

// IsCommitID reports whether text is a commit's id, whole or abbreviated.
func IsCommitID(text string) bool {
	const shortest, longest = 7, 64
	return len(text) >= shortest && len(text) <= longest && strings.Trim(text, "0123456789abcdefABCDEF") == ""
}

// CheckedOutCommit returns the commit that is checked out in dir, or "" if it cannot tell.
// It reads git's own files, since the action's image has no git.
func CheckedOutCommit(dir string) string {
	read := func(elements ...string) string {
		data, _ := os.ReadFile(filepath.Join(elements...)) // a missing file reads as empty
		return strings.TrimSpace(string(data))
	}
	from := func(base, name string) string {
		if filepath.IsAbs(name) {
			return name
		}
		return filepath.Join(base, name)
	}
	gitDir := filepath.Join(dir, ".git")
	if linked, ok := strings.CutPrefix(read(gitDir), "gitdir: "); ok {
		gitDir = from(dir, linked)
	}
	head := read(gitDir, "HEAD")
	if ref, ok := strings.CutPrefix(head, "ref: "); ok && filepath.IsLocal(ref) {
		common := from(gitDir, read(gitDir, "commondir"))
		head = read(common, ref)
		for line := range strings.Lines(read(common, "packed-refs")) {
			if id, ok := strings.CutSuffix(strings.TrimSpace(line), " "+ref); ok && head == "" {
				head = id
			}
		}
	}
	if !IsCommitID(head) {
		return ""
	}
	return head
}

// IsSparse reports whether the checkout in dir may have been told to leave files out.
func IsSparse(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, ".git", "info", "sparse-checkout"))
	return err == nil
}
