// Package deps tells whether a change alters the project's dependencies, and how to install those of the base.
package deps

import (
	"context"
	"path"
	"slices"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// Installation is a set of dependencies that the change alters.
type Installation struct {
	// Source is the changed lock file or manifest, from the repository's root. It is for messages.
	Source string
	// Folder is where Command runs, "." for the root.
	Folder string
	// Into are the paths, from the root, that hold what is installed in the work tree. The base's tree is made without them.
	Into []string
	// Command is the frozen install that belongs to the base's lock file, without package scripts, as a shell command.
	// It is "" if there is none, or if it would not stay inside the tree.
	Command string

	// language is that of the packages, or "" if they can be of any.
	language string
}

// Changed compares what the base and the work tree at root install from.
// since leads from the base to the work tree, and ignored is git's list of ignored paths, in which folders end in a slash.
func Changed(ctx context.Context, root string, since *repo.Comparison, ignored []string) ([]Installation, error) {
	entries := since.Entries()
	var all []Installation
	for _, ecosystem := range tool.Ecosystems() {
		edits := editsOf(ecosystem, entries)
		if len(edits) == 0 {
			continue
		}
		s := newSurvey(ecosystem, root, since, ignored)
		for _, p := range s.projects(ctx, edits) {
			if installation, ok := s.installation(ctx, p); ok {
				all = append(all, installation)
			}
		}
		if s.err != nil {
			return nil, s.err
		}
	}
	return all, nil
}

// Concerns reports whether findings in these files may depend on the installation.
// It is false only if there are some, and each is a source file of another known language.
func (i Installation) Concerns(paths []string) bool {
	if i.language == "" || len(paths) == 0 {
		return true
	}
	return slices.ContainsFunc(paths, func(file string) bool {
		language := languageOf(file)
		return language == "" || language == i.language
	})
}

func languageOf(file string) string {
	for _, l := range tool.Languages() {
		if doublestar.MatchUnvalidated(l.Sources, path.Base(file)) {
			return l.Name
		}
	}
	return ""
}
