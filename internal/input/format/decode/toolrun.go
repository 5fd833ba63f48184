package decode

import "github.com/hunkgate/hunkgate/report"

// A ToolRun adds what one analyser said to a report.
type ToolRun struct {
	*Input
	Tool string
}

// Entry is what most tools say about a finding.
type Entry struct {
	Path   string
	Region report.Region
	Rule   string
	// Level is the tool's word for the severity, or "" if it gives none.
	Level   string
	Message string
	Help    report.Help
}

// Add adds a finding, and returns it so that the caller can set what only some tools have.
func (r *ToolRun) Add(e Entry) *report.Finding {
	f := r.NewFinding()
	f.Tool = r.Tool
	f.Rule = r.Intern(e.Rule)
	f.Message = Message(e.Message, e.Rule)
	f.Location = r.Locate(e.Path, e.Region)
	f.Help = r.InternHelp(e.Help)
	r.Rate(f, e.Level)
	r.Report.Findings = append(r.Report.Findings, f)
	return f
}

// Relate adds a place that explains f, if the place is in a file.
func (r *ToolRun) Relate(f *report.Finding, path string, region report.Region, message string) {
	if path != "" {
		detail := Details(f)
		detail.Related = append(detail.Related, report.Place{Location: r.Locate(path, region), Message: message})
	}
}

// FailAt records that the file at path was not analysed or, without a path, that any file may not have been.
func (r *ToolRun) FailAt(path, reason string) {
	r.Fail(report.Failure{Tool: r.Tool, File: report.File{Path: path}, Reason: Message(reason)})
}

// Point returns the region at a line and column, or the zero region if line is less than 1.
func Point(line, column int32, unit report.Unit) report.Region {
	if line < 1 {
		return report.Region{}
	}
	return report.Region{Line: line, Column: column, Unit: unit}
}

// WholeLines returns the region from line first through line last, including the final line break.
func WholeLines(first, last int32) report.Region {
	return report.Region{Line: first, Column: 1, EndLine: Clamp(int64(last) + 1), EndColumn: 1}
}

// Locate returns the location of a region in a file, or the zero location if there is no path.
func (in *Input) Locate(path string, region report.Region) report.Location {
	if path == "" {
		return report.Location{}
	}
	return report.At(in.Intern(path), region)
}
