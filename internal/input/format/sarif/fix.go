package sarif

import (
	"encoding/base64"
	"unicode/utf8"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/report"
)

type fix struct {
	Description message  `json:"description"`
	Changes     []change `json:"artifactChanges"`
	ChangesV1   []change `json:"fileChanges"`
}

type change struct {
	physical
	Replacements []replacement `json:"replacements"`
}

type replacement struct {
	Deleted  snippetRegion `json:"deletedRegion"`
	Inserted struct {
		Text   *string `json:"text"`
		Binary string  `json:"binary"`
	} `json:"insertedContent"`
	// 1.0.0
	Offset decode.Int `json:"offset"`
	Length decode.Int `json:"deletedLength"`
	Bytes  string     `json:"insertedBytes"`
}

func (r *run) fixes(fixes []fix, unit report.Unit) []report.Fix {
	var out []report.Fix
	for _, f := range fixes {
		converted := report.Fix{
			Description: r.stripMarkup(f.Description.format(r.driver.Messages), nil),
			Edits:       r.edits(append(f.Changes, f.ChangesV1...), unit),
		}
		if converted.Description != "" || len(converted.Edits) > 0 {
			out = append(out, converted)
		}
	}
	return out
}

// edits returns nil if any replacement is invalid, since applying part of a fix would break the code.
func (r *run) edits(changes []change, unit report.Unit) []report.Edit {
	var edits []report.Edit
	for i := range changes {
		path := r.path(r.fileFor(changes[i].artifact()))
		for _, rep := range changes[i].Replacements {
			if rep.Offset.Set {
				rep.Deleted.region = region{ByteOffset: rep.Offset, ByteLength: rep.Length}
			}
			deleted := rep.Deleted.convert()
			text, ok := rep.text()
			reversed := rep.Deleted.EndLine.Set && rep.Deleted.EndLine.N < rep.Deleted.StartLine.N
			if !ok || reversed || path == "" || deleted == (report.Region{}) {
				return nil
			}
			edits = append(edits, report.Edit{Path: path, Region: withUnit(deleted, unit), Text: text, Seen: string(rep.Deleted.Snippet)})
		}
	}
	return edits
}

func (r *replacement) text() (string, bool) {
	if r.Inserted.Text != nil {
		return *r.Inserted.Text, true
	}
	data, err := base64.StdEncoding.DecodeString(r.Inserted.Binary + r.Bytes)
	return string(data), err == nil && utf8.Valid(data)
}
