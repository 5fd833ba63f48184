// Package adopt proposes a settings file and a workflow for a repository, from the tools that it already configures.
// It only reads.
package adopt

import (
	"fmt"
	"io/fs"
	"slices"

	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// SettingsName and WorkflowName are where the two files belong.
const (
	SettingsName = ".hunkgate.yml"
	WorkflowName = ".github/workflows/hunkgate.yml"
)

// Repository is what a proposal is made from.
type Repository struct {
	FS fs.FS
	// Files are the paths that git does not ignore.
	Files []string
	// Check returns the reason why hunkgate would refuse a settings file. No part that it refuses is proposed.
	Check func(settings []byte) error
}

// Proposal is the content of both files, and what to tell the user.
type Proposal struct {
	Settings, Workflow []byte
	Tools              []Found
	// Notes name what was left out or needs the user's attention.
	Notes []string
}

// Found is a section of the settings file, and the file that it was derived from.
type Found struct{ Name, Source string }

// planner collects a proposal.
type planner struct {
	*tree
	check    func([]byte) error
	sections []section
	exclude  []string
}

// Propose looks at a repository.
func Propose(r Repository) (Proposal, error) { return proposeFrom(tool.Recipes(), r) }

func proposeFrom(recipes []tool.Recipe, r Repository) (Proposal, error) {
	p := &planner{tree: newTree(r.FS, r.Files, recipes), check: r.Check}
	uses := p.detect()
	for _, u := range uses {
		p.sections = append(p.sections, p.sectionFor(u, uses))
	}
	p.convertCodeClimate()
	uses = append(uses, p.convertReviewdog()...)
	p.keepValid()
	p.suggest(uses)
	p.noteUnpinned(uses)

	settings, err := settingsFile(p.exclude, p.sections)
	if err == nil {
		err = p.check(settings)
	}
	if err != nil {
		return Proposal{}, fmt.Errorf("the tools that were found make no valid settings file: %w", err)
	}
	workflow, err := workflowFile(p.setupSteps(uses))
	proposal := Proposal{Settings: settings, Workflow: workflow, Notes: p.notes}
	for _, s := range p.sections {
		proposal.Tools = append(proposal.Tools, Found{Name: s.name, Source: s.source})
	}
	return proposal, err
}

// noteUnpinned names the tools that the workflow installs by themselves.
func (p *planner) noteUnpinned(uses []use) {
	var names []string
	for _, u := range uses {
		if u.Install != "" {
			names = appendNew(names, u.Name)
		}
	}
	if len(names) > 0 {
		p.notef("The workflow has steps of its own to install %s. Pin the versions that you use there.", plain.List(names))
	}
}

// suggest names a tool for each language that the repository has and that nothing checks.
func (p *planner) suggest(uses []use) {
	for _, language := range tool.Languages() {
		checked := slices.ContainsFunc(uses, func(u use) bool { return u.Language == language.Name })
		isSource := func(name string) bool { return hasName(language.Sources, name) }
		if !checked && slices.ContainsFunc(p.files, isSource) {
			p.notef("No analyser is configured for the %s files. To start, %s.", language.Title, language.Advice)
		}
	}
}
