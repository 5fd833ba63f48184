package e2e

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

const demoDir = "../../../testdata/demo"

func readTree(t *testing.T, dir string) files {
	tree := files{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			tree[path] = readFile(t, filepath.Join(dir, path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// testDemo takes the demo's change and ESLint's real report through three runs.
func testDemo(t *testing.T, run func(*world, with) *result) {
	w := openPull(t, readTree(t, demoDir+"/base"), readTree(t, demoDir+"/head"))
	w.write("eslint.sarif", readFile(t, demoDir+"/head.sarif"))

	r := run(w, with{"reports": "eslint.sarif"}).wantExit(passed)
	w.wantAnnotations("warning src/cart.js:20", "warning src/discounts.js:10", "warning src/discounts.js:14")
	r.wantOutputs(with{"total": "7", "reported": "3", "check-run-url": w.checkRun().HTMLURL, "comment-url": w.comment().HTMLURL})
	for place, text := range map[string]string{"the comment": w.comment().Body, "the step summary": r.summary} {
		contains(t, place, text, w.permalink("src/cart.js", 20), "https://eslint.org/docs/latest/rules/prefer-const")
		lacks(t, place, text, "no-undef")
	}

	run(w, with{"reports": "eslint.sarif", "fail-on": "warning"}).wantExit(failed)
	equal(t, "conclusion", w.checkRun().Conclusion, "failure")
	contains(t, "the comment's first line", headline(w.comment().Body), "3", "fail")

	run(w, with{"reports": "missing.sarif"}).wantError("missing.sarif")
}

// testGolangciLint judges a change to Go code by golangci-lint's real reports of both sides.
func testGolangciLint(t *testing.T, run func(*world, with) *result) {
	const dir = "../../../testdata/golangci"
	w := openPull(t, readTree(t, dir+"/base"), readTree(t, dir+"/head"))
	w.write("base.sarif", readFile(t, dir+"/base.sarif"))
	w.write("head.sarif", readFile(t, dir+"/head.sarif"))
	r := run(w, with{"reports": "head.sarif", "baseline": "base.sarif", "export": "sarif=out/new.sarif"})
	r.wantExit(failed).wantOutputs(with{"reported": "3", "existing": "2", "fixed": "1"})
	w.wantAnnotations("failure stock/file.go:13", "failure stock/file.go:15", "warning stock/stock.go:32")
	contains(t, "the export", readFile(t, filepath.Join(w.workspace, "out/new.sarif")), "errcheck")
}

func TestRealReports(t *testing.T) {
	t.Parallel()
	run := func(w *world, inputs with) *result { return w.run(inputs) }
	testDemo(t, run)
	testGolangciLint(t, run)
}
