package toolxml

import (
	"fmt"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// cpd is PMD's detector of copied code.
var cpd = tool{
	format: "cpd-xml", name: "CPD", root: "pmd-cpd", signature: `[\s/>]`,
	finding: "duplication", remedy: "run pmd cpd with -f xml",
	elements: map[string]handler{"duplication": whole(addCPD), "error": addPMDError},
}

// maxOtherCopies keeps the related places from growing with the square of the copies.
const maxOtherCopies = 10

type cpdDuplication struct {
	Lines  decode.Int `xml:"lines,attr"`
	Copies []struct {
		Path    string     `xml:"path,attr"`
		Line    decode.Int `xml:"line,attr"`
		EndLine decode.Int `xml:"endline,attr"`
	} `xml:"file"`
}

// addCPD adds a finding for each copy, since any of them may be the new one.
func addCPD(r *reader, d *cpdDuplication) error {
	if len(d.Copies) == 0 {
		return decode.ErrEmptyFinding
	}
	regions := make([]report.Region, len(d.Copies))
	for i, c := range d.Copies {
		if !c.EndLine.Set {
			c.EndLine.N = decode.Clamp(int64(c.Line.N) + int64(d.Lines.N) - 1)
		}
		regions[i] = lines(c.Line, c.EndLine)
	}
	message := fmt.Sprintf("These %d lines are duplicated.", d.Lines.N)
	for i, c := range d.Copies {
		f := r.Add(decode.Entry{Path: c.Path, Region: regions[i], Rule: "duplication", Message: message})
		for step := 1; step < min(len(d.Copies), maxOtherCopies+1); step++ {
			other := (i + step) % len(d.Copies)
			r.Relate(f, d.Copies[other].Path, regions[other], "another copy")
		}
	}
	return nil
}
