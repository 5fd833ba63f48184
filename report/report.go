// Package report defines the types that every report format is converted to.
package report

// Report is the content of one report file.
type Report struct {
	// Name is the file as the user named it, for messages.
	Name string
	// Format is the name of its format.
	Format string
	// Tools lists the analysers that ran, including those that found nothing.
	Tools []string
	// Rules, if set, limits this report to these rules when it is used as a baseline.
	Rules    []string
	Findings []*Finding
	// Fixed holds the findings that the report itself says are gone.
	Fixed []*Finding
	// Warnings are signs that the analysis may be incomplete.
	Warnings []string
	Metrics  []Metric
	// Revision is the commit that the report says it describes.
	Revision string
	// URL links to the job that made the report.
	URL string
	// EscapedPaths is set when paths are URIs, which may or may not be percent-encoded.
	EscapedPaths bool
}

// Metric is a measure of the whole project, such as a health score.
type Metric struct {
	Tool  string
	Name  string
	Value float64
	// Unit is shown directly after the value, as in "%".
	Unit string
	// Note is shown beside the value, as in "grade B".
	Note string
	// Before is the baseline's value, if there is one.
	Before *float64
}
