//go:build unix

package repo

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOnlyAnOldGitIsNamedAsTheCause(t *testing.T) {
	for version, isNamed := range map[string]bool{"1.8.3.1": true, "2.24.4": true, "2.25.0": false, "2.39.5 (Apple Git-154)": false, "3.0.0": false} {
		bin := t.TempDir()
		script := "#!/bin/sh\n[ $1 = version ] && echo 'git version " + version + "' && exit\necho unknown option >&2\nexit 129\n"
		if err := os.WriteFile(filepath.Join(bin, "git"), []byte(script), 0o755); err != nil {
			t.Fatal(err)
		}
		t.Setenv("PATH", bin)
		_, err := (&Git{Root: bin}).Files(t.Context())
		if err == nil || strings.Contains(err.Error(), "needs 2.25 or later") != isNamed {
			t.Errorf("%s: %v", version, err)
		}
	}
}

func TestJoinAddress(t *testing.T) {
	for _, c := range [][3]string{
		{"https://git.example/acme/shop", "../lib.git", "https://git.example/acme/lib.git"},
		{"https://git.example/acme/shop.git/", "../../other/lib", "https://git.example/other/lib"},
		{"git@git.example:acme/shop", "../../other/lib", "git@git.example:other/lib"},
		{"/srv/shop", "./lib", "/srv/shop/lib"},
	} {
		if got := joinAddress(c[0], c[1]); got != c[2] {
			t.Errorf("%s and %s: %s, want %s", c[0], c[1], got, c[2])
		}
	}
}
