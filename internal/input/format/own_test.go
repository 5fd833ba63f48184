package format_test

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/testing/golden"
	"github.com/hunkgate/hunkgate/report"
)

// ownFixtures returns the text of tools' own JSON and XML by file name, for the folders that match.
func ownFixtures(folder string) (names []string, texts map[string]string) {
	texts = map[string]string{}
	for _, ext := range []string{"*.json", "*.xml"} {
		for _, name := range must(filepath.Glob(filepath.Join("testdata", "own", folder, ext))) {
			names, texts[name] = append(names, name), string(must(os.ReadFile(name)))
		}
	}
	return names, texts
}

func ownFormats() []string {
	return slices.DeleteFunc(format.Names(), func(name string) bool {
		return !strings.HasSuffix(name, "-json") && !strings.HasSuffix(name, "-xml")
	})
}

func TestOwnFormats(t *testing.T) {
	for _, folder := range []string{"faulty", "broken", "documented"} {
		var out strings.Builder
		names, texts := ownFixtures(folder)
		for _, name := range names {
			r := read(t, texts[name])
			fmt.Fprintf(&out, "== %s: %s, tools %q, %d analysed\n", filepath.Base(name), r.Format, r.Tools, len(r.Analysed))
			for _, f := range r.Findings {
				fmt.Fprintf(&out, "%s syntax=%t unrated=%t\n", describe(f), f.Syntax, f.Unrated)
				if folder != "broken" {
					out.WriteString(showInCode(f))
				}
			}
			for _, failure := range r.Failures {
				fmt.Fprintf(&out, "failed %q: %s\n", failure.Path, failure.Reason)
			}
			for _, warning := range r.Warnings {
				fmt.Fprintf(&out, "warning: %s\n", warning)
			}
		}
		golden.Check(t, filepath.Join("testdata", "own", folder+".golden"), out.String())
	}
}

// showInCode quotes the code that a finding covers and the code after its fix, which shows whether units and ends are right.
func showInCode(f *report.Finding) (shown string) {
	if f.Help != nil && f.Help.URL != "" {
		shown = "  " + f.Help.URL + "\n"
	}
	content, err := os.ReadFile(filepath.Join("testdata", "own", "code", path.Base(f.Path)+".txt"))
	if err != nil {
		return shown
	}
	code := string(content)
	text := repo.NewText(content)
	start, end, _ := text.Span(f.Region)
	shown += fmt.Sprintf("  covers %q\n", code[start:end])
	for _, fix := range f.Details().Fixes {
		fixed := code
		for _, edit := range slices.Backward(fix.Edits) {
			start, end, _ := text.Span(edit.Region)
			fixed = fixed[:start] + edit.Text + fixed[end:]
		}
		if fixed != code {
			shown += fmt.Sprintf("  fixed %q\n", fixed)
		}
	}
	return shown
}

func TestOwnFormatsRefuseEachOther(t *testing.T) {
	_, texts := ownFixtures("*")
	for file, text := range texts {
		own := read(t, text).Format
		for _, other := range ownFormats() {
			if _, err := format.Read("in", strings.NewReader(text), format.Options{Format: other}); (err == nil) != (other == own) {
				t.Errorf("%s named %s: got the error %v", file, other, err)
			}
		}
	}
}

func TestCutOffOwnFormatsAreRefused(t *testing.T) {
	_, texts := ownFixtures("faulty")
	for file, text := range texts {
		options := format.Options{Format: read(t, text).Format}
		if _, err := format.Read("in", strings.NewReader(text[:len(strings.TrimSpace(text))-1]), options); err == nil {
			t.Errorf("%s was accepted without its end", file)
		}
	}
}

