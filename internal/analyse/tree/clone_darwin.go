package tree

import "golang.org/x/sys/unix"

// clone makes target a clone of source, and reports whether the file system could.
func clone(source, target string) bool {
	return unix.Clonefile(source, target, unix.CLONE_NOFOLLOW) == nil
}
