package analyse

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
)

// problems returns what has to be said about a trial that is over.
func (t *trial) problems(s baseline.Summary) (all []problem.Problem) {
	name := t.head.Name
	var failure error
	for _, j := range t.jobs {
		if j == nil {
			continue
		}
		all = append(all, j.problems...)
		// The base may well break an analyser, which the change then fixes. A fault of this machine says nothing about the base.
		if p, _ := errors.AsType[problem.Problem](j.err); p.Kind == problem.Unusable || p.Kind == problem.Incomplete {
			return append(all, p)
		}
		failure = cmp.Or(j.err, failure)
	}
	if last := t.lastSuccess(); last != nil {
		all = append(all, last.gapsOfHead()...)
	}
	if s.Exposed > 0 {
		all = append(all, problem.Noticef("This change's settings for %s bring out %s in old code, counted as existing.", name, plain.Count(s.Exposed, "finding")))
	}
	withSettings := t.jobs[baseline.ChangedSettings]
	switch {
	case failure != nil && (s.Unjudged > 0 || t.lastSuccess() == nil):
		all = append(all, problem.Warningf("The base could not be analysed, so added lines decide for %s: %s", name, causeOf(failure)))
	case withSettings != nil && withSettings.err != nil && s.Introduced > 0:
		all = append(all, problem.Warningf(
			"The base could not be analysed with this change's settings for %s, so what they alone bring out counts as new: %s", name, causeOf(withSettings.err)))
	}
	if s.Undecided+s.Unjudged > 0 {
		all = append(all, t.whyUndecided(s))
	}
	return all
}

func causeOf(err error) string {
	const longest = 600
	return plain.Cut(plain.Line(err.Error()), longest)
}

// whyUndecided says what the base lacked or borrowed, and how the user can settle it.
func (t *trial) whyUndecided(s baseline.Summary) problem.Problem {
	const mostNames = 4
	p := problem.Problem{Kind: problem.Undecided, Group: t.head.Name}
	borrowed := t.borrowed()
	if len(borrowed) > mostNames {
		borrowed = append(borrowed[:mostNames-1], plain.Number(len(borrowed)-mostNames+1)+" more")
	}
	switch {
	case s.Undecided > 0:
		p.Text = fmt.Sprintf("To run %s, the base had to borrow %s from this change", t.head.Name, plain.List(borrowed))
	case len(borrowed) > 0:
		p.Text = fmt.Sprintf("The base could not be analysed with %s, and has no version of its own of %s", t.head.Name, plain.List(borrowed))
	default:
		p.Text = "The base could not be analysed there with " + t.head.Name
	}
	if t.firstJob().root == "" && t.lastSuccess() == nil {
		p.Text = "There is no base to analyse with " + t.head.Name
		return p // the warning gives the cause and its remedy
	}
	var remedies []string
	if len(t.lacking) > 0 {
		remedies = append(remedies, "fetch the submodule's earlier commit")
	}
	if !t.canInstall() {
		remedies = append(remedies, "set install to a command that installs the dependencies inside the repository, or list their lock file in share")
	}
	if len(t.generated()) > 0 {
		remedies = append(remedies, "set install to a command that runs the packages' scripts")
	}
	if len(t.loose()) > 0 {
		remedies = append(remedies, "set prepare to the command that builds or generates what it reads, or list in share what no change can alter")
	}
	p.Remedy = cmp.Or(strings.Join(remedies, "; "), "check those places yourself, or have prepare give the base what it lacks")
	for _, j := range t.jobs {
		if j != nil && errors.Is(j.err, errInstall) {
			p.Text += ", since " + causeOf(j.err)
		}
	}
	return p
}
