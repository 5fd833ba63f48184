package tool

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/golden"
)

// checkTable compares the rows under a header in a page of the manual with those that row gives for the catalogue.
func checkTable(t *testing.T, file, header string, row func(*Profile) []string) {
	t.Helper()
	profiles := All()
	slices.SortFunc(profiles, func(a, b *Profile) int { return cmp.Compare(strings.ToLower(a.Title), strings.ToLower(b.Title)) })
	var rows [][]string
	for _, p := range profiles {
		if cells := row(p); cells != nil {
			rows = append(rows, cells)
		}
	}
	checkRows(t, file, header, rows)
}

func checkRows(t *testing.T, file, header string, rows [][]string) {
	t.Helper()
	page, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, found := strings.Cut(string(page), header)
	if !found {
		t.Fatalf("%s has no table that starts with %q", file, header)
	}
	lines := []string{header, strings.Repeat("|---", strings.Count(header, "|")-1) + "|"}
	for _, cells := range rows {
		lines = append(lines, strings.ReplaceAll("| "+strings.Join(cells, " | ")+" |", "|  ", "| "))
	}
	table := strings.Join(lines, "\n") + "\n"
	if _, after, more := strings.Cut(rest, "\n\n"); more {
		table += "\n" + after
	}
	golden.Check(t, file, before+table)
}

func TestManualListsTheCommands(t *testing.T) {
	checkTable(t, "../../docs/formats.md", "| Analyser | Best command | `reports` | Also read | Run |", func(p *Profile) []string {
		m := p.Manual
		if m.Command == "" {
			return nil
		}
		command := strings.ReplaceAll(m.Command, "|", `\|`)
		return []string{p.Title, "`" + command + "`", "`" + m.Reports + "`", m.AlsoRead, cmp.Or(m.Tried, "no")}
	})
}

func TestManualListsTheAnalysers(t *testing.T) {
	checkTable(t, "../../docs/analysers.md", "| Analyser | Label | Kind | Each file | Exit codes | Also known |", func(p *Profile) []string {
		eachFile := ""
		if p.EachFile {
			eachFile = "yes"
		}
		codes := strings.ReplaceAll(strings.Trim(fmt.Sprint(p.ExitCodes), "[]"), " ", ", ")
		return []string{p.Title, "`" + p.Name + "`", string(p.Kind), eachFile, codes, strings.Join(topics(p), ", ")}
	})
}

func TestManualListsTheInstalls(t *testing.T) {
	var rows [][]string
	for _, e := range Ecosystems() {
		for _, i := range e.Installers {
			rows = append(rows, []string{i.Title, "`" + i.Lock + "`", "`" + i.Run + "`"})
		}
	}
	checkRows(t, "../../docs/analysers.md", "| Manager | The base's lock file | Command |", rows)
}

func topics(p *Profile) (known []string) {
	add := func(topic string, isKnown bool) {
		if isKnown {
			known = append(known, topic)
		}
	}
	add("syntax errors", slices.ContainsFunc(slices.Concat(p.Rules, p.Messages), func(m Meaning) bool { return m.Means&Unparsed != 0 }))
	add("failures", len(p.Output.Crashes)+len(p.Output.Errors)+len(p.Diff.FileErrors)+len(p.Diff.Errors) > 0)
	add("line breaks", p.Positions.LineBreaks != "")
	add("columns", p.Positions.Columns != nil)
	add("line 1", p.Positions.ExactFirstLine)
	add("secrets", p.Secrets.Names != nil || p.Secrets.Rules != nil)
	return known
}
