//go:build !darwin

package tree

// clone does nothing. Linux needs no call of its own for that, and other systems have none that is used here.
func clone(_, _ string) bool { return false }
