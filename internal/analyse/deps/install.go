package deps

import (
	"context"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/tool"
)

// nothing is the command for a base that has no dependencies.
const nothing = "true"

// installation says what the base needs for a project, if the change alters its dependencies.
func (s *survey) installation(ctx context.Context, p *project) (Installation, bool) {
	into, names := s.installed(ctx, p)
	isSample := passes(p.folder, tool.Footprints().ForeignFolders)
	if len(into) == 0 && (!s.Shared || isSample) {
		return Installation{}, false
	}
	change, ok := s.firstChange(ctx, p, len(into) > 0)
	if !ok {
		return Installation{}, false
	}
	i := Installation{Source: change.either().path, Folder: p.folder, Into: into, language: s.Language}
	switch {
	case s.dependsOnNothing(ctx, p.folder):
		i.Command = nothing
		if p.isNew {
			// The base may lack the folder.
			i.Folder = "."
		}
	case len(into) == 0:
		i.Into = s.installedAround(p.folder)
	case change.either().input.Role != tool.List && !slices.ContainsFunc(into, s.mayLeadOutside):
		i.Command = s.command(ctx, p.folder, names)
	}
	return i, true
}

func (s *survey) dependsOnNothing(ctx context.Context, folder string) bool {
	return len(s.locksIn(base, folder)) == 0 && !slices.ContainsFunc(s.inputsIn(base, folder), func(f file) bool {
		return s.essenceOf(ctx, base, f, nil) != ""
	})
}

// installed returns the places in the work tree that hold a project's packages.
// It also returns the different names that those outside its members have from their project's folder.
func (s *survey) installed(ctx context.Context, p *project) (into, names []string) {
	folders := append([]string{p.folder}, p.successors...)
	for _, folder := range folders {
		for _, name := range s.placesIn(folder) {
			into = append(into, name)
			names = append(names, relative(folder, name))
		}
	}
	for _, place := range s.Places {
		if !place.InMembers {
			continue
		}
		for name := range s.ignored {
			if path.Base(name) == place.Path && slices.Contains(folders, s.ownerOfPlace(ctx, path.Dir(name))) {
				into = append(into, name)
			}
		}
	}
	slices.Sort(into)
	slices.Sort(names)
	return slices.Compact(into), slices.Compact(names)
}

// ownerOfPlace is the owner in the work tree, or for what a removed member has left behind, that in the base.
func (s *survey) ownerOfPlace(ctx context.Context, folder string) string {
	if owner := s.owner(ctx, work, folder); owner != "" {
		return owner
	}
	return s.owner(ctx, base, folder)
}

// placesIn returns what has been installed in a folder, and is not committed.
func (s *survey) placesIn(folder string) (names []string) {
	for _, place := range s.Places {
		for _, name := range s.glob(folder, place.Path) {
			if place.Has != "" && len(s.glob(name, place.Has)) == 0 {
				continue
			}
			// Only its author's own settings may ignore it. If it were committed, it would have changed with the dependencies.
			seemsUntracked := !place.OnlyIgnored && len(s.formerBelow(name)) == 0
			if s.isIgnored(name) || seemsUntracked {
				names = append(names, name)
			}
		}
	}
	return names
}

// mayLeadOutside reports whether the base's tree could have a link on the way to a place, which an install would follow.
func (s *survey) mayLeadOutside(place string) bool {
	for name := range upwards(place) {
		isLeftOut := name == place && s.isIgnored(name)
		info, err := fs.Lstat(s.disk, name)
		isLink := name != "." && err == nil && info.Mode()&fs.ModeSymlink != 0
		// What the base tracks in the place of a folder can only be a link.
		if isLink && !isLeftOut || s.since.OldEntry(name) != nil {
			return true
		}
	}
	return false
}

// installedAround returns the nearest places above a folder, since projects without their own may share one.
func (s *survey) installedAround(folder string) []string {
	for outer := range upwards(folder) {
		if names := s.placesIn(outer); len(names) > 0 {
			return names
		}
	}
	return nil
}

// command returns the install for the base's lock file in a folder, or "". The work tree's packages are in places of the given names.
func (s *survey) command(ctx context.Context, folder string, places []string) string {
	installer, ok := s.installer(ctx, folder)
	if !ok || installer.OnlyInto != "" && !slices.Equal(places, []string{installer.OnlyInto}) {
		return ""
	}
	steps := append(slices.Clone(installer.Setup), installer.Run)
	for _, patcher := range s.Patchers {
		if regexp.MustCompile(patcher.When).MatchString(s.read(ctx, base, path.Join(folder, patcher.File))) {
			steps = append(steps, patcher.Run)
		}
	}
	command := strings.Join(steps, " && ")
	if !strings.Contains(command, "{into}") {
		return command
	}
	if len(places) != 1 {
		return ""
	}
	return strings.ReplaceAll(command, "{into}", "'"+strings.ReplaceAll(places[0], "'", `'\''`)+"'")
}

// installer returns the one for the base's lock file. Among several, that which filled the work tree wins.
func (s *survey) installer(ctx context.Context, folder string) (tool.Installer, bool) {
	var fitting []tool.Installer
	for _, lock := range s.locksIn(base, folder) {
		at := slices.IndexFunc(s.Installers, func(i tool.Installer) bool {
			return doublestar.MatchUnvalidated(i.Lock, path.Base(lock.path)) &&
				(i.Contains == "" || strings.Contains(s.read(ctx, base, lock.path), i.Contains))
		})
		if at >= 0 {
			fitting = append(fitting, s.Installers[at])
		}
	}
	if len(fitting) == 0 {
		return tool.Installer{}, false
	}
	rank := func(i tool.Installer) int {
		if i.Record != "" && len(s.glob(folder, i.Record)) > 0 {
			return -1
		}
		return slices.IndexFunc(s.Installers, func(other tool.Installer) bool { return other.Title == i.Title })
	}
	return slices.MinFunc(fitting, func(a, b tool.Installer) int { return rank(a) - rank(b) }), true
}
