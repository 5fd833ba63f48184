//go:build !unix

package outfile

// giveAway has nothing to do where container actions do not run.
func giveAway(_, _ string) {}
