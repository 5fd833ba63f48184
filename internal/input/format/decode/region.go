package decode

import "github.com/hunkgate/hunkgate/report"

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
