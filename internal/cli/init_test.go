package cli

import (
	"testing"
	"testing/fstest"

	"github.com/hunkgate/hunkgate/internal/adopt"
)

func FuzzInitWritesSettingsThatLoad(f *testing.F) {
	for _, seed := range []string{
		`runner: {"<<": {cmd: x}, "": {cmd: x}, A: {cmd: "! x"}, a: {cmd: "\t x\n  y\e", name: "\u202e", errorformat: ["\n %f", "!%l"]}}`,
		`runner: {a: &a {cmd: !!binary /w==, level: [x]}, b: {<<: *a}, ~: {}, c: {? [k] : v}}`,
		`{plugins: {a: {config: {1: .nan}}, b: {config: &c [*c]}, c: {channel: "x y", checks: {"": {enabled: no}}}}, exclude_paths: ["[", "", ~]}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		files := fstest.MapFS{".reviewdog.yml": {Data: data}, ".codeclimate.yml": {Data: data}}
		proposal, err := adopt.Propose(adopt.Repository{FS: files, Files: []string{".reviewdog.yml", ".codeclimate.yml"}, Check: checkSettings})
		if err == nil {
			err = checkSettings(proposal.Settings)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}
