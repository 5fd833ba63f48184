package diffmap

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/bluekeyes/go-gitdiff/gitdiff"
)

// Parse reads a unified diff, as git or diff -u writes it. Empty text gives a Diff with no files.
func Parse(text string) (*Diff, error) {
	text, err := normalise(text)
	if err != nil {
		return nil, err
	}
	parsed, _, err := gitdiff.Parse(strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	if len(parsed) == 0 && strings.TrimSpace(text) != "" {
		return nil, errors.New("it is not a unified diff")
	}
	var files []*File
	seen := map[string]bool{}
	for _, p := range parsed {
		f := &File{OldPath: p.OldName, NewPath: p.NewName, Copy: p.IsCopy}
		if p.IsNew {
			f.OldPath = ""
		}
		if p.IsDelete {
			f.NewPath = ""
		}
		if f.NewPath != "" && seen[f.NewPath] {
			return nil, fmt.Errorf("it changes %q twice, as a series of patches does", f.NewPath)
		}
		seen[f.NewPath] = true
		f.Hunks, err = hunksOf(p.TextFragments)
		if err != nil {
			return nil, fmt.Errorf("%q: %w", p.NewName, err)
		}
		files = append(files, f)
	}
	return New(files), nil
}

// ParsePatch reads the hunks of one file without a header, as GitHub's API gives them.
func ParsePatch(patch string) ([]Hunk, error) {
	const header = "diff --git a/f b/f\n--- a/f\n+++ b/f\n"
	parsed, _, err := gitdiff.Parse(strings.NewReader(header + strings.TrimSuffix(patch, "\n") + "\n"))
	if err != nil {
		return nil, err
	}
	if len(parsed) != 1 || patch != "" && len(parsed[0].TextFragments) == 0 {
		return nil, errors.New("it is not the patch of one file")
	}
	return hunksOf(parsed[0].TextFragments)
}

func hunksOf(fragments []*gitdiff.TextFragment) ([]Hunk, error) {
	var hunks []Hunk
	end := 1
	for _, fragment := range fragments {
		h := hunkOf(fragment)
		if h.New.Start < end || len(h.Edits) == 0 {
			return nil, fmt.Errorf("the hunk %s is out of order", strings.TrimSpace(fragment.Header()))
		}
		end = h.New.End()
		hunks = append(hunks, h)
	}
	return hunks, nil
}

func hunkOf(fragment *gitdiff.TextFragment) Hunk {
	oldLine := firstLine(fragment.OldPosition, fragment.OldLines)
	h := Hunk{New: Range{Start: firstLine(fragment.NewPosition, fragment.NewLines)}}
	editing := false
	for _, line := range fragment.Lines {
		if line.Op != gitdiff.OpContext && !editing {
			h.Edits = append(h.Edits, Edit{Old: Range{Start: oldLine}, New: Range{Start: h.New.End()}})
		}
		editing = line.Op != gitdiff.OpContext
		switch line.Op {
		case gitdiff.OpDelete:
			e := &h.Edits[len(h.Edits)-1]
			e.Old.Count++
			e.Deleted = append(e.Deleted, line.Line)
		case gitdiff.OpAdd:
			h.Edits[len(h.Edits)-1].New.Count++
		}
		if line.Old() {
			oldLine++
		}
		if line.New() {
			h.New.Count++
			h.Lines = append(h.Lines, line.Line)
		}
	}
	return h
}

// firstLine returns the line at which one side of a hunk starts. For an empty side, the hunk
// header gives the line before.
func firstLine(position, count int64) int {
	if count == 0 {
		position++
	}
	return int(position)
}

var (
	colour = regexp.MustCompile(`\x1b(\[[0-9;]*[mK]|\(B)`)
	// colouredLine matches a line of a diff that starts with a colour. No line of an uncoloured diff can.
	colouredLine = regexp.MustCompile(`\n(` + colour.String() + `)+([-+]|@@|diff )`)
)

// normalise rewrites the forms that the parser would misread without complaint.
func normalise(text string) (string, error) {
	if strings.HasPrefix(text, "\x1b[") || strings.Contains(text, "\n\x1b") && colouredLine.MatchString(text) {
		text = colour.ReplaceAllString(text, "")
	}
	if first, _, _ := strings.Cut(text, "\n"); strings.HasSuffix(first, "\r") {
		text = strings.ReplaceAll(text, "\r\n", "\n")
	}
	lines := strings.SplitAfter(text, "\n")
	fromGit := false
	for i, line := range lines {
		switch {
		case strings.HasPrefix(line, "diff --cc "), strings.HasPrefix(line, "diff --combined "):
			return "", fmt.Errorf("line %d: a merge's combined diff has no single old side", i+1)
		case !fromGit && strings.HasPrefix(line, "Only in "):
			return "", fmt.Errorf("line %d: it leaves out added and deleted files, as diff does without -N", i+1)
		case strings.HasPrefix(line, "diff --git "):
			fromGit = true
			trimHeader(lines[i:])
			restorePrefixes(lines[i:])
		case !fromGit && i+2 < len(lines) && strings.HasPrefix(line, "--- ") &&
			strings.HasPrefix(lines[i+1], "+++ ") && strings.HasPrefix(lines[i+2], "@@ -"):
			trimHeader(lines[i:])
			dropTreeNames(lines[i:])
		}
	}
	return strings.Join(lines, ""), nil
}

// trimHeader removes the spaces that end a header's lines, unless a name does end in one. Git writes a tab after
// such a name.
func trimHeader(lines []string) {
	end := 1
	for end < len(lines) && !strings.HasPrefix(lines[end], "@@") && !strings.HasPrefix(lines[end], "diff ") {
		if strings.HasSuffix(lines[end], " \t\n") {
			return
		}
		end++
	}
	for i, line := range lines[:end] {
		if strings.HasSuffix(line, " \n") {
			lines[i] = strings.TrimRight(line, " \n") + "\n"
		}
	}
}

// restorePrefixes adds "a/" and "b/" to a header written with diff.noprefix. The parser
// would otherwise strip the first directory from its paths.
func restorePrefixes(header []string) {
	names := strings.TrimSuffix(strings.TrimPrefix(header[0], "diff --git "), "\n")
	from, to := names[:len(names)/2], strings.TrimPrefix(names[len(names)/2:], " ")
	if from != to {
		from, to = "", ""
	}
	for i := 1; i < len(header) && !strings.HasPrefix(header[i], "@@") && !strings.HasPrefix(header[i], "diff "); i++ {
		word, rest, _ := strings.Cut(strings.TrimSuffix(header[i], "\n"), " ")
		side, name, _ := strings.Cut(rest, " ")
		moved := word == "rename" || word == "copy"
		unprefixed := names == from+" "+to
		switch {
		case moved && side == "from":
			from = name
		case moved && side == "to":
			to = name
		case word == "---" && unprefixed && rest != "/dev/null":
			header[i] = "--- " + prefixed("a/", rest) + "\n"
		case word == "+++" && unprefixed && rest != "/dev/null":
			header[i] = "+++ " + prefixed("b/", rest) + "\n"
		}
	}
	if names == from+" "+to {
		header[0] = "diff --git " + prefixed("a/", from) + " " + prefixed("b/", to) + "\n"
	}
}

func prefixed(prefix, name string) string {
	if rest, quoted := strings.CutPrefix(name, `"`); quoted {
		return `"` + prefix + rest
	}
	return prefix + name
}

// dropTreeNames removes "a/" and "b/", or the names of two compared folders, from a plain diff's header.
func dropTreeNames(header []string) {
	split := func(line string) (quote, tree, rest string) {
		name := line[len("--- "):]
		if strings.HasPrefix(name, `"`) {
			quote, name = `"`, name[1:]
		}
		path, _, _ := strings.Cut(name, "\t")
		if tree, _, ok := strings.Cut(path, "/"); ok && tree != "" {
			return quote, tree, name[len(tree)+1:]
		}
		return quote, "", name
	}
	oldQuote, oldTree, oldRest := split(header[0])
	newQuote, newTree, newRest := split(header[1])
	if oldTree != newTree && (oldTree != "" && newTree != "" || oldTree == "a" || newTree == "b") {
		header[0], header[1] = "--- "+oldQuote+oldRest, "+++ "+newQuote+newRest
	}
}
