package toolxml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// spotBugs also reads FindBugs.
var spotBugs = tool{
	format: "spotbugs-xml", name: "SpotBugs", root: "BugCollection", signature: `[\s/>]`,
	finding: "BugInstance", remedy: "from Maven, pass spotbugsXml.xml",
	elements: map[string]handler{"BugInstance": whole(addSpotBugs), "Errors": whole(addSpotBugsErrors)},
}

type bugInstance struct {
	Type     string     `xml:"type,attr"`
	Category string     `xml:"category,attr"`
	Priority string     `xml:"priority,attr"`
	Rank     decode.Int `xml:"rank,attr"`
	// Last is the last version that had the bug, in a report with history.
	Last    decode.Int   `xml:"last,attr"`
	Title   string       `xml:"ShortMessage"`
	Message string       `xml:"LongMessage"`
	Lines   []bugLine    `xml:"SourceLine"`
	Methods []bugSubject `xml:"Method"`
	Fields  []bugSubject `xml:"Field"`
	Classes []bugSubject `xml:"Class"`
}

// bugSubject is a method, a field or a class.
type bugSubject struct {
	Primary bool    `xml:"primary,attr"`
	Line    bugLine `xml:"SourceLine"`
}

type bugLine struct {
	Primary bool `xml:"primary,attr"`
	// Path starts at the root of the packages.
	Path    string     `xml:"sourcepath,attr"`
	Start   decode.Int `xml:"start,attr"`
	End     decode.Int `xml:"end,attr"`
	Message string     `xml:"Message"`
}

type bugErrors struct {
	Count    decode.Int `xml:"errors,attr"`
	Messages []string   `xml:"Error>ErrorMessage"`
	Missing  []string   `xml:"MissingClass"`
}

func addSpotBugs(r *reader, b *bugInstance) error {
	switch {
	case b.Type == "":
		return decode.ErrEmptyFinding
	case b.Last.Set:
		return nil
	}
	main := b.mainLine()
	f := r.Add(decode.Entry{
		Path: main.Path, Region: lines(main.Start, main.End), Rule: b.Type, Level: b.level(),
		Message: cmp.Or(b.Message, b.Title), Help: report.Help{Title: b.Title, Category: b.Category},
	})
	for _, l := range b.Lines {
		if l != main {
			r.Relate(f, l.Path, lines(l.Start, l.End), l.Message)
		}
	}
	return nil
}

// mainLine returns the narrowest place that the bug has. Of several of one kind, that is the primary or else the first.
func (b *bugInstance) mainLine() bugLine {
	if len(b.Lines) > 0 {
		return b.Lines[max(0, slices.IndexFunc(b.Lines, func(l bugLine) bool { return l.Primary }))]
	}
	for _, subjects := range [][]bugSubject{b.Methods, b.Fields, b.Classes} {
		if len(subjects) == 0 {
			continue
		}
		if s := subjects[max(0, slices.IndexFunc(subjects, func(s bugSubject) bool { return s.Primary }))]; s.Line.Path != "" {
			return s.Line
		}
	}
	return bugLine{}
}

// level goes by the rank, as SpotBugs's SARIF does. Old reports have only a priority.
func (b *bugInstance) level() string {
	const lastScary, lastTroubling = 9, 14
	switch {
	case !b.Rank.Set:
		return map[string]string{"1": "error", "2": "warning", "3": "note", "4": "note", "5": "note"}[b.Priority]
	case b.Rank.N <= lastScary:
		return "error"
	case b.Rank.N <= lastTroubling:
		return "warning"
	}
	return "note"
}

func addSpotBugsErrors(r *reader, e *bugErrors) error {
	if e.Count.N > 0 || len(e.Messages) > 0 {
		r.FailAt("", decode.Message(strings.Join(e.Messages, "; "), "it had errors during the analysis"))
	}
	if len(e.Missing) > 0 {
		r.Warn("SpotBugs lacked classes that it needs, such as %s; add them to its auxiliary class path",
			decode.Shorten(e.Missing[0]))
	}
	return nil
}
