package sarif

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

type location struct {
	ID       decode.Int  `json:"id"`
	Physical physical    `json:"physicalLocation"`
	Message  message     `json:"message"`
	Name     logicalName `json:"logicalLocations"`
	// 1.0.0
	ResultFile *physical `json:"resultFile"`
	Target     *physical `json:"analysisTarget"`
}

func (l *location) physical() *physical {
	return cmp.Or(l.ResultFile, l.Target, &l.Physical)
}

type physical struct {
	Artifact artifactLocation `json:"artifactLocation"`
	Region   region           `json:"region"`
	// Context is decoded on demand, because it makes up much of a report and only baselines need it.
	Context jsontext.Value `json:"contextRegion"`
	// SARIF 1.0.0 puts the artifact's fields directly in this object, as does a result's analysisTarget.
	artifactLocation
}

func (p *physical) artifact() artifactLocation {
	return cmp.Or(p.Artifact, p.artifactLocation)
}

type artifactLocation struct {
	URI   string     `json:"uri"`
	Base  string     `json:"uriBaseId"`
	Index decode.Int `json:"index"`
}

type artifact struct {
	Location artifactLocation `json:"location"`
}

type region struct {
	StartLine   decode.Int `json:"startLine"`
	StartColumn decode.Int `json:"startColumn"`
	EndLine     decode.Int `json:"endLine"`
	EndColumn   decode.Int `json:"endColumn"`
	CharOffset  decode.Int `json:"charOffset"`
	CharLength  decode.Int `json:"charLength"`
	ByteOffset  decode.Int `json:"byteOffset"`
	ByteLength  decode.Int `json:"byteLength"`
	// 1.0.0
	Offset decode.Int `json:"offset"`
	Length decode.Int `json:"length"`
}

// convert returns the report's form of r. It sets the unit only for byte regions; withUnit sets it for the
// others.
func (r *region) convert() report.Region {
	length := cmp.Or(r.CharLength, r.Length)
	switch offset := cmp.Or(r.CharOffset, r.Offset); {
	case r.StartLine.N > 0:
		out := report.Region{Line: r.StartLine.N, Column: r.StartColumn.N}
		if r.EndLine.N == 0 || r.EndLine.N >= out.Line {
			out.EndLine, out.EndColumn = r.EndLine.N, r.EndColumn.N
		}
		// A length paired with an offset counts from that offset, so it is unusable without a start column.
		if out.EndColumn == 0 && (out.Column > 0 || !offset.Set) {
			out.Length, out.HasLength = length.N, length.Set
		}
		return out
	case r.StartLine.Set && offset.N+r.ByteOffset.N == 0 && length.N+r.ByteLength.N == 0:
		return report.Region{} // all zeros stand for the whole file
	case offset.Set:
		return report.Region{Offset: offset.N, Length: length.N, HasOffset: true, HasLength: true}
	case r.ByteOffset.Set:
		return report.Region{Offset: r.ByteOffset.N, Length: r.ByteLength.N, HasOffset: true, HasLength: true, Unit: report.Bytes}
	}
	return report.Region{}
}

func withUnit(region report.Region, unit report.Unit) report.Region {
	if region != (report.Region{}) && region.Unit != report.Bytes {
		region.Unit = unit
	}
	return region
}

func newLocation(path string, region report.Region, unit report.Unit) report.Location {
	if path == "" {
		return report.Location{}
	}
	return report.At(path, withUnit(region, unit))
}

// file is an artifact location that results share, so that its path is worked out once.
type file struct {
	artifactLocation
	path string
}

func (r *run) fileFor(l artifactLocation) *file {
	if f := r.lastFile; f != nil && f.artifactLocation == l {
		return f // results are usually grouped by file
	}
	f := r.files[l]
	if f == nil {
		f = &file{artifactLocation: l}
		r.files[l] = f
	}
	r.lastFile = f
	return f
}

// maxBaseChain guards against cycles among base URIs.
const maxBaseChain = 16

var absoluteURI = lazy.New(`^([/\\]|[A-Za-z][A-Za-z0-9+.-]*:[/\\])`)

