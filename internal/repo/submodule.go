package repo

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Submodules returns the paths of the submodules.
func (g *Git) Submodules(ctx context.Context) (paths []string, err error) {
	if _, err := os.Stat(filepath.Join(g.Root, ".gitmodules")); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	staged, err := g.list(ctx, "--stage")
	for _, line := range staged {
		if _, path, _ := strings.Cut(line, "\t"); strings.HasPrefix(line, submoduleMode) {
			paths = append(paths, path)
		}
	}
	return paths, err
}

// Submodule returns the repository that is checked out at path, or nil if there is none.
func (g *Git) Submodule(path string) *Git {
	root := filepath.Join(g.Root, path)
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil {
		return nil
	}
	return g.at(root)
}

// FormerSubmodule returns an empty repository in the new folder dir, for a submodule that a commit
// has and the work tree no longer does. It has the submodule's origin, and any objects that git has kept of it.
func (g *Git) FormerSubmodule(ctx context.Context, commit string, submodule TreeEntry, dir string) (*Git, error) {
	listed, err := g.run(ctx, "config", "-z", "--blob", commit+":.gitmodules", "--list")
	if err != nil {
		return nil, err
	}
	values := map[string]string{}
	var section string
	for _, setting := range splitAtNUL(listed) {
		key, value, _ := strings.Cut(setting, "\n")
		values[key] = value
		if prefix, ok := strings.CutSuffix(key, ".path"); ok && value == submodule.Path {
			section = prefix
		}
	}
	address := values[section+".url"]
	if strings.HasPrefix(address, "./") || strings.HasPrefix(address, "../") {
		origin, _ := g.run(ctx, "config", "--get", "remote.origin.url") // without one, the address starts at the repository
		address = joinAddress(cmp.Or(strings.TrimSpace(origin), g.Root), address)
	}
	quoted := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace(address)
	folder := gitFolder{head: submodule.ID, isEmpty: true, files: map[string][]byte{inheritedConfig: []byte("[remote \"origin\"]\nurl = \"" + quoted + "\"\n")}}

	kept := "modules/" + strings.TrimPrefix(section, "submodule.")
	paths, err := g.paths(ctx, kept)
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(filepath.Join(paths[kept], "objects")); err == nil {
		folder.objects = []string{filepath.Join(paths[kept], "objects")}
	}
	if shallow, err := os.ReadFile(filepath.Join(paths[kept], "shallow")); err == nil {
		folder.files["shallow"] = shallow
	}
	return g.at(dir), folder.write(dir)
}

// joinAddress resolves a submodule's relative address. The base may be a URL, a path, or as in git@host:owner/name.
func joinAddress(base, relative string) string {
	base = strings.TrimSuffix(base, "/") + "/"
	for {
		if rest, ok := strings.CutPrefix(relative, "./"); ok {
			relative = rest
		} else if rest, ok := strings.CutPrefix(relative, "../"); ok && base != "" {
			relative = rest
			base = base[:strings.LastIndexAny(base[:len(base)-1], "/:")+1]
		} else {
			return base + relative
		}
	}
}
