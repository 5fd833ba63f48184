package file

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/report"
)

const (
	// fileVersion is the newest. A file without measures is written as version 1, which every release reads.
	fileVersion = 2
	fileMagic   = "# hunkgate baseline, version "
	fileLegend  = "# Findings that are not reported as new. Columns: path, tool, rule, severity, line's hash, message.\n" +
		"# Write it with `hunkgate baseline`; shrink it with `hunkgate baseline --prune`.\n"
	// fileEnd shows that the file is whole. A count or a digest would make every merge a conflict.
	fileEnd    = "end"
	emptyField = "-"
	// remedy ends the error for a damaged file.
	remedy = "restore it from git, or write it again with hunkgate baseline"
)

// File is a baseline that is meant to be committed. It has no line numbers.
type File struct {
	// Tools are those that ran, including those that found nothing.
	Tools   []string
	Entries []Entry
}

// Entry is one accepted finding.
type Entry struct {
	Path, Tool, Rule string
	Severity         report.Severity
	// Hash identifies the text of its line, and Nth counts the file's lines of that text from 1.
	Hash string
	Nth  int
	// Message has its numbers masked.
	Message string
	// Key is the tool's stable id for the finding. OtherCopies is the number of a clone's other copies.
	Key         string
	OtherCopies int
	// Measure is set for a ratcheted rule. See baseline.Measure.
	Measure float64
}

func compareEntries(a, b Entry) int {
	return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Tool, b.Tool), cmp.Compare(a.Rule, b.Rule),
		cmp.Compare(a.Hash, b.Hash), cmp.Compare(a.Nth, b.Nth), cmp.Compare(a.Message, b.Message),
		cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.Key, b.Key),
		cmp.Compare(a.OtherCopies, b.OtherCopies), cmp.Compare(a.Measure, b.Measure))
}

// hasHeader reports whether the start of a file has a baseline file's header. In a damaged file it need not come first.
func hasHeader(start []byte) bool {
	return bytes.HasPrefix(start, []byte(fileMagic)) || bytes.Contains(start, []byte("\n"+fileMagic))
}

// Encode returns the file's text, which depends only on its contents and not on their order.
func (f *File) Encode() []byte {
	var b bytes.Buffer
	version := 1
	if slices.ContainsFunc(f.Entries, func(e Entry) bool { return e.Measure > 0 }) {
		version = fileVersion
	}
	fmt.Fprintf(&b, "%s%d\n%s", fileMagic, version, fileLegend)
	for _, tool := range slices.Compact(slices.Sorted(slices.Values(f.Tools))) {
		b.WriteString("tool\t" + quote(tool) + "\n")
	}
	previous := "\x00"
	for _, e := range slices.SortedFunc(slices.Values(f.Entries), compareEntries) {
		// The blank line lets git merge changes to neighbouring files.
		if e.Path != previous {
			b.WriteByte('\n')
		}
		previous = e.Path
		place := cmp.Or(e.Hash, emptyField)
		if e.Nth > 1 {
			place += fmt.Sprint("#", e.Nth)
		}
		fields := []string{quote(e.Path), quote(e.Tool), quote(e.Rule), e.Severity.String(), place, quote(e.Message)}
		switch {
		case e.Measure > 0:
			fields = append(fields, quote(e.Key), strconv.Itoa(e.OtherCopies), baseline.FormatMeasure(e.Measure))
		case e.OtherCopies > 0:
			fields = append(fields, quote(e.Key), strconv.Itoa(e.OtherCopies))
		case e.Key != "":
			fields = append(fields, quote(e.Key))
		}
		b.WriteString(strings.Join(fields, "\t") + "\n")
	}
	b.WriteString("\n" + fileEnd + "\n")
	return b.Bytes()
}

func quote(field string) string {
	if field == "" {
		return emptyField
	}
	// These characters start a quotation, a comment or a merge conflict's marker.
	looksLikeSyntax := field == emptyField || strings.ContainsAny(field[:1], `"#<=>|`)
	if looksLikeSyntax || plain.Line(field) != field || strings.TrimSpace(field) != field {
		return strconv.Quote(field)
	}
	return field
}