// path joins a file's URI to its bases, as far as the run defines them.
func (r *run) path(f *file) string {
	if f.path != "" {
		return f.path
	}
	l := f.artifactLocation
	if l.Index.Set && int(l.Index.N) < len(r.artifacts) {
		if listed := r.artifacts[l.Index.N].Location; l.URI == "" || l.Base == "" && l.URI == listed.URI {
			l = listed
		}
	}
	f.path = l.URI
	for range maxBaseChain {
		base, ok := r.bases[l.Base]
		if !ok || f.path == "" || absoluteURI.Match(f.path) {
			break
		}
		if base.URI != "" && !strings.HasSuffix(base.URI, "/") && !strings.HasSuffix(base.URI, `\`) {
			base.URI += "/"
		}
		f.path = base.URI + f.path
		if base.Base == l.Base {
			break
		}
		l = base
	}
	return f.path
}

// places converts the locations that have a file or a message.
func (r *run) places(locations []location, unit report.Unit) []report.Place {
	var places []report.Place
	for i := range locations {
		l := &locations[i]
		p := l.physical()
		place := report.Place{
			Location: newLocation(r.path(r.fileFor(p.artifact())), p.Region.convert(), unit),
			Message:  r.stripMarkup(l.Message.format(r.driver.Messages)),
		}
		if place.Path != "" || place.Message != "" {
			places = append(places, place)
		}
	}
	return places
}

type codeFlow struct {
	Threads []struct {
		Steps []step `json:"locations"`
	} `json:"threadFlows"`
	Locations []location `json:"locations"` // 1.0.0
}

type stack struct {
	Frames []step `json:"frames"`
}

type step struct {
	Location location `json:"location"`
	// Index points into the run's threadFlowLocations.
	Index decode.Int `json:"index"`
}

// steps returns the first code flow, since the others are alternatives to it, or else the first stack.
func (r *result) steps() []step {
	if len(r.CodeFlows) == 0 {
		if len(r.Stacks) == 0 {
			return nil
		}
		return r.Stacks[0].Frames
	}
	var steps []step
	for _, l := range r.CodeFlows[0].Locations {
		steps = append(steps, step{Location: l})
	}
	for _, thread := range r.CodeFlows[0].Threads {
		steps = append(steps, thread.Steps...)
	}
	return steps
}

// linkableSteps returns the locations, steps and frames that have an id, or may get one from the run. A message may
// link to any of them (section 3.11.6).
func (r *result) linkableSteps() (linkable []step) {
	add := func(steps ...step) {
		for _, s := range steps {
			if s.Location.ID.Set || s.Index.Set {
				linkable = append(linkable, s)
			}
		}
	}
	for i := range r.Locations {
		if r.Locations[i].ID.Set {
			add(step{Location: r.Locations[i]})
		}
	}
	for _, flow := range r.CodeFlows {
		for _, thread := range flow.Threads {
			add(thread.Steps...)
		}
	}
	for _, s := range r.Stacks {
		add(s.Frames...)
	}
	return linkable
}

// otherSources returns the first step of each thread in each code flow, but for the one that steps starts with.
func (r *result) otherSources() []step {
	var sources []step
	for i, flow := range r.CodeFlows {
		if i > 0 && len(flow.Locations) > 0 {
			sources = append(sources, step{Location: flow.Locations[0]})
		}
		for j, thread := range flow.Threads {
			if i+j > 0 && len(thread.Steps) > 0 {
				sources = append(sources, thread.Steps[0])
			}
		}
	}
	return sources
}

// addSources adds to the related places the sources that are not yet among them, and are not the trace's own.
func addSources(detail *report.Detail, sources []report.Place) {
	for _, source := range sources {
		same := func(p report.Place) bool { return p.Location == source.Location }
		if !slices.ContainsFunc(detail.Related, same) && slices.IndexFunc(detail.Steps, same) != 0 {
			detail.Related = append(detail.Related, source)
		}
	}
}

// stepLocations returns the location of each step, resolving references to the run's threadFlowLocations.
func (r *run) stepLocations(steps []step) []location {
	locations := make([]location, len(steps))
	for i, s := range steps {
		if s.Index.Set && int(s.Index.N) < len(r.sharedSteps) && s.Location.physical().artifact() == (artifactLocation{}) {
			own := s.Location.Message
			s.Location = r.sharedSteps[s.Index.N].Location
			if own.plain() != "" {
				s.Location.Message = own
			}
		}
		locations[i] = s.Location
	}
	return locations
}
