package toolxml

import (
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// Cppcheck reports its own failures as findings, which package syntax knows by their ids.
var cppcheck = tool{
	format: "cppcheck-xml", name: "Cppcheck", root: "results", signature: `\s[^>]*>[^<]*<cppcheck\s`,
	finding: "errors/error", remedy: "pass the unedited output of cppcheck --xml-version=2",
	elements: map[string]handler{"": needsAttribute("version"), "errors/error": whole(addCppcheck)},
}

type cppcheckError struct {
	ID        string `xml:"id,attr"`
	Severity  string `xml:"severity,attr"`
	Message   string `xml:"msg,attr"`
	CWE       string `xml:"cwe,attr"`
	Locations []struct {
		location

		Info string `xml:"info,attr"`
	} `xml:"location"`
}

func addCppcheck(r *reader, e *cppcheckError) error {
	switch e.ID {
	case "":
		return decode.ErrEmptyFinding
	case "checkersReport": // it only counts the checks that ran
		return nil
	}
	f := r.Add(decode.Entry{Rule: e.ID, Level: e.Severity, Message: e.Message})
	if e.CWE != "" {
		f.Help = r.InternHelp(report.Help{URL: "https://cwe.mitre.org/data/definitions/" + e.CWE + ".html"})
	}
	for i, l := range e.Locations { // the fault comes first, and then what led to it
		r.addPlace(f, i, l.location, report.Bytes, l.Info)
	}
	return nil
}
