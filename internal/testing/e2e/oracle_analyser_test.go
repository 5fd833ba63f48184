package e2e

import (
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

var utf16WithMark = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)

func isBad(line string) bool { return strings.Contains(line, "eval(") }

// readSources returns the text of the source files that a folder really holds.
func readSources(t *testing.T, dir string) files {
	sources := files{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case name == ".git":
			return fs.SkipDir
		case path.Ext(name) != ".py":
			return nil
		}
		if sources[name] = readFile(t, filepath.Join(dir, name)); strings.HasPrefix(sources[name], "\xff\xfe") {
			sources[name], err = utf16WithMark.NewDecoder().String(sources[name])
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return sources
}

// encode returns a source file's text as a work tree holds it.
func (tr *trial) encode(text string) string {
	if tr.layout != "UTF-16" {
		return text
	}
	encoded, err := utf16WithMark.NewEncoder().String(text)
	tr.must(err)
	return encoded
}

// report analyses source files. Spell gives a file's path in the report.
func (tr *trial) report(sources files, spell func(name string) string) string {
	var findings []finding
	for _, f := range findEvals(sources) {
		if tr.spelling != "from a subfolder" || strings.HasPrefix(f.path, "service/") {
			f.path = spell(f.path)
			findings = append(findings, f)
		}
	}
	return reportWriters[tr.format](tr.t, findings)
}

func asInRepository(name string) string { return name }

// sourcePath is a file of the repository, which is checked out in the folder below of the workspace top.
type sourcePath struct{ top, below, name string }

func (p sourcePath) from(workspace string) string { return path.Join(workspace, p.below, p.name) }

func backslashed(name string) string { return strings.ReplaceAll(name, "/", `\`) }

var pathSpellings = map[string]func(sourcePath) string{
	"relative":           func(p sourcePath) string { return p.name },
	"dotted":             func(p sourcePath) string { return "./" + p.name },
	"backslashes":        func(p sourcePath) string { return backslashed(p.name) },
	"decomposed":         func(p sourcePath) string { return norm.NFD.String(p.name) },
	"from a subfolder":   func(p sourcePath) string { return strings.TrimPrefix(p.name, "service/") },
	"from the workspace": func(p sourcePath) string { return p.from("") },
	"absolute":           func(p sourcePath) string { return p.from(p.top) },
	"on the host":        func(p sourcePath) string { return p.from(runnerWorkspace + "/shop") },
	"on Windows":         func(p sourcePath) string { return backslashed(p.from("D:/a/shop/shop")) },
	"in upper case":      func(p sourcePath) string { return strings.ToUpper(backslashed(p.from("C:/build"))) },
	"in a container":     func(p sourcePath) string { return "/mnt/scan/" + p.name },
	"as a URI": func(p sourcePath) string {
		return (&url.URL{Scheme: "file", Path: p.from("/github/workspace")}).String()
	},
}

var reportWriters = map[string]func(*testing.T, []finding) string{
	"sarif": func(t *testing.T, findings []finding) string { return sarif(t, findings...) },
	"eslint": listing("[%s]", ",",
		`{"filePath":%[2]s,"messages":[{"ruleId":"no-eval","severity":2,"message":"Avoid eval","line":%[3]d,"column":1}]}`),
	"codeclimate": listing("[%s]", ",",
		`{"check_name":"no-eval","description":"Avoid eval","severity":"critical","location":{"path":%[2]s,"lines":{"begin":%[3]d}}}`),
	"rdjsonl": listing("%s\n", "\n",
		`{"message":"Avoid eval","severity":"ERROR","code":{"value":"no-eval"},"location":{"path":%[2]s,"range":{"start":{"line":%[3]d}}}}`),
	"checkstyle": listing(`<checkstyle version="8.0">%s</checkstyle>`, "\n",
		`<file name="%[1]s"><error line="%[3]d" severity="error" message="Avoid eval" source="no-eval"/></file>`),
	"lines": listing("%s\n", "\n", "%[1]s:%[3]d:1: error: Avoid eval [no-eval]"),
}

// listing returns the writer of a format that lists its findings. An entry is given the path, the path in JSON, and the line.
func listing(whole, separator, entry string) func(*testing.T, []finding) string {
	return func(t *testing.T, findings []finding) string {
		var entries []string
		for _, f := range findings {
			entries = append(entries, fmt.Sprintf(entry, f.path, jsonString(t, f.path), f.line))
		}
		return fmt.Sprintf(whole, strings.Join(entries, separator))
	}
}
