package cli

import (
	"strings"
	"testing"
)

func TestPathsFollowTheirSource(t *testing.T) {
	inContainer := func(_ pathKind, path string) (string, error) {
		return strings.Replace(path, "/host", "/mounted", 1), nil
	}
	for _, c := range []struct {
		kind pathKind
		// root is ".." for the settings file, seen from a subfolder.
		root, item, want string
	}{
		{reportPath, "..", "out/*.sarif", "../out/*.sarif"},
		{reportPath, "..", "flake8=lines:a.log", "flake8=lines:../a.log"},
		{reportPath, "..", "lines:-", "lines:-"},
		{reportPath, "..", "Auto", "Auto"},
		{reportPath, "..", "tsc=/host/a.log", "tsc=/mounted/a.log"},
		{reportPath, ".", "./a.log", "./a.log"},
		{inputPath, "..", "a=b.json", "../a=b.json"},
		{outputPath, "..", "a=b", "../a=b"},
		{exportPath, "..", "sarif= new.sarif", "sarif= ../new.sarif"},
		{exportPath, ".", "sarif=/host/new.sarif", "sarif=/mounted/new.sarif"},
		{repositoryPath, "..", "vendor/**", "vendor/**"},
		{repositoryPath, "..", "/host/vendor", "/mounted/vendor"},
		{0, "..", "/host/no-path", "/host/no-path"},
	} {
		var got string
		v := text("FILE", &got).naming(c.kind, "-", "auto")
		if err := v.setFrom(sources{dir: t.TempDir(), locate: inContainer}, c.root, c.item); err != nil || got != c.want {
			t.Errorf("%s from %s: %q and error %v, want %q", c.item, c.root, got, err, c.want)
		}
	}
}
