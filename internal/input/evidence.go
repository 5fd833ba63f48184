package input

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/report"
)

// maxUnchangedReadings is the most files for one path whose text is consulted. Reading each may cost a request.
const maxUnchangedReadings = 20

// unsureLocation is a place of a finding whose path has several readings.
type unsureLocation struct {
	finding *report.Finding
	at      *report.Location
	path    *reportedPath
}

// evidence chooses between the readings of a path by the lines that the files have.
type evidence struct {
	subject *repo.Subject
	texts   map[string]*analysedText
}

// analysedText is a file as the analyser saw it.
type analysedText struct {
	*repo.Text
	lines []string
	// change is nil for an untouched file.
	change *diffmap.File
	// added is set if the lines are numbered otherwise than the head's. It maps the text of each added line to its number there.
	added map[string]int
}

func newEvidence(s *repo.Subject) *evidence {
	return &evidence{subject: s, texts: map[string]*analysedText{}}
}

// weigh moves each location to the one file that it can be in, and returns the doubts that remain.
func (e *evidence) weigh(ctx context.Context, unsure []unsureLocation) (doubts []Doubt, err error) {
	var changed []string
	matters := map[*reportedPath]bool{}
	for _, u := range unsure {
		if _, known := matters[u.path]; known {
			continue
		}
		before := len(changed)
		for _, r := range u.path.readings() {
			if e.subject.Changed(r.file) {
				changed = append(changed, r.file)
			}
		}
		matters[u.path] = len(changed) > before
	}
	if len(changed) == 0 {
		return nil, nil
	}
	if _, err := e.subject.Change.Diff(ctx, changed); err != nil { // gives the entries their hunks
		return nil, err
	}
	for _, u := range unsure {
		if !matters[u.path] {
			continue
		}
		readings := u.path.readings()
		if err := e.read(ctx, readings); err != nil {
			return nil, err
		}
		doubts = append(doubts, e.settle(u, readings)...)
	}
	return doubts, nil
}

// readings returns all files that the path may name, the chosen one first.
func (w *reportedPath) readings() []reading {
	if w.file == "" {
		return slices.Clone(w.others)
	}
	return append([]reading{{file: w.file, likely: true}}, w.others...)
}

func (e *evidence) read(ctx context.Context, readings []reading) error {
	for i, r := range readings {
		changed := e.subject.Changed(r.file)
		if e.texts[r.file] != nil || !changed && i >= maxUnchangedReadings {
			continue
		}
		text, err := repo.ReadText(ctx, e.subject.Analysed.Files, r.file)
		if err != nil {
			return fmt.Errorf("cannot read %s, which may have findings: %w", r.file, err)
		}
		t := &analysedText{Text: text, lines: text.Lines()}
		if changed {
			t.change = &e.subject.Change.Entry(r.file).File
		}
		if text != nil && !t.change.Describes(t.lines) {
			t.added = addedLines(t.change)
		}
		e.texts[r.file] = t
	}
	return nil
}

func (e *evidence) settle(u unsureLocation, all []reading) (doubts []Doubt) {
	possible := slices.DeleteFunc(slices.Clone(all), func(r reading) bool { return e.texts[r.file].endsBefore(u.at.Line) })
	// A baseline's findings stay at the first reading, so moving one for which the verdict is the same would only make it new.
	decisive := slices.ContainsFunc(all, func(r reading) bool { return e.texts[r.file].isAdded(*u.at) })
	refuted := u.path.file != "" && len(possible) > 0 && possible[0].file != u.path.file
	if decisive && len(possible) == 1 && (refuted || len(all) > 1 && possible[0].likely) {
		u.move(possible[0].file, false)
		return nil
	}
	if decisive && refuted {
		u.move(u.path.spellings[0], true)
	}
	var files []string
	for _, r := range possible {
		files = append(files, r.file)
	}
	for _, r := range possible {
		if t := e.texts[r.file]; t != nil && t.change != nil && r.file != u.path.file {
			doubts = append(doubts, Doubt{
				Finding: u.finding, At: t.inHead(*u.at), Likely: r.likely || refuted,
				place: u.at, written: u.path.written, cause: r.cause, files: files,
			})
		}
	}
	return doubts
}

// move gives the location another path, along with the edits that were in the same file.
func (u unsureLocation) move(name string, foreign bool) {
	if u.at == &u.finding.Location {
		eachEdit(u.finding, func(edit *report.Edit) {
			if edit.Path == u.at.Path {
				edit.Path = name
			}
		})
	}
	u.at.Path, u.at.Foreign = name, foreign
}

// endsBefore reports whether the file is known to be too short. Tools report missing things on the line after the last.
func (t *analysedText) endsBefore(line int) bool {
	return t != nil && t.Text != nil && line > len(t.lines)+1
}

func (t *analysedText) isAdded(l report.Location) bool {
	if t == nil || t.change == nil {
		return false
	}
	l = t.inHead(l)
	return t.change.Place(l.Line, l.EndLine) == diffmap.Added
}

// inHead returns a location as it would be in this changed file, with line numbers that place it rightly in the change.
func (t *analysedText) inHead(l report.Location) report.Location {
	l.Path, l.Foreign = t.change.NewPath, false
	if l.Line == 0 && l.Region.HasOffset {
		t.Measure(&l)
	}
	if t.added == nil || l.Line == 0 {
		return l
	}
	line := math.MaxInt32 // in the file, but in no hunk
	for n := l.Line; n <= min(max(l.Line, l.EndLine), len(t.lines)); n++ {
		if added, ok := t.added[strings.TrimSpace(t.lines[n-1])]; ok {
			line = added
			break
		}
	}
	l.Line, l.EndLine = line, line
	return l
}

func addedLines(change *diffmap.File) map[string]int {
	added := map[string]int{}
	for _, h := range change.Hunks {
		for _, e := range h.Edits {
			for n := e.New.Start; n < e.New.End(); n++ {
				added[strings.TrimSpace(h.Lines[n-h.New.Start])] = n
			}
		}
	}
	return added
}
