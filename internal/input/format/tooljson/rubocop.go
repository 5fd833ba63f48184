package tooljson

import (
	"fmt"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

var rubocop = tool{
	format: "rubocop-json", name: "RuboCop", command: "rubocop -f json",
	match: func(s *decode.Shape) bool {
		return s.Has("metadata.rubocop_version") || s.At("files.[]").Has("path", "offenses.[].cop_name")
	},
	document: object("files", records(addRubocop), checkRubocop),
}

type rubocopFile struct {
	Path     string `json:"path"`
	Offenses []struct {
		Severity string `json:"severity"`
		Message  string `json:"message"`
		Cop      string `json:"cop_name"`
		Location struct {
			position

			LastLine   decode.Int `json:"last_line"`
			LastColumn decode.Int `json:"last_column"`
		} `json:"location"`
	} `json:"offenses"`
}

type rubocopSummary struct {
	Summary struct {
		Targets   decode.Int `json:"target_file_count"`
		Inspected decode.Int `json:"inspected_file_count"`
	} `json:"summary"`
}

func addRubocop(r *reader, file *rubocopFile) error {
	if file.Path == "" || file.Offenses == nil {
		return r.wrongShape()
	}
	r.listAnalysed(file.Path)
	for _, o := range file.Offenses {
		if o.Cop == "" {
			return r.wrongShape()
		}
		end := position{o.Location.LastLine, next(o.Location.LastColumn)}
		r.Add(decode.Entry{
			Path: file.Path, Region: between(o.Location.position, end, report.Characters), Rule: o.Cop, Level: o.Severity,
			Message: strings.TrimPrefix(o.Message, o.Cop+": "), Help: report.Help{URL: rubocopURL(o.Cop)},
		})
	}
	return nil
}

// builtInCop matches the cops in RuboCop's own departments.
var builtInCop = lazy.New(`^(Bundler|Gemspec|Layout|Lint|Metrics|Migration|Naming|Security|Style)/\w+$`)

func rubocopURL(cop string) string {
	if !builtInCop.Match(cop) {
		return ""
	}
	department, name, _ := strings.Cut(strings.ToLower(cop), "/")
	return "https://docs.rubocop.org/rubocop/cops_" + department + ".html#" + department + name
}

func checkRubocop(r *reader, s *rubocopSummary) {
	if n := s.Summary; n.Inspected.Set && n.Inspected.N < n.Targets.N {
		r.FailAt("", fmt.Sprintf("it stopped after %d of %d files", n.Inspected.N, n.Targets.N))
	}
}
