//go:build unix

package main

import (
	"bufio"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const (
	linesPerFile    = 100
	findingsPerFile = 20
	newFindings     = 200
	rules           = 300
)

// workload is a Kotlin-like project in which a change adds one finding to each of newFindings files.
type workload struct{ files int }

func (w workload) path(file int) string {
	return fmt.Sprintf("feature%d/main/Handler%d.kt", file%64, file)
}

func (w workload) isChanged(file int) bool {
	stride := w.files / newFindings
	return file%stride == 0 && file/stride < newFindings
}

// statement is a line that declares a name. A finding is about that name.
type statement struct {
	name, text string
	rule       int
	flagged    bool
}

func (w workload) statements(file int, after bool) []statement {
	var all []statement
	add := func(name string, n int, flagged bool) {
		text := fmt.Sprintf("        val %s = repository%d.fetch(context, page = %d) // stage %d", name, n%9, n, n)
		all = append(all, statement{name, text, (file + n) % rules, flagged})
	}
	for n := range linesPerFile {
		if n == linesPerFile/2 && after && w.isChanged(file) {
			add(fmt.Sprint("added", file), n, true)
		}
		add(fmt.Sprintf("row%dx%d", file, n), n, n%(linesPerFile/findingsPerFile) == 2)
	}
	return all
}

func join(statements []statement) string {
	var b strings.Builder
	for _, s := range statements {
		b.WriteString(s.text + "\n")
	}
	return b.String()
}

// resultFormat has the members that Qodana writes for a result.
const resultFormat = `{"ruleId": "Check%d", "kind": "fail", "level": "warning", ` +
	`"message": {"text": "Property '%[2]s' is never used", "markdown": "Property '%[2]s' is never used"}, ` +
	`"locations": [{"physicalLocation": {"artifactLocation": {"uri": %[3]q, "uriBaseId": "SRCROOT"}, ` +
	`"region": {"startLine": %[4]d, "startColumn": 13, "charOffset": %[5]d, "charLength": %[6]d, "snippet": {"text": %[2]q}, "sourceLanguage": "kotlin"}, ` +
	`"contextRegion": {"startLine": %[7]d, "startColumn": 1, "snippet": {"text": %[8]q}}}, ` +
	`"logicalLocations": [{"fullyQualifiedName": "app.main", "kind": "module"}]}], ` +
	`"partialFingerprints": {"equalIndicator/v1": "%[9]x"}, "properties": {"ideaSeverity": "WARNING", "tags": ["ideaSeverity"]}}`

func (w workload) writeReport(name string, after bool) error {
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	write := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) } // Flush returns the first error
	var descriptors []string
	for rule := range rules {
		descriptors = append(descriptors, fmt.Sprintf(`{"id": "Check%d", "fullDescription": {"text": %q}}`, rule, strings.Repeat("Finds unused code. ", 40)))
	}
	write(`{"version": "2.1.0", "runs": [{"tool": {"driver": {"name": "QDJVM"}, "extensions": [{"name": "kotlin", "rules": [%s]}]}, "results": [`, strings.Join(descriptors, ", "))
	separator := "\n"
	for f := range w.files {
		offset, statements := 0, w.statements(f, after)
		for i, s := range statements {
			if s.flagged {
				first := max(i-2, 0)
				context := join(statements[first:min(i+3, len(statements))])
				write(separator+resultFormat, s.rule, s.name, w.path(f), i+1, offset+12, len(s.name), first+1, context, sha256.Sum256([]byte(s.name)))
				separator = ",\n"
			}
			offset += len(s.text) + 1
		}
	}
	write("]}]}\n")
	return errors.Join(out.Flush(), file.Close())
}

func (w workload) commit(repo string, after bool) error {
	for file := range w.files {
		if after && !w.isChanged(file) {
			continue
		}
		name := filepath.Join(repo, w.path(file))
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o755), os.WriteFile(name, []byte(join(w.statements(file, after))), 0o644)); err != nil {
			return err
		}
	}
	return errors.Join(git(repo, "init"), git(repo, "add", "--all"), git(repo, "commit", "--message=change"))
}

func git(repo string, args ...string) error {
	cmd := exec.Command("git", slices.Concat([]string{"-c", "user.name=bench", "-c", "user.email=bench@example.com", "-c", "gc.auto=0"}, args)...)
	cmd.Dir, cmd.Env = repo, append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull)
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("git %s: %w\n%s", args[0], err, out)
	}
	return nil
}

// generate writes repo, change.diff, base.sarif and head.sarif into dir.
func generate(dir string, findings int) error {
	w, repo := workload{files: max(findings/findingsPerFile, newFindings)}, filepath.Join(dir, "repo")
	return errors.Join(
		w.commit(repo, false), w.writeReport(filepath.Join(dir, "base.sarif"), false),
		w.commit(repo, true), w.writeReport(filepath.Join(dir, "head.sarif"), true),
		git(repo, "diff", "--output=../change.diff", "HEAD~", "HEAD"))
}
