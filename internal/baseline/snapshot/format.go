package snapshot

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/hunkgate/hunkgate/internal/baseline"
	"github.com/hunkgate/hunkgate/internal/baseline/match"
	"github.com/hunkgate/hunkgate/report"
)

const (
	snapshotVersion = 1
	// FileName is the only file in a snapshot's commit.
	FileName = "snapshot.json.gz"
	// KeptPerBranch is how many snapshots are kept for each branch.
	KeptPerBranch = 20
	// maxSnapshot bounds a snapshot after decompression, far above a million findings.
	maxSnapshot = 1 << 30
)

type snapshot struct {
	Version  int               `json:"version"`
	Commit   string            `json:"commit"`
	Tools    []string          `json:"tools"`
	Metrics  []snapshotMetric  `json:"metrics,omitempty"`
	Findings []snapshotFinding `json:"findings"`
	// Unanalysed lists the files that a tool failed on, and had already failed on before this commit.
	Unanalysed []snapshotFile `json:"unanalysed,omitempty"`
}

type snapshotFile struct {
	Tool string `json:"tool"`
	Path string `json:"path"`
}

type snapshotMetric struct {
	Tool  string  `json:"tool"`
	Name  string  `json:"name"`
	Value float64 `json:"value"`
}

type snapshotFinding struct {
	Tool     string `json:"tool"`
	Rule     string `json:"rule,omitempty"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
	Path     string `json:"path,omitempty"`
	Foreign  bool   `json:"foreign,omitempty"`
	// Range is line, column, end line and end column.
	Range [4]int `json:"range"`
	Key   string `json:"key,omitempty"`
	// Copies counts a clone's other copies.
	Copies int `json:"copies,omitempty"`
}

// Encode returns what is stored of a report, whose paths have been repaired. Its text passes through redact.
func Encode(r *report.Report, redact func(string) string) ([]byte, error) {
	s := snapshot{Version: snapshotVersion, Commit: r.Revision, Tools: r.Tools}
	for _, m := range r.Metrics {
		s.Metrics = append(s.Metrics, snapshotMetric{m.Tool, m.Name, m.Value})
	}
	for _, failure := range r.Failures {
		s.Unanalysed = append(s.Unanalysed, snapshotFile{failure.Tool, failure.Path})
	}
	for _, it := range match.Distinct(r.Findings) {
		s.Findings = append(s.Findings, snapshotFinding{
			Tool: it.Tool, Rule: it.Rule, Severity: it.Severity.String(), Message: it.Message,
			Path: it.Path, Foreign: it.Foreign, Range: [4]int{it.Line, it.Column, it.EndLine, it.EndColumn},
			Key: it.Details().Key, Copies: baseline.OtherCopies(it),
		})
	}
	text, err := json.Marshal(s)
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, err = io.WriteString(w, redact(string(text)))
	err = errors.Join(err, w.Close())
	return b.Bytes(), err
}

// Decode returns the report that was stored.
func Decode(data []byte) (*report.Report, error) {
	unzipped, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	data, err = io.ReadAll(io.LimitReader(unzipped, maxSnapshot))
	if err != nil {
		return nil, err
	}
	var s snapshot
	err = json.Unmarshal(data, &s)
	if s.Version > snapshotVersion { // a newer version may have another shape, so this comes before the error
		return nil, baseline.ErrNewerVersion
	}
	if err != nil || s.Version < 1 {
		return nil, cmp.Or(err, errors.New("it has no version"))
	}
	r := &report.Report{Revision: s.Commit, Tools: s.Tools}
	for _, m := range s.Metrics {
		r.Metrics = append(r.Metrics, report.Metric{Tool: m.Tool, Name: m.Name, Value: m.Value})
	}
	for _, file := range s.Unanalysed {
		r.Failures = append(r.Failures, report.Failure{Tool: file.Tool, File: report.File{Path: file.Path}})
	}
	for _, stored := range s.Findings {
		severity, ok := report.ParseSeverity(stored.Severity)
		if !ok || stored.Copies < 0 || stored.Copies > baseline.MaxCopies {
			return nil, fmt.Errorf("its finding %d is damaged", len(r.Findings)+1)
		}
		f := &report.Finding{Tool: stored.Tool, Rule: stored.Rule, Severity: severity, Message: stored.Message}
		f.Path, f.Foreign = stored.Path, stored.Foreign
		f.Line, f.Column, f.EndLine, f.EndColumn = stored.Range[0], stored.Range[1], stored.Range[2], stored.Range[3]
		f.Detail = baseline.StoredDetail(stored.Key, stored.Copies)
		r.Findings = append(r.Findings, f)
	}
	return r, nil
}
