package diffmap

// contextLines is git's default, and what GitHub shows.
const contextLines = 3

// Compare returns the hunks that turn the old lines into the current ones, as git would group them.
// Its cost is about linear. To keep it so, it may call more lines changed than it has to when thousands were reordered.
func Compare(old, current []string) []Hunk {
	oldChanged, newChanged := changedLines(old, current)
	slideDown(old, oldChanged, newChanged)
	slideDown(current, newChanged, oldChanged)

	var hunks []Hunk
	for i, j := 0, 0; i < len(old) || j < len(current); i, j = i+1, j+1 {
		e := Edit{Old: changedRun(oldChanged, i), New: changedRun(newChanged, j)}
		if e.Old.Count+e.New.Count == 0 {
			continue
		}
		e.Deleted = old[i : i+e.Old.Count]
		i, j = i+e.Old.Count, j+e.New.Count
		start := max(e.New.Start-contextLines, 1)
		if len(hunks) == 0 || hunks[len(hunks)-1].New.End() < start {
			hunks = append(hunks, Hunk{New: Range{Start: start}})
		}
		h := &hunks[len(hunks)-1]
		h.New.Count = min(e.New.End()+contextLines, len(current)+1) - h.New.Start
		h.Lines = current[h.New.Start-1 : h.New.End()-1]
		h.Edits = append(h.Edits, e)
	}
	return hunks
}

// changedRun returns the changed lines that start at index i.
func changedRun(changed []bool, i int) Range {
	r := Range{Start: i + 1}
	for i+r.Count < len(changed) && changed[i+r.Count] {
		r.Count++
	}
	return r
}

// slideDown moves each run of changed lines as far down as equal lines allow, as
// git does, unless it already stands opposite a change on the other side.
func slideDown(lines []string, changed, other []bool) {
	for i, j := 0, 0; i < len(lines); i, j = i+1, j+1 {
		end := i + changedRun(changed, i).Count
		for end > i && end < len(lines) && lines[i] == lines[end] && changedRun(other, j).Count == 0 {
			changed[i], changed[end] = false, true
			i, j = i+1, j+1
			end += changedRun(changed, end).Count
		}
		i, j = end, j+changedRun(other, j).Count
	}
}
