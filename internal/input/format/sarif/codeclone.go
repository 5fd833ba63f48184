package sarif

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/codeclone"
	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

// logicalName is the first qualified name among a location's logical locations.
type logicalName decode.Word

type logicalLocation struct {
	Name decode.Word `json:"fullyQualifiedName"`
}

func (n *logicalName) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() != '[' {
		return dec.SkipValue()
	}
	return decode.Array(dec, func() error {
		var logical logicalLocation
		err := decode.IfObject(dec, &logical)
		*n = cmp.Or(*n, logicalName(logical.Name))
		return err
	})
}

// cloneResult holds the parts of a result that are needed to build a CodeClone finding.
type cloneResult struct {
	finding    *report.Finding
	properties *codeclone.Properties
	locations  []location
}

// recordCodeCloneResult saves a result that has CodeClone's properties. The tool's name may come later in the
// file, so it cannot be checked yet.
func (r *run) recordCodeCloneResult(f *report.Finding, res *result) {
	if p := res.Properties.Properties; p != nil && p.FindingID != "" {
		r.cloneResults = append(r.cloneResults, cloneResult{f, p, slices.Concat(res.Locations, res.Related)})
	}
}

// finishCodeClone makes the run's findings like those of CodeClone's JSON report.
func (r *run) finishCodeClone() {
	if len(r.in.Report.Tools) == 0 {
		r.in.Report.Rules = codeclone.RulesForMode(string(r.analysisMode))
	}
	// Without a baseline CodeClone marks every clone as new, so only an existing one proves that it had one.
	compared := slices.ContainsFunc(r.cloneResults, func(c cloneResult) bool { return c.finding.State == report.Existing })
	// The log does not list Python packages, so treat every folder that contains an artifact as one.
	folders := map[string]bool{}
	for _, a := range r.artifacts {
		for dir := path.Dir(a.Location.URI); !folders[dir]; dir = path.Dir(dir) {
			folders[dir] = true
		}
	}
	for _, c := range r.cloneResults {
		items := make([]codeclone.Item, len(c.locations))
		for i, l := range c.locations {
			at := newLocation(l.Physical.Artifact.URI, l.Physical.Region.convert(), report.Characters)
			items[i] = codeclone.Item{Location: at, Name: string(l.Name)}
		}
		codeclone.FixPackagePaths(c.finding.Rule, items, func(folder string) bool { return folders[folder] })
		for i, l := range c.locations {
			items[i].Path = r.path(r.fileFor(artifactLocation{URI: escapePath(items[i].Path), Base: l.Physical.Artifact.Base}))
		}
		c.properties.Complete(c.finding, items, compared)
	}
}

// escapePath percent-encodes a path, because CodeClone encodes its base URI but not the paths joined to it.
func escapePath(raw string) string {
	segments := strings.Split(raw, "/")
	for i, segment := range segments {
		segments[i] = url.PathEscape(segment)
	}
	return strings.Join(segments, "/")
}
