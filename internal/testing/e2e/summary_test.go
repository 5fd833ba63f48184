package e2e

import (
	"path/filepath"
	"strings"
	"testing"
)

var autoHide = with{"comment": "auto-hide"}

func (r *result) mutations() (count int) {
	for _, request := range r.requests {
		if strings.Contains(request.Body, "inimizeComment") {
			count++
		}
	}
	return count
}

func TestCommentIsHiddenWhileAllIsClean(t *testing.T) {
	w := ordinary(t)
	w.judge(autoHide).wantExit(passed)
	equal(t, "comments with nothing to say", len(w.gh.Comments), 0)

	for _, step := range []struct {
		what      string
		inputs    with
		findings  []finding
		hidden    bool
		mutations int
	}{
		{"a failure", autoHide, []finding{errorAt(app, addedLine)}, false, 0},
		{"the fix", autoHide, nil, true, 1},
		{"the fix again", autoHide, nil, true, 0},
		{"a warning", autoHide, []finding{warningAt(app, addedLine)}, false, 1},
		{"its fix", autoHide, nil, true, 1},
		{"an error", with{"comment": "auto-hide", "scope": "nonsense"}, nil, false, 1},
		{"its repair", autoHide, nil, true, 1},
		{"a failure under auto", nil, []finding{errorAt(app, addedLine)}, false, 1},
		{"the fix under auto", nil, nil, false, 0},
	} {
		r := w.judge(step.inputs, step.findings...)
		equal(t, "hidden after "+step.what, w.comment().Minimized, step.hidden)
		equal(t, "mutations for "+step.what, r.mutations(), step.mutations)
	}
}

func TestARefusalToHideIsOnlyLogged(t *testing.T) {
	w := ordinary(t)
	w.judge(autoHide, errorAt(app, addedLine))
	w.gh.RefusesMinimizing = true
	r := w.judge(autoHide).wantExit(passed).wantOutputs(with{"comment-url": w.comment().HTMLURL})
	contains(t, "the log", r.log, "could not hide")
	equal(t, "warnings", len(r.messages("warning")), 0)
	contains(t, "the comment", headline(w.comment().Body), "passes")
}

func TestAHiddenCommentComesBackAfterARefusal(t *testing.T) {
	w := ordinary(t)
	w.judge(autoHide, errorAt(app, addedLine))
	w.judge(autoHide)
	for _, refuses := range []bool{true, false} {
		w.gh.RefusesMinimizing = refuses
		w.judge(autoHide, errorAt(app, addedLine)).wantExit(failed)
		contains(t, "the comment", headline(w.comment().Body), "fails")
		equal(t, "hidden", w.comment().Minimized, refuses)
	}
}

func TestCodeComesFromTheHeadCommit(t *testing.T) {
	w := ordinary(t)
	all := with{"scope": "all"}
	w.judge(all, errorAt(app, addedLine), errorAt(app, distantLine), errorAt(untouched, 7))
	contains(t, "the comment", w.comment().Body, "12 | added_2 = ", "35 | old_30 = ", "7 | other_7 = ")

	for _, path := range []string{"notes.txt", app, untouched} {
		w.write(path, code("uncommitted", 1, 45))
		r := w.judge(all, errorAt(path, distantLine)).wantExit(failed)
		lacks(t, "what is published", w.comment().Body+r.summary+w.checkRun().Output.Summary, "uncommitted")
	}
}

func TestAFailureEndsWithItsCommand(t *testing.T) {
	shared := ordinary(t)
	for want, inputs := range map[string]func(w *world) with{
		"lint.sarif": func(w *world) with {
			return with{"reports": filepath.Join(w.workspace, "lint.sarif"), "name": "leg", "scope": "auto", "export": "sarif=out.json"}
		},
		`--fail-on warning --allow-incomplete --exclude 'a b/**' --exclude gen --ignore 'it'\''s' 'sarif:*.sarif'`: func(w *world) with {
			return with{
				"reports": "sarif:*.sarif", "fail-on": "warning", "allow-incomplete": "true",
				"exclude": "a b/**\n" + filepath.Join(w.workspace, "gen"), "ignore": "it's",
			}
		},
	} {
		w := shared.fork(t)
		w.write("lint.sarif", sarif(t, errorAt(app, addedLine)))
		w.run(inputs(w)).wantExit(failed)
		contains(t, "the comment", w.comment().Body, "```\nhunkgate check --base origin/main "+want+"\n```\n\n<sub>")
	}
	shared.judge(nil, warningAt(app, addedLine)).wantExit(passed)
	lacks(t, "a pass", shared.comment().Body, "hunkgate check")
}
