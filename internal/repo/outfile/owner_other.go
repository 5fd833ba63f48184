//go:build !unix

package outfile

// chownToWorkspaceOwner does nothing, because container actions run only on Linux.
func chownToWorkspaceOwner(_, _ string) {}
