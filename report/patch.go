package report

// Patch is what a formatter's diff quotes of one file. It shows whether a text is the one that the
// formatter read or the one that it wrote.
type Patch struct {
	// Hunks are in the order of the file, and do not overlap.
	Hunks []Hunk
}

// Hunk is a stretch of a file before and after formatting.
type Hunk struct {
	Old, New Quote
}

// Quote is consecutive lines of a text.
type Quote struct {
	// Line is the number of the first line or, if there is none, of the line that follows.
	Line int
	// Lines end in "\n" if they have a line break of any kind. They have no byte-order mark.
	Lines []string
}
