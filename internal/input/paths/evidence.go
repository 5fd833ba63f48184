package paths

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hunkgate/hunkgate/diffmap"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/repo/position"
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
	// head leads to the head from the changed files among the readings.
	head *position.Map
}

// analysedText is a file as the analyser saw it.
type analysedText struct {
	*repo.Text
	lineCount int
}

// weigh moves each location to the one file that it can be in, and returns the alternatives that remain.
func (e *evidence) weigh(ctx context.Context, unsure []unsureLocation) (alternatives []Alternative, err error) {
	changed := map[string]bool{}
	// A path matters if it may name a changed file.
	matters := map[*reportedPath]bool{}
	for _, u := range unsure {
		if _, known := matters[u.path]; known {
			continue
		}
		matters[u.path] = false
		for _, r := range u.path.readings() {
			if e.subject.Changed(r.file) {
				changed[r.file] = true
				matters[u.path] = true
			}
		}
	}
	if len(changed) == 0 {
		return nil, nil
	}
	e.head, err = position.NewMap(ctx, e.subject, position.Wanted{Mapped: changed, Changed: slices.Sorted(maps.Keys(changed))})
	if err != nil {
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
		alternatives = append(alternatives, e.settle(u, readings)...)
	}
	return alternatives, nil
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
		if e.texts[r.file] != nil || !e.subject.Changed(r.file) && i >= maxUnchangedReadings {
			continue
		}
		text, err := repo.ReadText(ctx, e.subject.Analysed.Files, r.file)
		if err != nil {
			return fmt.Errorf("cannot read %s, which may have findings: %w", r.file, err)
		}
		e.texts[r.file] = &analysedText{Text: text, lineCount: len(text.Lines())}
	}
	return nil
}

// settle moves a location to the one reading that is long enough to hold it. If there are several, it returns the changed ones.
func (e *evidence) settle(u unsureLocation, all []reading) (alternatives []Alternative) {
	possible := slices.DeleteFunc(slices.Clone(all), func(r reading) bool { return e.texts[r.file].endsBefore(u.at.Line) })
	// A baseline's findings stay at the first reading, so moving one for which the verdict is the same would only make it new.
	decisive := slices.ContainsFunc(all, func(r reading) bool { return e.isAdded(*u.at, r.file) })
	// The chosen reading is refuted if it is too short, and another is not.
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
		if e.subject.Changed(r.file) && r.file != u.path.file {
			alternatives = append(alternatives, Alternative{
				Finding: u.finding, At: e.inHead(*u.at, r.file), Likely: r.likely || refuted,
				replaces: u.at, written: u.path.written, cause: r.cause, files: files,
			})
		}
	}
	return alternatives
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
	return t != nil && t.Text != nil && line > t.lineCount+1
}

// isAdded reports whether a location would be on an added line if it lay in that file.
func (e *evidence) isAdded(l report.Location, file string) bool {
	if !e.subject.Changed(file) {
		return false
	}
	l = e.inHead(l, file)
	return !l.Foreign && e.head.Change.File(l.Path).Place(l.Line, l.EndLine) == diffmap.Added
}

// inHead returns where the head would have a location if it lay in that changed file.
func (e *evidence) inHead(l report.Location, file string) report.Location {
	l.Path, l.Foreign = file, false
	if l.Line == 0 && l.Region.HasOffset {
		e.texts[file].Measure(&l)
	}
	return e.head.InHead(l)
}
