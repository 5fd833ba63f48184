package report

// Finding is one problem that an analyser reported. All of its text is untrusted.
type Finding struct {
	Tool string
	// Group is the name under which the user configured the analysis, if that is not Tool. One tool may run in several.
	Group string
	// Rule is empty when the tool names none.
	Rule string
	// Message is plain text, in which backticks may mark code.
	Message string
	Location
	// Analysed is where the analyser put the finding, with its path repaired. It is nil as long as
	// Location has those lines, and is set when Location moves to other ones, such as the head's.
	Analysed *Location
	Severity Severity
	State    State
	// Suppressed is set when the report says that the finding was silenced.
	Suppressed bool
	// Syntax is set when the finding says that its file could not be parsed or compiled.
	// The tool's other checks then did not run on that file, or not on all of it.
	Syntax bool
	// Undecided is set when the base could not be analysed in a way that shows whether the change caused the finding.
	// State is then Existing if the base has it with files of the change, and else Unknown.
	Undecided bool
	// Unrated is set when the report gives the finding no severity, so that Severity is only a default.
	Unrated bool
	// Profile identifies the analyser in hunkgate's catalogue, whatever Tool is. It is 0 if the analyser is not known.
	// The numbers differ between versions of hunkgate.
	Profile uint8
	// Run numbers the analyser's run within its report, from 0. Each run may have started in another folder.
	Run uint16
	// Basis explains how a baseline determined State. It is empty if no baseline did.
	Basis string
	// SeverityWord is the tool's own word for the severity, for display.
	SeverityWord string
	// Fingerprint is the tool's own id for the finding. In practice these collide or change, so it is only a hint.
	Fingerprint string
	// Help may be nil, and may be shared by all findings of a rule.
	Help *Help
	// Detail is nil for most findings, which keeps large reports small.
	Detail *Detail
}

// AsAnalysed returns where the analyser put the finding, wherever it has been moved since.
func (f *Finding) AsAnalysed() Location {
	if f.Analysed != nil {
		return *f.Analysed
	}
	return f.Location
}

// KeepAnalysed sets Analysed, unless it is set. It is called before Location moves.
func (f *Finding) KeepAnalysed() {
	if f.Analysed == nil {
		f.Analysed = new(f.Location)
	}
}

// Identity is comparable, and equal for findings that duplicate each other.
type Identity struct {
	tool, rule, path, message        string
	line, endLine, column, endColumn int
	offset, length                   int32
	foreign                          bool
}

// Identity returns the finding's tool, rule, path, range and message as one value.
func (f *Finding) Identity() Identity {
	id := Identity{
		tool: f.Tool, rule: f.Rule, path: f.Path, message: f.Message, foreign: f.Foreign,
		line: f.Line, endLine: max(f.Line, f.EndLine), column: f.Column, endColumn: f.EndColumn,
	}
	if f.Line == 0 {
		id.offset, id.length = f.Region.Offset, f.Region.Length
	}
	return id
}

// Help describes a rule.
type Help struct {
	// URL is as the report gave it, with any scheme.
	URL   string
	Title string
	// Text is the longer explanation, as plain text or Markdown.
	Text     string
	Category string
}

// Detail holds what only some findings have.
type Detail struct {
	// Related are other places that explain the finding.
	Related []Place
	// Copies is set when the finding is duplicated code and Related lists the other copies. The
	// finding can be reported at any of them.
	Copies bool
	// Steps are the ordered places of a trace.
	Steps []Place
	// Fixes are alternatives, the preferred one first.
	Fixes []Fix
	// Effort is in Code Climate's remediation points.
	Effort int
	// Key identifies the finding in a way that its format guarantees not to change when lines shift.
	Key string
	// LineText is the finding's first line as the report quotes it.
	LineText string
	// Patch is set when the finding comes from a formatter's diff. The findings in one file share it.
	Patch *Patch
}

// Details returns the finding's detail, which is zero if it has none.
func (f *Finding) Details() Detail {
	if f.Detail == nil {
		return Detail{}
	}
	return *f.Detail
}

// Place is a location with a message.
type Place struct {
	Location
	Message string
}

// Fix is a change that the tool proposes. A fix without edits only describes what to do.
type Fix struct {
	Description string
	// Edits all refer to the text before any of them is applied.
	Edits []Edit
	// Separable is set when each edit is also correct without the others.
	Separable bool
	// Unsafe is set when the tool would not apply the fix unasked, since it may change what the code does.
	Unsafe bool
}

// Edit replaces a region of a file with text. An empty region inserts.
type Edit struct {
	// Path follows the same rules as Location.Path.
	Path   string
	Region Region
	Text   string
	// Seen is the original text up to the end of the region, if the report quotes it. It shows
	// whether the file has changed since the tool ran.
	Seen string
}

// State says whether a finding was there before the change.
type State uint8

// The states of a finding.
const (
	Unknown State = iota
	New
	Existing
)

func (s State) String() string {
	return [...]string{"unknown", "new", "existing"}[s]
}

// EachLocation calls visit for the finding's own location, and then for those of its related places and steps.
func (f *Finding) EachLocation(visit func(*Location)) {
	visit(&f.Location)
	if f.Detail == nil {
		return
	}
	for _, places := range [][]Place{f.Detail.Related, f.Detail.Steps} {
		for i := range places {
			visit(&places[i].Location)
		}
	}
}
