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
	// FormerTools lists the names that the report itself had for them, if the user gave it another.
	FormerTools []string
	// Rules, if set, limits this report to these rules when it is used as a baseline.
	Rules    []string
	Findings []*Finding
	// Fixed holds the findings that the report itself says are gone.
	Fixed []*Finding
	// Failures say where the analysis failed or stopped early. Findings may be missing there.
	Failures []Failure
	// Analysed lists the files that were analysed, clean ones included, if the report lists them all. It is nil if it does not.
	Analysed []File
	// Warnings are remarks about the report that cannot change the verdict.
	Warnings []string
	Metrics  []Metric
	// Revision is the commit that the report says it describes.
	Revision string
	// OtherRevisions are the commits that later runs in the report name, where they differ from Revision.
	OtherRevisions []string
	// URL links to the job that made the report.
	URL string
	// EscapedPaths is set when paths are URIs, which may or may not be percent-encoded.
	EscapedPaths bool
}

// Revisions returns every commit that the report says it describes.
func (r *Report) Revisions() []string {
	if r.Revision == "" {
		return r.OtherRevisions
	}
	return append([]string{r.Revision}, r.OtherRevisions...)
}

// File is a file that one run of an analyser names.
type File struct {
	// Path is written and repaired like the path of a Location.
	Path string
	// Foreign is set when Path is not a file in the repository.
	Foreign bool
	// Run is the same as in Finding.
	Run uint16
}

// Failure is a part of an analysis that did not happen. A file that does not parse
// is a Finding with Syntax set, and also a Failure only if that stopped the analysis of other files.
type Failure struct {
	// Tool is the analyser that failed, or "" for every tool of the report.
	Tool string
	// File is the one file that was not analysed. Without a Path, any file may not have been.
	File
	// Reason is the analyser's own account. It is untrusted.
	Reason string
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
