//go:build unix

package main

import (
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

// finding is a flagged statement in its file.
type finding struct {
	statement
	path string
	// offset is that of the start of the line.
	line, offset int
	// context holds the lines around the finding, from contextLine on.
	context     []statement
	contextLine int
}

func (w workload) findings(file int, after bool) (findings []finding) {
	offset, statements := 0, w.statements(file, after)
	for i, s := range statements {
		if s.flagged {
			first := max(i-2, 0)
			findings = append(findings, finding{s, w.path(file), i + 1, offset, statements[first:min(i+3, len(statements))], first + 1})
		}
		offset += len(s.text) + 1
	}
	return findings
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

// generate writes repo, change.diff, base.sarif and the head's report in each format into dir.
func generate(dir string, findings int) error {
	w, repo := workload{files: max(findings/findingsPerFile, newFindings)}, filepath.Join(dir, "repo")
	err := errors.Join(
		w.commit(repo, false), w.commit(repo, true), git(repo, "diff", "--output=../change.diff", "HEAD~", "HEAD"),
		w.writeReport(filepath.Join(dir, "base.sarif"), writeSARIF, false))
	for _, f := range formats {
		err = errors.Join(err, w.writeReport(filepath.Join(dir, f.file), f.write, true))
	}
	return err
}
