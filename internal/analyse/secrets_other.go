//go:build !linux

package analyse

// hideOwnEnvironment does nothing, since only Linux has a way.
func hideOwnEnvironment() {}
