package codeclone

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

type document struct {
	Meta struct {
		Mode     string `json:"analysis_mode"`
		Baseline struct {
			Loaded bool   `json:"loaded"`
			Status string `json:"status"`
		} `json:"baseline"`
		Runtime struct {
			Root string `json:"scan_root_absolute"`
		} `json:"runtime"`
	} `json:"meta"`
	Inventory struct {
		Files struct {
			Skipped int `json:"skipped"`
		} `json:"files"`
		Registry struct {
			Items []string `json:"items"`
		} `json:"file_registry"`
	} `json:"inventory"`
	Findings struct {
		Summary struct {
			Total int `json:"total"`
		} `json:"summary"`
		Groups *struct {
			Clones struct {
				clones
				Suppressed clones `json:"suppressed"`
			} `json:"clones"`
			Structural family `json:"structural"`
			DeadCode   family `json:"dead_code"`
			Design     family `json:"design"`
		} `json:"groups"`
	} `json:"findings"`
	Metrics struct {
		Summary  summary `json:"summary"`
		Families struct {
			DeadCode struct {
				Suppressed []item `json:"suppressed_items"`
			} `json:"dead_code"`
			Dependencies struct {
				Items []edge `json:"items"`
			} `json:"dependencies"`
			Adoption struct {
				Modules []struct {
					Path string `json:"relative_path"`
				} `json:"items"`
			} `json:"coverage_adoption"`
			API struct {
				Items []apiRecord `json:"items"`
			} `json:"api_surface"`
		} `json:"families"`
	} `json:"metrics"`
	Derived struct {
		Suggestions []struct {
			Finding string `json:"finding_id"`
			Action  struct {
				Steps []string `json:"steps"`
			} `json:"action"`
		} `json:"suggestions"`
	} `json:"derived"`
	Integrity struct {
		Digest struct {
			Value string `json:"value"`
		} `json:"digest"`
	} `json:"integrity"`
}

type clones struct {
	Functions []group `json:"functions"`
	Blocks    []group `json:"blocks"`
	Segments  []group `json:"segments"`
}

func (c clones) all() []group {
	return slices.Concat(c.Functions, c.Blocks, c.Segments)
}

type family struct {
	Groups []group `json:"groups"`
}

// reader converts one report.
type reader struct {
	document
	in      decode.ToolRun
	files   map[string]bool
	imports map[string][]edge // by the module that imports
	advice  map[string]string // by finding id
}

func readReport(in *decode.Input, text []byte) error {
	r := &reader{
		in:    decode.ToolRun{Input: in, Tool: Tool},
		files: map[string]bool{}, imports: map[string][]edge{}, advice: map[string]string{},
	}
	if err := json.Unmarshal(text, &r.document); err != nil {
		return err
	}
	groups := r.Findings.Groups
	if groups == nil {
		return errors.New(`this CodeClone report has no "findings.groups"; pass it as CodeClone wrote it`)
	}
	sum, err := reportDigest(text)
	if err != nil {
		return err
	}
	r.index()
	active := slices.Concat(groups.Clones.all(), groups.Structural.Groups, groups.DeadCode.Groups, groups.Design.Groups)
	for _, g := range active {
		r.add(g)
	}
	for _, g := range slices.Concat(groups.Clones.Suppressed.all(), r.suppressedDeadCode()) {
		r.add(g).Suppressed = true
	}
	r.addBreakingChanges()
	in.Report.Rules = RulesForMode(r.Meta.Mode)
	if r.Meta.Mode != clonesOnly {
		in.Report.Metrics = r.Metrics.Summary.metrics()
	}
	r.warn(sum)
	r.recordFailures(len(active))
	return nil
}

func (r *reader) index() {
	for _, file := range r.Inventory.Registry.Items {
		r.files[file] = true
	}
	for _, e := range r.Metrics.Families.Dependencies.Items {
		r.imports[e.Source] = append(r.imports[e.Source], e)
	}
	for _, s := range r.Derived.Suggestions {
		r.advice[s.Finding] = strings.Join(s.Action.Steps, " ")
	}
}

func (r *reader) warn(sum string) {
	if sum != r.Integrity.Digest.Value {
		r.in.Warn("the CodeClone report does not match its digest, so it was changed after it was written")
	}
	if status := r.Meta.Baseline.Status; status != "" && status != "ok" && status != "missing" {
		r.in.Warn("CodeClone could not use its baseline (%s), so it cannot tell which clones are new; "+
			"run it with --update-baseline on the base branch", decode.Shorten(status))
	}
	if join := r.Metrics.Summary.Coverage; join.Status != "" && join.Status != "ok" {
		r.in.Warn("CodeClone could not use the coverage report (%s), so coverage was not checked",
			decode.Shorten(cmp.Or(join.Reason, join.Status)))
	}
}

func (r *reader) recordFailures(read int) {
	if total := r.Findings.Summary.Total; total > read {
		r.in.FailAt("", fmt.Sprintf("the report counts %d findings, but lists %d in the known families; "+
			"pass its SARIF report to get all", total, read))
	}
	count := r.Inventory.Files.Skipped
	if count <= 0 {
		return
	}
	// The report only counts the skipped files. They are those without metrics, if the numbers agree.
	skipped := maps.Clone(r.files)
	for _, module := range r.Metrics.Families.Adoption.Modules {
		delete(skipped, module.Path)
	}
	if len(skipped) != count {
		r.in.FailAt("", fmt.Sprintf("it skipped files that it could not read or parse (%d)", count))
		return
	}
	for _, file := range slices.Sorted(maps.Keys(skipped)) {
		r.in.FailAt(r.path(file), "it could not read or parse the file")
	}
}

// path prefixes relative with the scanned folder's absolute path, to distinguish the projects of a monorepo.
func (r *reader) path(relative string) string {
	root := r.Meta.Runtime.Root
	if root == "" || relative == "" {
		return relative
	}
	return r.in.Intern(strings.TrimRight(root, `/\`) + "/" + relative)
}