func TestCleanRunsOfOwnFormats(t *testing.T) {
	for _, c := range []struct{ named, text, tool string }{
		{"", "# shop/a\n{}\n# shop/b\n{}\n", "govet"},
		{"govet-json", "go: downloading example.com/a v1.0.0\n# shop/a\n", "govet"},
		{"mypy-json", "\n", "mypy"},
		{"markdownlint-json", "", "markdownlint"},
		{"ruff-json", "[]", "ruff"},
		{"gcc-json", "[]\n[]\n", "gcc"},
		{"", `{"comments":[]}`, "ShellCheck"},
		{"", `{"messages":[],"statistics":{"messageTypeCount":{}}}`, "pylint"},
		{"", `{"generalDiagnostics":[],"summary":{"errorCount":0}}`, "pyright"},
		{"", `{"diagnostics":[],"number_of_files":1,"threads_count":2}`, "oxlint"},
		{"", `{"summary":{"changed":0,"unchanged":1},"diagnostics":[]}`, "Biome"},
		{"", `{"totals":{"errors":0,"file_errors":0},"files":[],"errors":[]}`, "PHPStan"},
		{"", `{"results":[],"errors":[],"paths":{"scanned":[]}}`, "Semgrep OSS"},
		{"", `{"reason":"build-finished","success":true}`, "clippy"},
		{"", `<pmd version="7.0.0"/>`, "PMD"},
		{"", `<results version="2"><cppcheck version="2.10"/><errors>Checking a.c ...</errors></results>`, "Cppcheck"},
	} {
		r, err := format.Read("in", strings.NewReader(c.text), format.Options{Format: c.named})
		if err != nil || len(r.Findings)+len(r.Failures) > 0 || !slices.Equal(r.Tools, []string{c.tool}) {
			t.Errorf("%q: got %+v, %v; want a clean run of %s", c.text, r, err, c.tool)
		}
	}
}

func TestDoubtfulOwnFormatsAreNeverClean(t *testing.T) {
	const vetFinding = `{"a":{"printf":[{"posn":"a.go:1:1","message":"m"}]}}`
	for _, text := range []string{
		`[{"file":"a","line":1,"column":1,"level":"error","code":"X1","message":"m"}]`,
		`{"comments":[],"title":"a post"}`,
		`{"results":[],"errors":[]}`,
		"{}\nsomething went wrong\n",
		vetFinding + "\nlint: " + vetFinding,
		vetFinding + "\n# b\nvet: b.go:2:12: undefined: x\n",
		`{"reason":"compiler-artifact","package_id":"a"}`,
		`{"reason":"build-finished","success":false}`,
		`{"summary":{"changed":0,"unchanged":1,"diagnosticsNotPrinted":3},"diagnostics":[]}`,
		`{"summary":{"changed":0,"unchanged":0},"diagnostics":[{"severity":"error","category":"fs/cantRead","location":{"path":"src"}}]}`,
		`{"diagnostics":[],"number_of_files":0,"threads_count":2}`,
		`{"generalDiagnostics":[],"summary":{"errorCount":2}}`,
		`{"metadata":{"rubocop_version":"1"},"files":[],"summary":{"target_file_count":2,"inspected_file_count":0}}`,
		`[{"source":"a.css","warnings":[],"invalidOptionWarnings":[{"text":"Invalid option"}]}]`,
		`[{"kind":"fatal error","column-origin":1,"locations":[],"message":"a.c: No such file or directory"}]`,
		`<BugCollection><file classname="A"><BugInstance type="T" lineNumber="3"/></file></BugCollection>`,
		`<results><error file="a.c" line="1" id="x"/></results>`,
	} {
		if r, err := format.Read("in", strings.NewReader(text), format.Options{}); err == nil && len(r.Failures) == 0 {
			t.Errorf("%q was read as a whole run of %s", text, r.Format)
		}
	}
}

func FuzzOwnFormats(f *testing.F) {
	names, texts := ownFixtures("*")
	for _, name := range names {
		f.Add(must(format.Read("in", strings.NewReader(texts[name]), format.Options{})).Format, texts[name])
	}
	f.Fuzz(func(t *testing.T, name, text string) {
		r, err := format.Read("in", strings.NewReader(text), format.Options{Format: name})
		if err != nil {
			return
		}
		for _, found := range r.Findings {
			if found.Tool == "" || found.Message == "" || found.Severity == 0 || found.Line < 0 || found.EndLine < found.Line {
				t.Errorf("incomplete finding %+v", found)
			}
		}
	})
}

func TestACrashBesideJSONIsAFailure(t *testing.T) {
	for text, want := range map[string]bool{
		"a.sh: a.sh: openBinaryFile: does not exist (No such file or directory)\n{\"comments\":[]}\n": true,
		"[]\nTraceback (most recent call last):\nMemoryError\n":                                       true,
		oneResult + "\nKilled\n": true,
		"> lint\n" + oneResult + "\nerror Command failed with exit code 1.\nerror: script \"lint\" exited with code 1\n": false,
	} {
		if r := read(t, text); (len(r.Failures) > 0) != want {
			t.Errorf("%q: got the failures %+v", text, r.Failures)
		}
	}
}
