package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"testing"

	"github.com/spf13/cobra"
)

func TestAnotherVersionOfTheSettingsGetsTheSameFlags(t *testing.T) {
	const head = "tools: {lint: {run: new}}"
	const base = "install: make deps\nprepare: make\nshare: [.env]\n" +
		"tools: {lint: {run: old, problem-matcher: gone.json}, types: {run: tsc, prepare: gen}, read: {reports: a.log}}"
	for _, c := range []struct {
		flags  []string
		chosen selection
		base   string
		want   string
	}{
		{nil, selection{tools: []string{"lint"}}, base, "[old/ tsc/gen] make deps|make|[.env]"},
		{[]string{"--prepare", "ninja", "--share", "out"}, selection{}, base, "[old/ tsc/gen] make deps|ninja|[out]"},
		{[]string{"--command", "flake8"}, selection{}, base, "[flake8/] make deps|make|[.env]"},
		{nil, selection{command: []string{"mypy", "."}}, base, "[mypy ./] make deps|make|[.env]"},
		{nil, selection{tools: []string{"lint"}}, "command: pylint", "[pylint/] ||[]"},
		{nil, selection{}, "", "[] ||[]"},
	} {
		cmd := &cobra.Command{}
		f := addFlags(cmd, forRun|forCheck|forAction)
		if err := cmd.ParseFlags(c.flags); err != nil {
			t.Fatal(err)
		}
		dir := t.TempDir()
		from := sources{dir: dir, locate: func(kind pathKind, path string) (string, error) {
			if kind == inputPath {
				return "", errors.New("the head lacks it")
			}
			return path, nil
		}}
		from, err := from.withSettings(dir, dir, "", func(path string) ([]byte, error) {
			if filepath.Ext(path) == ".yaml" {
				return nil, fs.ErrNotExist
			}
			return []byte(head), nil
		})
		if err != nil {
			t.Fatal(err)
		}
		s, err := f.resolve(from)
		if err := errors.Join(err, s.planRun(f, c.chosen)); err != nil {
			t.Fatal(err)
		}
		if want := []string{filepath.Join(dir, ".hunkgate.yml"), filepath.Join(dir, ".hunkgate.yaml")}; !slices.Equal(s.SettingsFile.Paths, want) {
			t.Errorf("paths %q, want %q", s.SettingsFile.Paths, want)
		}

		other, err := s.SettingsFile.Parse([]byte(c.base))
		var commands []string
		for _, tool := range other.Tools {
			commands = append(commands, tool.Run+"/"+tool.Prepare)
		}
		if got := fmt.Sprintf("%s %s|%s|%s", commands, other.Install, other.Prepare, other.Share); err != nil || got != c.want {
			t.Errorf("%q %v: got %s and the error %v, want %s", c.flags, c.chosen, got, err, c.want)
		}
	}
}
