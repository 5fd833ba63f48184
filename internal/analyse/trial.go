package analyse

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse/deps"
	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
	"github.com/hunkgate/hunkgate/report"
)

// trial is one tool's way through the steps of the base.
type trial struct {
	*baseline.TracedTool
	head  *job
	stock tree.Stock
	// profile is that of the analyser that the command runs, or tool.Generic.
	profile *tool.Profile
	// installations are those that the change alters, and of which this tool has to get the base's version.
	installations []deps.Installation
	// patches is set if the change touches a patch.
	patches bool
	// lacking names the submodules whose versions in the base cannot be had.
	lacking []string
	// jobs holds the job of each step that has been taken.
	jobs [baseline.StepCount]*job
}

func (r *Runner) newTrial(head *job, changed []deps.Installation, lacking []string) *trial {
	t := &trial{head: head, stock: r.stock, profile: tool.ForCommand(head.Run), lacking: lacking}
	t.TracedTool = &baseline.TracedTool{Offers: t.offers, TrustsBorrowed: t.trustsBorrowed}
	var files []string
	for _, each := range head.reports {
		t.Reports = append(t.Reports, each.Report)
		for _, f := range each.Findings {
			files = append(files, f.Path)
		}
	}
	// A linter's own upgrade breaks nothing, and a tool without a past may come with the change's dependencies.
	if head.past == nil || head.Engine != "" || t.always(checksStyle) {
		return t
	}
	for _, i := range changed {
		if i.Concerns(files) && !head.past.vouchesFor(i) {
			t.installations = append(t.installations, i)
		}
	}
	return t
}

func checksStyle(p *tool.Profile) bool { return p.Kind == tool.Linter || p.Kind == tool.Formatter }

// profileOf returns the profile of the analyser that the command runs, or else of the one that a finding names.
func (t *trial) profileOf(f *report.Finding) *tool.Profile {
	if t.profile != tool.Generic {
		return t.profile
	}
	return tool.Of(f)
}

// always reports whether something holds for the analysers of all the head's findings.
func (t *trial) always(holds func(*tool.Profile) bool) bool {
	if t.profile != tool.Generic {
		return holds(t.profile)
	}
	return !slices.ContainsFunc(t.Reports, func(r *report.Report) bool {
		return slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return !holds(tool.Of(f)) })
	})
}

func (t *trial) trustsBorrowed(f *report.Finding) bool {
	p := t.profileOf(f)
	return p.EachFile || checksStyle(p) && isAmong(f.Path, t.stock.Loose)
}

// isAmong reports whether a file is one of the paths, or lies in one that ends in a slash.
func isAmong(name string, paths []string) bool {
	return slices.ContainsFunc(paths, func(each string) bool {
		return each == name || strings.HasSuffix(each, "/") && strings.HasPrefix(name, each)
	})
}

// vouchesFor reports whether the user has every side share the change's version of some dependencies.
func (e entry) vouchesFor(i deps.Installation) bool {
	return e.shares(i.Source) || slices.ContainsFunc(i.Into, e.shares)
}

func (e entry) shares(name string) bool {
	return Tool{}.matches(e.share, strings.TrimSuffix(name, "/"))
}

// canInstall reports whether the base can get its own dependencies, as far as the first attempt shows.
func (t *trial) canInstall() bool {
	if first := t.firstJob(); first != nil && errors.Is(first.err, errInstall) {
		return false
	}
	hasNoCommand := func(i deps.Installation) bool { return i.Command == "" }
	return !slices.ContainsFunc(t.installations, hasNoCommand) || t.head.past.install != ""
}

func (t *trial) offers(step baseline.Step) bool {
	hasItsOwn := t.canInstall() && len(t.lacking) == 0
	switch step {
	case baseline.OwnSettings:
		return hasItsOwn && t.head.past != nil
	case baseline.ChangedSettings:
		return hasItsOwn && t.head.differsFrom(t.head.entry)
	default:
		return len(t.borrowed()) > 0
	}
}

// borrowed names what the last step takes from the change, besides its settings.
func (t *trial) borrowed() []string {
	names := slices.Concat(t.lacking, t.loose())
	if generated := t.generated(); len(generated) > 0 {
		names = append(names, "what package scripts wrote ("+generated[0]+")")
	}
	if !t.canInstall() {
		var sources []string
		for _, i := range t.installations {
			sources = append(sources, "the dependencies of "+i.Source)
		}
		names = append(sources, names...)
	}
	return names
}

// loose returns the loose files that only the last step gets.
func (t *trial) loose() []string {
	if t.head.prepare != "" {
		return nil
	}
	names := t.head.unshared
	// A job's earlier steps may have installed a program into a cache.
	if t.head.inWorkflow && t.lastSuccess() == nil && t.firstJob() != nil {
		names = slices.Concat(names, t.stock.Caches)
	}
	return names
}

// generated returns the files that the base's install lacked because it ran no package scripts.
func (t *trial) generated() []string {
	first := t.firstJob()
	// A changed patch alters a package in the same way, and is to be blamed for it.
	if first == nil || t.head.prepare != "" || t.patches {
		return nil
	}
	return first.ungenerated
}

// firstJob returns the job of the earliest step that has been taken, or nil.
func (t *trial) firstJob() *job { return cmp.Or(t.jobs[:]...) }

// lastSuccess returns the latest job that has analysed the base, or nil.
func (t *trial) lastSuccess() *job {
	for _, j := range slices.Backward(t.jobs[:]) {
		if j != nil && j.err == nil {
			return j
		}
	}
	return nil
}

// jobFor returns a step's job, with what its tree is to hold.
func (t *trial) jobFor(step baseline.Step, root string) *job {
	j := &job{entry: t.head.entry, scratch: t.head.scratch, inWorkflow: t.head.inWorkflow}
	j.head = t.head
	settingsDoNotFit := t.jobs[baseline.ChangedSettings] != nil && t.lastSuccess() == t.jobs[baseline.OwnSettings] && t.lastSuccess() != nil
	j.setup.taken = t.head.localFiles
	if step == baseline.OwnSettings || step == baseline.Borrowed && settingsDoNotFit {
		j.entry = *t.head.past
	} else {
		j.setup.taken = repo.NewNames(slices.Concat(t.head.localFiles, t.head.changedFiles))
	}
	j.setup.prepare = j.prepareCommand()
	j.setup.shared, _ = j.divide(root, slices.Concat(t.stock.Loose, t.stock.Caches))
	j.setup.edited, _ = j.divide(root, t.stock.Edited)
	j.setup.caches = t.head.inWorkflow && slices.ContainsFunc(t.stock.Caches, j.shares)
	j.setup.dependencies = t.stock.Dependencies
	if t.canInstall() {
		j.setup.replaceDependencies(t.installations, cmp.Or(j.install, t.pastInstall()))
	}
	if step == baseline.Borrowed && t.head.prepare == "" {
		j.setup.shared = repo.NewNames(slices.Concat(j.setup.shared, t.stock.Loose, t.loose()))
		j.setup.edited = t.stock.Edited
		j.setup.generated = t.generated()
		j.setup.caches = t.head.inWorkflow
	}
	j.setup.builds = t.head.builds
	return j
}

func (t *trial) pastInstall() string {
	if t.head.past == nil {
		return ""
	}
	return t.head.past.install
}
