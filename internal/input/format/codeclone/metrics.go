package codeclone

import "github.com/hunkgate/hunkgate/report"

// summary is the report's metrics. A value that a file lacks is nil.
type summary struct {
	Health struct {
		Score *float64 `json:"score"`
		Grade string   `json:"grade"`
	} `json:"health"`
	Complexity struct {
		Max      *float64 `json:"max"`
		HighRisk *float64 `json:"high_risk"`
	} `json:"complexity"`
	DeadCode struct {
		Total *float64 `json:"total"`
	} `json:"dead_code"`
	Dependencies struct {
		Cycles *float64 `json:"cycles"`
	} `json:"dependencies"`
	Adoption struct {
		Params         *float64 `json:"param_permille"`
		Returns        *float64 `json:"return_permille"`
		Docstrings     *float64 `json:"docstring_permille"`
		Compared       bool     `json:"baseline_diff_available"`
		ParamDelta     float64  `json:"param_delta"`
		ReturnDelta    float64  `json:"return_delta"`
		DocstringDelta float64  `json:"docstring_delta"`
	} `json:"coverage_adoption"`
	API struct {
		Enabled  bool     `json:"enabled"`
		Compared bool     `json:"baseline_diff_available"`
		Added    *float64 `json:"added"`
		Breaking *float64 `json:"breaking"`
	} `json:"api_surface"`
	Coverage struct {
		Status   string   `json:"status"`
		Reason   string   `json:"invalid_reason"`
		Permille *float64 `json:"overall_permille"`
	} `json:"coverage_join"`
}

func (s *summary) metrics() []report.Metric {
	var metrics []report.Metric
	add := func(name string, value *float64, note string) {
		if value != nil {
			metrics = append(metrics, report.Metric{Tool: Tool, Name: name, Value: *value, Note: note})
		}
	}
	addPercentage := func(name string, permille *float64, compared bool, delta float64) {
		if permille == nil {
			return
		}
		m := report.Metric{Tool: Tool, Name: name, Value: *permille / 10, Unit: "%"}
		if compared {
			m.Before = new((*permille - delta) / 10)
		}
		metrics = append(metrics, m)
	}
	grade := ""
	if s.Health.Grade != "" {
		grade = "grade " + s.Health.Grade
	}
	add("Health", s.Health.Score, grade)
	add("Highest complexity", s.Complexity.Max, "")
	add("Complex functions", s.Complexity.HighRisk, "")
	add("Unused symbols", s.DeadCode.Total, "")
	add("Import cycles", s.Dependencies.Cycles, "")
	a := s.Adoption
	addPercentage("Typed parameters", a.Params, a.Compared, a.ParamDelta)
	addPercentage("Typed returns", a.Returns, a.Compared, a.ReturnDelta)
	addPercentage("Docstrings", a.Docstrings, a.Compared, a.DocstringDelta)
	if s.Coverage.Status == "ok" {
		addPercentage("Test coverage of analysed functions", s.Coverage.Permille, false, 0)
	}
	if s.API.Enabled && s.API.Compared {
		add("Public symbols added", s.API.Added, "")
		add("Breaking API changes", s.API.Breaking, "")
	}
	return metrics
}
