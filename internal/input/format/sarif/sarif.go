// Package sarif reads SARIF 2.1.0, including Qodana's, and SARIF 1.0.0.
//
// A run's rules, artifacts and base URIs may follow its results. So each result
// becomes a finding at once, and what it refers to is filled in at the run's end.
// The version may come last too, so one set of types holds the fields of both.
package sarif

import (
	"errors"
	"fmt"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

const name = "sarif"

// maxRuns is how many runs report.Finding.Run can tell apart.
const maxRuns = 1 << 16

// Format is the SARIF format.
var Format = decode.Format{Name: name, MatchJSON: match, Read: read}

func match(s *decode.Shape) bool {
	return s.Has("runs") || strings.Contains(strings.ToLower(s.Text("$schema")), "sarif")
}

func read(in *decode.Input) error {
	in.Report.EscapedPaths = true
	runs := 0 // counts on through logs that were joined into one file
	return in.JSON(func(dec *jsontext.Decoder) error { return readLog(in, dec, &runs) }, nil)
}

func readLog(in *decode.Input, dec *jsontext.Decoder, runs *int) error {
	before := *runs
	err := decode.Object(dec, func(member string) error {
		switch member {
		case "version":
			return checkVersion(dec)
		case "runs":
			return decode.Array(dec, func() error {
				if *runs == maxRuns {
					return fmt.Errorf("%w: there are more than %d runs; split the report into several", decode.ErrLimit, maxRuns)
				}
				*runs++
				return readRun(in, dec, uint16(*runs-1))
			})
		}
		return dec.SkipValue()
	})
	if err == nil && *runs == before {
		return errors.New(`there are no SARIF "runs", so nothing was analysed; check that the analyser ran and wrote this file`)
	}
	return err
}

// checkVersion refuses the drafts between 1.0.0 and 2.1.0, whose locations would be lost.
func checkVersion(dec *jsontext.Decoder) error {
	var version decode.Word
	if err := json.UnmarshalDecode(dec, &version); err != nil {
		return err
	}
	if v := string(version); v != "" && !strings.HasPrefix(v, "2.1") && !strings.HasPrefix(v, "1.0") {
		return fmt.Errorf("version %q is not SARIF 2.1.0 or 1.0.0; have the analyser write one of those", decode.Shorten(v))
	}
	return nil
}
