package sarif

import (
	"bytes"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

// DecodeFast reads the members that nearly every result has, and leaves the others to the JSON library.
func (r *result) DecodeFast(c *decode.Cursor) {
	*r = result{Locations: r.Locations[:0]}
	c.Object(r, func(name []byte) bool {
		switch string(name) {
		case "ruleId":
			return decode.String(c, &r.RuleID)
		case "ruleIndex":
			return c.Int(&r.RuleIndex)
		case "kind":
			return decode.String(c, &r.Kind)
		case "level":
			return decode.String(c, &r.Level)
		case "baselineState":
			return decode.String(c, &r.BaselineState)
		case "message":
			return r.Message.decodeFast(c)
		case "locations":
			r.Locations = r.Locations[:0]
			return c.Array(func() {
				r.Locations = append(r.Locations, location{})
				r.Locations[len(r.Locations)-1].decodeFast(c)
			})
		case "fingerprints":
			return r.Fingerprint.decodeFast(c)
		case "partialFingerprints":
			return r.Partial.decodeFast(c)
		case "properties":
			return r.Properties.decodeFast(c)
		}
		return false
	})
}

func (m *message) decodeFast(c *decode.Cursor) bool {
	return c.Object(m, func(name []byte) bool {
		switch string(name) {
		case "text":
			return decode.String(c, &m.Text)
		case "markdown":
			return m.Text != "" && c.Skip() // Markdown is used only when there is no text
		}
		return false
	})
}

func (l *location) decodeFast(c *decode.Cursor) {
	c.Object(l, func(name []byte) bool {
		switch string(name) {
		case "physicalLocation":
			return l.Physical.decodeFast(c)
		case "logicalLocations":
			return l.Name.decodeFast(c)
		}
		return false
	})
}

func (p *physical) decodeFast(c *decode.Cursor) bool {
	return c.Object(p, func(name []byte) bool {
		switch string(name) {
		case "artifactLocation":
			return p.Artifact.decodeFast(c)
		case "region":
			return c.Object(&p.Region, func(name []byte) bool { return p.Region.decodeMemberFast(c, name) })
		case "contextRegion":
			p.Context = c.Value()
			return true
		}
		return false
	})
}

func (a *artifactLocation) decodeFast(c *decode.Cursor) bool {
	return c.Object(a, func(name []byte) bool {
		switch string(name) {
		case "uri":
			return decode.String(c, &a.URI)
		case "uriBaseId":
			return decode.String(c, &a.Base)
		case "index":
			return c.Int(&a.Index)
		}
		return false
	})
}

func (r *region) decodeMemberFast(c *decode.Cursor, name []byte) bool {
	switch string(name) {
	case "startLine":
		return c.Int(&r.StartLine)
	case "startColumn":
		return c.Int(&r.StartColumn)
	case "endLine":
		return c.Int(&r.EndLine)
	case "endColumn":
		return c.Int(&r.EndColumn)
	case "charOffset":
		return c.Int(&r.CharOffset)
	case "charLength":
		return c.Int(&r.CharLength)
	case "snippet", "sourceLanguage":
		return c.Skip()
	}
	return false
}

// DecodeFast reads a context region.
func (q *snippetRegion) DecodeFast(c *decode.Cursor) {
	*q = snippetRegion{}
	c.Object(q, func(name []byte) bool {
		if string(name) == "snippet" {
			return q.Snippet.decodeFast(c)
		}
		return q.decodeMemberFast(c, name)
	})
}

func (s *snippet) decodeFast(c *decode.Cursor) bool {
	return c.Object(s, func(name []byte) (ok bool) {
		if string(name) != "text" {
			return c.Skip()
		}
		*s, ok = c.Text()
		return ok
	})
}

func (n *logicalName) decodeFast(c *decode.Cursor) bool {
	return c.Array(func() {
		var logical logicalLocation
		c.Object(&logical, func(name []byte) bool {
			if string(name) == "fullyQualifiedName" {
				return decode.String(c, &logical.Name)
			}
			return string(name) == "kind" && c.Skip()
		})
		if *n == "" {
			*n = logicalName(logical.Name)
		}
	})
}

func (f *fingerprint) decodeFast(c *decode.Cursor) bool {
	var smallest []byte
	return c.Object(f, func(name []byte) bool {
		if *f != "" && bytes.Compare(name, smallest) > 0 {
			return c.Skip()
		}
		smallest = name
		return decode.String(c, f)
	})
}

func (p *properties) decodeFast(c *decode.Cursor) bool {
	return c.Object(p, func(name []byte) bool {
		switch string(name) {
		case "ideaSeverity":
			return decode.String(c, &p.IdeaSeverity)
		case "qodanaSeverity":
			return decode.String(c, &p.QodanaSeverity)
		case "tags":
			return c.Skip()
		}
		return false
	})
}
