package repo

import (
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Credentials open the repositories of one server. The zero value has none.
type Credentials struct {
	// Server is an address such as https://github.com.
	Server, Token string
}

// variables pass the token to git in the one way that every version knows, and that neither stores it nor shows it among the arguments.
func (c Credentials) variables() []string {
	if c.Token == "" {
		return nil
	}
	server := strings.TrimSuffix(c.Server, "/") + "/"
	_, host, _ := strings.Cut(strings.TrimSuffix(server, "/"), "://")
	header := "http." + server + ".extraheader="
	settings := []string{
		header, // the empty value drops a header that actions/checkout has left, since GitHub refuses two
		header + "AUTHORIZATION: basic " + base64.StdEncoding.EncodeToString([]byte("x-access-token:"+c.Token)),
		"url." + server + ".insteadOf=git@" + host + ":",
	}
	for i, setting := range settings {
		settings[i] = "'" + strings.ReplaceAll(setting, "'", `'\''`) + "'"
	}
	return []string{"GIT_CONFIG_PARAMETERS=" + strings.Join(settings, " ")}
}

// Obtain returns a Git that can check a commit out. What this repository lacks is fetched from origin
// into the new folder dir, so that the repository itself stays as it is, and its locks do not matter.
func (g *Git) Obtain(ctx context.Context, commit, dir string, credentials Credentials) (*Git, error) {
	if !IsCommitID(commit) {
		return nil, fmt.Errorf("%q: %w", commit, ErrUnknownCommit)
	}
	// A partial clone fetches by itself whatever it is asked for, but it would do so without the token.
	needsFiles := credentials.Token != "" && g.isPartial(ctx)
	if !needsFiles {
		if _, err := g.Resolve(ctx, commit); !errors.Is(err, ErrUnknownCommit) {
			return g, err
		}
	}
	head, _ := g.Resolve(ctx, "HEAD") // a repository without commits has none
	store, err := g.lend(ctx, dir, gitFolder{head: commit, isEmpty: true})
	if err != nil {
		return nil, err
	}
	fetch := func(store *Git) error {
		// Before 2.26, git uses by default a protocol in which a server may refuse a commit that no ref names.
		_, err := store.run(ctx, "-c", "protocol.version=2", "fetch", "--quiet", "--no-tags", "--no-recurse-submodules", "--depth=1", "origin", commit)
		if err == nil && needsFiles {
			// To count changed lines, git fetches exactly the files that differ. The others are in the work tree.
			_, err = store.run(ctx, "-c", "protocol.version=2",
				"diff-tree", "-r", "--shortstat", "--no-renames", "--no-textconv", "--no-ext-diff", commit, head, "--")
		}
		return err
	}
	err = fetch(store.with(credentials.variables()...))
	// The checkout may have kept credentials of its own, which reach further than the job's token.
	if err != nil && credentials.Token != "" && fetch(store) == nil {
		err = nil
	}
	if err != nil {
		return nil, fmt.Errorf("cannot fetch commit %.7s: %w", commit, err)
	}

	obtained := *g
	obtained.fetched = filepath.Join(dir, ".git")
	// The store is only a folder of objects from here on, which must not depend on where this repository is.
	return &obtained, os.Remove(filepath.Join(obtained.fetched, alternatesFile))
}

func (g *Git) isPartial(ctx context.Context) bool {
	settings, _ := g.run(ctx, "config", "--get-regexp", `^(remote\..*\.promisor|extensions\.partialclone)$`) // it fails if there is none
	return settings != ""
}
