package gittest

import (
	"path/filepath"
	"testing"
)

func TestUserConfigurationIsIgnored(t *testing.T) {
	home := New(t)
	home.Write(map[string]string{
		".gitconfig": "[commit]\ngpgSign = true\n[core]\nautocrlf = true\n",
		"git/ignore": "*.txt\n",
	})
	t.Setenv("HOME", home.Dir)
	t.Setenv("XDG_CONFIG_HOME", home.Dir)
	t.Setenv("GIT_DIR", filepath.Join(home.Dir, "missing"))

	repo := New(t)
	sha := repo.Commit(map[string]string{"docs/a.txt": "one\r\ntwo"})
	if got := repo.Git("show", sha+":docs/a.txt"); got != "one\r\ntwo" {
		t.Errorf("committed text = %q", got)
	}
	if got := repo.Git("branch", "--show-current"); got != "main" {
		t.Errorf("branch = %q, want main", got)
	}
}
