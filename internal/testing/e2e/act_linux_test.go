package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

// leaveFiles is an earlier step that leaves uncommitted and ignored files.
const leaveFiles = `echo edited >>NOTES.md
echo untracked >untracked.txt
ln -s NOTES.md link
mkdir -p build/empty
echo built >build/state
chmod 600 build/state
`

// listWorkspace writes all that a later step could notice to a file, whose name follows.
// It leaves out git's objects, to which a fetch may add.
const listWorkspace = `{
  find . -path ./.git/objects -prune -o -printf '%p %y %m %U:%G %l\n'
  find . -path ./.git/objects -prune -o -type f -printf '%p inode=%i links=%n time=%T@\n'
  find . -path ./.git/objects -prune -o -type f -exec sha256sum {} +
} | sort >`

// listOutputs writes the outputs of hunkgate's step as a later step gets them.
const listOutputs = `cat >"$KEPT/outputs" <<END
conclusion=${{ steps.gate.outputs.conclusion }}
reported=${{ steps.gate.outputs.reported }}
existing=${{ steps.gate.outputs.existing }}
END`

const (
	cart     = "import { tax } from \"./tax.js\";\n\nexport const total = (net) => net + tax(net);\n"
	tax      = "export const tax = (net) => net * 0.2;\n"
	shipping = "export const shipping = (zone) => zone.rate ?? DEFAULT_RATE;\n"
)

// openShopPull opens a pull request on a project that has one old error, in shipping.js.
// Then main moves on, so that the lines of cart.js differ between the head and the test merge.
func (a *act) openShopPull(t *testing.T, changed files, removed ...string) *world {
	repo := gittest.New(t)
	repo.Commit(files{
		"package.json":         readFile(t, filepath.Join(a.eslint, "package.json")),
		"package-lock.json":    readFile(t, filepath.Join(a.eslint, "package-lock.json")),
		"eslint.config.mjs":    readFile(t, "testdata/act/eslint.config.mjs"),
		".gitignore":           "node_modules/\nbuild/\n",
		"NOTES.md":             "Notes\n",
		"manual/prices.md":     "Prices\n",
		"src/only-in-base.txt": "See eslint.config.mjs.\n",
		"src/cart.js":          cart,
		"src/tax.js":           tax,
		"src/shipping.js":      shipping,
	})
	repo.Git("switch", "--create", branch)
	repo.Git(append([]string{"rm", "src/only-in-base.txt"}, removed...)...)
	repo.Write(files{"manual/prices.md": "New prices\n"})
	repo.Commit(changed)

	gh := githubtest.New(t, repo)
	w := &world{t: t, repo: repo, gh: gh, pull: gh.OpenPull(branch)}
	w.push(githubtest.DefaultBranch, files{"src/cart.js": "// The cart.\n\n" + cart})
	return w
}

// checkoutVariant changes how a job gets its workspace.
type checkoutVariant func(t *testing.T, job *workflowJob)

func ownedByAnotherUser(t *testing.T, job *workflowJob) {
	if err := os.Chown(t.TempDir(), 1001, 1001); err != nil {
		t.Skipf("needs root: %v", err)
	}
	// In a container job the steps run as root, in a folder that belongs to the runner's user.
	job.insertBefore(job.using(t, "actions/checkout"), &workflowStep{Run: "chown 1001:1001 ."})
	job.insertBefore(job.using(t, "OWNER/hunkgate/run"), &workflowStep{Run: "[[ $(git status 2>&1) == *safe.directory* ]]"})
}

func sparseAndFiltered(t *testing.T, job *workflowJob) {
	job.using(t, "actions/checkout").With["sparse-checkout"] = "src"
	const isPartial = "test ! -e manual && git rev-list --objects --missing=print HEAD | grep '^?'"
	job.insertBefore(job.using(t, "OWNER/hunkgate/run"), &workflowStep{Run: isPartial})
}

// runReadme runs the README's workflow, and checks that hunkgate's step leaves the workspace as it was.
// It returns whether the job passed, and the step's outputs.
func (a *act) runReadme(w *world, vary checkoutVariant) (passed bool, outputs with) {
	t := w.t
	flow, job := readmeWorkflow(t)
	vary(t, job)
	gate := job.using(t, "OWNER/hunkgate/run")
	gate.ID = "gate"
	job.insertBefore(gate,
		&workflowStep{Name: "Leave files", Run: leaveFiles},
		&workflowStep{Name: "List the workspace", Run: listWorkspace + `"$KEPT/before"`})
	job.Steps = append(job.Steps,
		&workflowStep{Name: "List it again", If: "always()", Run: listWorkspace + `"$KEPT/after"`},
		&workflowStep{Name: "List the outputs", If: "always()", Run: listOutputs})

	r := a.run(w, flow)
	before, after := readFile(t, filepath.Join(r.kept, "before")), readFile(t, filepath.Join(r.kept, "after"))
	contains(t, "the list of the workspace", before, "./.git/index", "./untracked.txt", "./build/state", "./node_modules/eslint/README.md")
	equal(t, "the workspace after the step", strings.Split(after, "\n"), strings.Split(before, "\n"))
	lacks(t, "the log", r.log, "::warning", "::error")
	return r.passed, parseOutputs(t, readFile(t, filepath.Join(r.kept, "outputs")))
}

func TestUnderAct(t *testing.T) {
	a := newAct(t)

	for name, vary := range map[string]checkoutVariant{
		"as in the README":      func(*testing.T, *workflowJob) {},
		"owned by another user": ownedByAnotherUser,
		"sparse and filtered":   sparseAndFiltered,
	} {
		t.Run(name+"/breaking an untouched file fails", func(t *testing.T) {
			t.Parallel()
			w := a.openShopPull(t, files{"src/vat.js": tax}, "src/tax.js")
			passed, outputs := a.runReadme(w, vary)
			equal(t, "the job passed", passed, false)
			equal(t, "the outputs", outputs, with{"conclusion": "failure", "reported": "1", "existing": "1"})
			equal(t, "the check run", []string{w.checkRun().HeadSHA, w.checkRun().Conclusion}, []string{w.pull.HeadSHA, "failure"})
			w.wantAnnotations("failure src/cart.js:1")
			contains(t, "the comment", w.comment().Body, "1 new error", "Cannot find ./tax.js", w.pull.HeadSHA+"/src/cart.js#L1")
			lacks(t, "the comment", w.comment().Body, "DEFAULT_RATE")
		})

		t.Run(name+"/editing the line of an old error passes", func(t *testing.T) {
			t.Parallel()
			w := a.openShopPull(t, files{"src/shipping.js": strings.ReplaceAll(shipping, "zone", "region")})
			passed, outputs := a.runReadme(w, vary)
			equal(t, "the job passed", passed, true)
			equal(t, "the outputs", outputs, with{"conclusion": "success", "reported": "0", "existing": "1"})
			equal(t, "the check run", w.checkRun().Conclusion, "success")
			w.wantAnnotations()
			equal(t, "the comments", len(w.gh.Comments), 0)
		})
	}

	t.Run("setup puts hunkgate on the PATH", func(t *testing.T) {
		t.Parallel()
		flow, job := readmeWorkflow(t)
		job.Steps = []*workflowStep{{Uses: "OWNER/hunkgate/setup@v1"}, {Run: `hunkgate version >"$KEPT/version"`}}
		r := a.run(a.openShopPull(t, nil), flow)
		equal(t, "the job passed", r.passed, true)
		contains(t, "the version", readFile(t, filepath.Join(r.kept, "version")), "hunkgate ")
	})
}
