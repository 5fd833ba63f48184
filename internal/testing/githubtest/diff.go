package githubtest

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// fileChange is an entry of a pull request's or a comparison's files.
type fileChange struct {
	SHA              string `json:"sha"`
	Filename         string `json:"filename"`
	PreviousFilename string `json:"previous_filename,omitempty"`
	Status           string `json:"status"`
	Additions        int    `json:"additions"`
	Deletions        int    `json:"deletions"`
	Changes          int    `json:"changes"`
	Patch            string `json:"patch,omitempty"`

	hunks []hunk
}

// diffLine holds a line's old and new numbers. The number is 0 on a side that lacks the line.
type diffLine struct{ left, right int }

type hunk []diffLine

var (
	statusNames = map[byte]string{'A': "added", 'D': "removed", 'M': "modified", 'R': "renamed", 'T': "changed"}
	hunkHeader  = regexp.MustCompile(`^@@ -(\d+)\S* \+(\d+)`)
)

// diff compares two commits given by id. The caller must not change the result.
func (o *objects) diff(from, to string) ([]fileChange, error) {
	if files, ok := o.diffs.Load(from + " " + to); ok {
		return files.([]fileChange), nil
	}
	raw, err := o.repo.Run(nil, "diff-tree", "-r", "-M", "-z", "--raw", from, to)
	if err != nil {
		return nil, err
	}
	patch, err := o.repo.Run(nil, "diff-tree", "-r", "-M", "--patch", from, to)
	if err != nil {
		return nil, err
	}
	sections := strings.Split(strings.TrimSuffix(string(patch), "\n"), "\ndiff --git ")
	files := []fileChange{}
	for records := splitNUL(string(raw)); len(records) > 0; sections = sections[1:] {
		info := strings.Fields(records[0]) // two modes, two blobs, status
		file := fileChange{SHA: info[3], Filename: records[1], Status: statusNames[info[4][0]]}
		records = records[2:]
		switch file.Status {
		case "renamed":
			file.PreviousFilename, file.Filename, records = file.Filename, records[0], records[1:]
		case "removed":
			file.SHA = info[2]
		case "changed":
			sections = sections[1:] // git prints a change of type as a deletion and an addition
		}
		if start := strings.Index(sections[0], "\n@@ "); start >= 0 {
			file.setPatch(sections[0][start+1:])
		}
		files = append(files, file)
	}
	o.diffs.Store(from+" "+to, files)
	return files, nil
}

func (f *fileChange) setPatch(patch string) {
	f.Patch = patch
	var left, right int
	for text := range strings.SplitSeq(patch, "\n") {
		var line diffLine
		switch text[0] {
		case '@':
			starts := hunkHeader.FindStringSubmatch(text)
			left, _ = strconv.Atoi(starts[1])
			right, _ = strconv.Atoi(starts[2])
			f.hunks = append(f.hunks, nil)
			continue
		case '\\':
			continue
		case '+':
			f.Additions++
		case '-':
			f.Deletions++
		}
		if text[0] != '+' {
			line.left, left = left, left+1
		}
		if text[0] != '-' {
			line.right, right = right, right+1
		}
		f.hunks[len(f.hunks)-1] = append(f.hunks[len(f.hunks)-1], line)
	}
	f.Changes = f.Additions + f.Deletions
}

// hunkOf returns the index of the hunk that shows a line, or -1.
func (f *fileChange) hunkOf(side string, number int) int {
	return slices.IndexFunc(f.hunks, func(h hunk) bool {
		return number > 0 && slices.ContainsFunc(h, func(line diffLine) bool {
			return side == "LEFT" && line.left == number || side == "RIGHT" && line.right == number
		})
	})
}

// newLineNumber returns the new number of an old line, or 0 if it was edited or deleted.
func (f *fileChange) newLineNumber(number int) int {
	shift := 0
	for _, h := range f.hunks {
		for _, line := range h {
			switch {
			case line.left == number:
				return line.right
			case line.left > number:
				return number + shift
			case line.left == 0:
				shift++
			case line.right == 0:
				shift--
			}
		}
	}
	return number + shift
}

// changedFiles is the three-dot diff as GitHub shows it: large files have no patch.
func (s *Server) changedFiles(base, head string) ([]fileChange, error) {
	mergeBase, err := s.git.mergeBase(base, head)
	if err != nil {
		return nil, err
	}
	files, err := s.git.diff(mergeBase, head)
	files = slices.Clone(files)
	for i := range files {
		if files[i].Changes > s.Limits.PatchChanges {
			files[i].Patch, files[i].hunks = "", nil
		}
	}
	return files, err
}

func fileNamed(files []fileChange, path string) *fileChange {
	if i := slices.IndexFunc(files, func(f fileChange) bool { return f.Filename == path }); i >= 0 {
		return &files[i]
	}
	return nil
}
