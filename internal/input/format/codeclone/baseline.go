package codeclone

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

const rewriteBaselineHint = "restore it, or have CodeClone write it again with " +
	"--update-baseline or --update-metrics-baseline"

// baseline is a clone baseline, which may embed metrics, or a metrics baseline, which has no clones.
type baseline struct {
	Meta struct {
		Version            string `json:"schema_version"`
		FingerprintVersion string `json:"fingerprint_version"`
		PythonTag          string `json:"python_tag"`
		Digest             string `json:"payload_sha256"`
		MetricsDigest      string `json:"metrics_payload_sha256"`
		APIDigest          string `json:"api_surface_payload_sha256"`
	} `json:"meta"`
	Clones *struct {
		Functions []string `json:"functions"`
		Blocks    []string `json:"blocks"`
	} `json:"clones"`
	Metrics *snapshot `json:"metrics"`
	API     struct {
		Modules []struct {
			Name    string `json:"module"`
			Symbols []struct {
				Name string `json:"local_name"`
				Kind string `json:"kind"`
			} `json:"symbols"`
		} `json:"modules"`
	} `json:"api_surface"`
}

type snapshot struct {
	Dead          []string   `json:"dead_code_items"`
	Complex       []string   `json:"high_risk_functions"`
	Coupled       []string   `json:"high_coupling_classes"`
	Incohesive    []string   `json:"low_cohesion_classes"`
	Cycles        [][]string `json:"dependency_cycles"`
	Health        *float64   `json:"health_score"`
	Grade         string     `json:"health_grade"`
	MaxComplexity *float64   `json:"max_complexity"`
	Params        *float64   `json:"typing_param_permille"`
	Returns       *float64   `json:"typing_return_permille"`
	Docstrings    *float64   `json:"docstring_permille"`
}

func readBaseline(in *decode.Input, document []byte) error {
	var b baseline
	if err := json.Unmarshal(document, &b); err != nil {
		return err
	}
	if err := b.check(document); err != nil {
		return err
	}
	if b.Clones != nil {
		in.Report.Rules = append(in.Report.Rules, ruleIDs(func(r rule) bool { return r.Baseline == "clones" })...)
		for _, key := range b.Clones.Functions {
			addBaselineFinding(in, ruleID("clone", "function"), report.Minor, "clone:function:"+key, "")
		}
		for _, key := range b.Clones.Blocks {
			addBaselineFinding(in, ruleID("clone", "block"), report.Info, "clone:block:"+key, "")
		}
	}
	if b.Metrics != nil {
		b.addSnapshot(in)
	}
	return nil
}

// check verifies the version and every digest.
func (b *baseline) check(document []byte) error {
	var stored members
	if err := json.Unmarshal(document, &stored); err != nil {
		return err
	}
	type part struct {
		name, digest string
		value        jsontext.Value
	}
	wantMajor := 1
	parts := []part{{"metrics", b.Meta.Digest, stored["metrics"]}}
	switch {
	case b.Clones != nil:
		wantMajor = 2
		parts = []part{{"clones", b.Meta.Digest, b.clonePayload()}, {"metrics", b.Meta.MetricsDigest, stored["metrics"]}}
	case b.Metrics == nil:
		return errors.New("this CodeClone baseline has neither clones nor metrics; " + rewriteBaselineHint)
	}
	if major, _ := splitVersion(b.Meta.Version); major != wantMajor {
		return fmt.Errorf("this CodeClone baseline has schema %q, and only %d.x can be read; "+
			"use a report of the base commit as the baseline", decode.Shorten(b.Meta.Version), wantMajor)
	}
	for _, p := range append(parts, part{"api_surface", b.Meta.APIDigest, stored["api_surface"]}) {
		if (p.value != nil || p.digest != "") && digest(p.value) != p.digest {
			return fmt.Errorf("the %q part of this CodeClone baseline does not match its digest; %s", p.name, rewriteBaselineHint)
		}
	}
	return nil
}

func (b *baseline) clonePayload() jsontext.Value {
	sorted := func(keys []string) jsontext.Value {
		list, _ := json.Marshal(slices.Sorted(slices.Values(keys))) // the keys were decoded, and so are valid
		return list
	}
	return members{
		"blocks":              sorted(b.Clones.Blocks),
		"functions":           sorted(b.Clones.Functions),
		"fingerprint_version": quote(b.Meta.FingerprintVersion),
		"python_tag":          quote(b.Meta.PythonTag),
	}.join()
}

func (b *baseline) addSnapshot(in *decode.Input) {
	m := b.Metrics
	in.Report.Rules = append(in.Report.Rules, ruleIDs(func(r rule) bool { return r.Baseline == "metrics" })...)
	classes := b.publicClasses()
	for _, name := range m.Dead {
		// The baseline does not store the kind of symbol, so infer it.
		kind := "function"
		if classes[name] {
			kind = "class"
		} else if strings.Contains(name[strings.LastIndexByte(name, ':')+1:], ".") {
			kind = "method"
		}
		addBaselineFinding(in, ruleID("dead_code", kind), report.Minor, "dead_code:"+name, formatName(name))
	}
	for _, name := range m.Incohesive {
		addBaselineFinding(in, ruleID("design", "cohesion"), report.Minor, "design:cohesion:"+name, formatName(name))
	}
	for _, name := range m.Complex {
		addBaselineFinding(in, ruleID("design", "complexity"), report.Minor, "design:complexity:"+name, formatName(name))
	}
	for _, name := range m.Coupled {
		addBaselineFinding(in, ruleID("design", "coupling"), report.Minor, "design:coupling:"+name, formatName(name))
	}
	for _, modules := range m.Cycles {
		addBaselineFinding(in, importCycle, report.Major, "design:dependency:"+strings.Join(modules, " -> "), formatNames(modules))
	}

	var s summary
	s.Health.Score, s.Health.Grade = m.Health, m.Grade
	s.Complexity.Max = m.MaxComplexity
	s.Complexity.HighRisk = new(float64(len(m.Complex)))
	s.DeadCode.Total = new(float64(len(m.Dead)))
	s.Dependencies.Cycles = new(float64(len(m.Cycles)))
	s.Adoption.Params, s.Adoption.Returns, s.Adoption.Docstrings = m.Params, m.Returns, m.Docstrings
	in.Report.Metrics = s.metrics()
}

func (b *baseline) publicClasses() map[string]bool {
	classes := map[string]bool{}
	for _, module := range b.API.Modules {
		for _, symbol := range module.Symbols {
			if symbol.Kind == "class" {
				classes[module.Name+":"+symbol.Name] = true
			}
		}
	}
	return classes
}

// addBaselineFinding adds a baseline entry as a finding, with the id that it would have in a report.
func addBaselineFinding(in *decode.Input, rule string, severity report.Severity, id, subject string) {
	f := addFinding(in, rule, severity, id)
	if subject == "" {
		// The baseline stores only hashes for a clone, so a short prefix identifies it.
		subject = fmt.Sprintf("fingerprint %.8s", id[strings.LastIndexByte(id, ':')+1:])
	}
	f.Message = f.Help.Title + ": " + subject + "."
}
