package tree

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// packageLocation matches a quoted folder that starts with "../" and has a name in it. A loader's own code has a bare "../".
var packageLocation = regexp.MustCompile(`"(\.\./[^"\\\n]*[^./"\\\n])/"`)

// noteLocationFile remembers a file of the tree if it says where packages are.
func (f *filling) noteLocationFile(path string) {
	if slices.Contains(tool.Footprints().LocationFiles, filepath.Base(path)) {
		f.mu.Lock()
		defer f.mu.Unlock()
		f.locationFiles = append(f.locationFiles, path)
	}
}

// addPackagesOutside copies the packages that lie outside the work tree to the same places around the tree, as far as those are below top.
// The links above the tree would lead to them too, but a loader resolves those, and then does not know the package by its path.
func (f *filling) addPackagesOutside(ctx context.Context, top string) error {
	group, ctx := newGroup(ctx)
	c := copying{f, group}
	for _, it := range f.packagesOutside() {
		if it.stat() && isWithin(top, it.target) && !isWithin(it.target, f.to) {
			group.Go(func() error { return c.copyWithFolders(ctx, it) })
		}
	}
	return group.Wait()
}

func (f *filling) packagesOutside() (packages []item) {
	for _, file := range f.locationFiles {
		text, _ := os.ReadFile(file)                        // it may be a broken link
		folder, _ := filepath.Rel(f.to, filepath.Dir(file)) // it lies inside
		for _, match := range packageLocation.FindAllSubmatch(text, -1) {
			if name := filepath.Join(folder, string(match[1])); !filepath.IsLocal(name) {
				packages = append(packages, item{source: filepath.Join(f.from, name), target: filepath.Join(f.to, name), around: Dependency, outside: true})
			}
		}
	}
	return packages
}

// stat looks at the item's source, and reports whether it is there. If it is a folder inside an archive, the item becomes that archive.
func (it *item) stat() bool {
	for isPart := false; it.source != filepath.Dir(it.source); isPart = true {
		if info, err := os.Stat(it.source); err == nil {
			it.info = info
			return !isPart || info.Mode().IsRegular()
		}
		it.source, it.target = filepath.Dir(it.source), filepath.Dir(it.target)
	}
	return false
}