func unquote(field string) (string, error) {
	switch {
	case field == emptyField:
		return "", nil
	case strings.HasPrefix(field, `"`):
		return strconv.Unquote(field)
	}
	return field, nil
}

var (
	mergeMarker = regexp.MustCompile(`^(<{7}|={7}|>{7}|\|{7})( |$)`)
	placeField  = regexp.MustCompile(`^([0-9a-f]{12})(?:#([1-9]\d{0,8}))?$`)
)

// Parse reads a baseline file, which messages call name.
func Parse(name string, text string) (*File, error) {
	f := &File{}
	number, versioned, ended := 0, false, false
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimRight(line, " \t\r\n")
		version, isHeader := strings.CutPrefix(line, fileMagic)
		var err error
		switch {
		case mergeMarker.MatchString(line):
			return nil, fmt.Errorf("%s: line %d is a merge conflict's marker; "+
				"keep the entries of both sides, or write the file again with hunkgate baseline", name, number)
		case isHeader:
			n, _ := strconv.Atoi(version)
			if n > fileVersion {
				return nil, fmt.Errorf("%s: it has version %d: %w", name, n, baseline.ErrNewerVersion)
			}
			versioned = n > 0
			if !versioned {
				err = errors.New("its version is no number")
			}
		case line == "" || strings.HasPrefix(line, "#"):
		case !versioned:
			err = errors.New("it comes before the header")
		case line == fileEnd:
			ended = true
		default:
			err = f.parseLine(line)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: line %d is damaged: %w; %s", name, number, err, remedy)
		}
	}
	if !ended {
		return nil, fmt.Errorf("%s: it is cut off after line %d; %s", name, number, remedy)
	}
	return f, nil
}

func (f *File) parseLine(line string) (err error) {
	fields := strings.Split(line, "\t")
	for i := range fields {
		fields[i], err = unquote(fields[i])
		if err != nil {
			return fmt.Errorf("column %d has a bad quotation", i+1)
		}
	}
	if len(fields) == 2 && fields[0] == "tool" {
		f.Tools = append(f.Tools, fields[1])
		return nil
	}
	if len(fields) < 6 || len(fields) > 9 {
		return fmt.Errorf("it has %s where 6 to 9, separated by tabs, are expected", plain.Count(len(fields), "column"))
	}
	fields = append(fields, "", "", "")
	e := Entry{Path: fields[0], Tool: fields[1], Rule: fields[2], Message: fields[5], Key: fields[6]}
	e.OtherCopies, err = strconv.Atoi(cmp.Or(fields[7], "0"))
	if err != nil || e.OtherCopies < 0 || e.OtherCopies > baseline.MaxCopies {
		return fmt.Errorf("%q is no number of copies", fields[7])
	}
	e.Measure, err = strconv.ParseFloat(cmp.Or(fields[8], "0"), 64)
	if err != nil || strings.Trim(fields[8], "0123456789.") != "" {
		return fmt.Errorf("%q is no measure", fields[8])
	}
	var ok bool
	e.Severity, ok = report.ParseSeverity(fields[3])
	if !ok {
		return fmt.Errorf("%q is no severity", fields[3])
	}
	if m := placeField.FindStringSubmatch(fields[4]); m != nil {
		e.Hash = m[1]
		e.Nth, _ = strconv.Atoi(cmp.Or(m[2], "1"))
	} else if fields[4] != "" {
		return fmt.Errorf("%q is no line's hash", fields[4])
	}
	f.Entries = append(f.Entries, e)
	if !slices.Contains(f.Tools, e.Tool) {
		f.Tools = append(f.Tools, e.Tool)
	}
	return nil
}

// CountMissingFrom counts the entries that f has and other lacks.
func (f *File) CountMissingFrom(other *File) int {
	return len(without(f.Entries, other.Entries))
}

// without returns the entries that are left when each of others has taken away one that equals it.
func without(entries, others []Entry) (left []Entry) {
	toTake := map[Entry]int{}
	for _, e := range others {
		toTake[e]++
	}
	for _, e := range entries {
		if toTake[e] > 0 {
			toTake[e]--
		} else {
			left = append(left, e)
		}
	}
	return left
}
