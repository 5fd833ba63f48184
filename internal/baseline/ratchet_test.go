package baseline_test

import (
	"testing"

	"github.com/hunkgate/hunkgate/internal/baseline"
)

func TestMeasureIsTheLargestNumberThatIsNoPlaceOrName(t *testing.T) {
	for message, want := range map[string]float64{
		"'fee2000' is too complex (14)":                            14,
		"Line too long (101 > 79 characters)":                      101,
		"Line must be at most 80 characters; it has 95":            95,
		"Function's size is too high. [<3, 20, 5> 20.8/17]":        20.8,
		"File has too many lines (1,204). Maximum allowed is 300.": 1204,
		"cognitive complexity 31 of func `sum 500` is high (> 30)": 31,
		"The block at line 900 of a.py:850 has 12 statements":      12,
		"C901 'Loop 700' is too complex (11)":                      11,
		"Don't nest 6 blocks, it's too deep":                       6,
		"complexity:14":                                            14,
		"Too complex":                                              0,
	} {
		if got := baseline.Measure(message); got != want {
			t.Errorf("%q: got %v, want %v", message, got, want)
		}
	}
}
