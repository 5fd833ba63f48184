// Package e2e tests hunkgate from outside: it runs the action as a runner does,
// on real git repositories, against a fake GitHub.
package e2e
