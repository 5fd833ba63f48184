package github

import (
	"fmt"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

// Step records who published a result, so that another step with the same name can tell that it is not alone.
type Step struct {
	// Run is a hash of the workflow run's attempt, the commit and the name. ID tells apart the steps that share these.
	Run, ID string
	// Failed is set unless the step passed.
	Failed bool
}

// stepMarker matches the record at the end of a text.
var stepMarker = lazy.New(`\n<!-- hunkgate:step ([0-9a-f]+) ([0-9a-f]+) (passed|failed) -->$`)

// Marker returns the record as a last line for a text, or "" for the zero Step.
func (s Step) Marker() string {
	if s.Run == "" {
		return ""
	}
	result := "passed"
	if s.Failed {
		result = "failed"
	}
	return fmt.Sprintf("\n<!-- hunkgate:step %s %s %s -->", s.Run, s.ID, result)
}

// CutStep splits a text that may end in a Step's Marker.
func CutStep(text string) (before string, step Step) {
	m := stepMarker().FindStringSubmatch(text)
	if m == nil {
		return text, Step{}
	}
	return text[:len(text)-len(m[0])], Step{Run: m[1], ID: m[2], Failed: m[3] == "failed"}
}

// SharesRunWith reports whether other is a different step of the same attempt.
func (s Step) SharesRunWith(other Step) bool {
	return s.Run != "" && s.Run == other.Run && s.ID != other.ID
}
