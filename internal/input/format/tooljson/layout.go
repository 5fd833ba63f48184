package tooljson

import (
	"cmp"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

// A step consumes one JSON value. Steps are combined to say where a tool's records lie.
type step func(*reader, *jsontext.Decoder) error

// list reads an array of records. Null counts as an empty one.
func list[R any](add func(*reader, *R) error) step {
	return func(r *reader, dec *jsontext.Decoder) error {
		all := decode.NewRecords(cmp.Or(r.tool.recordName, "record"), func(record *R) error { return add(r, record) })
		all.MaxEntries = decode.MaxBulkEntries // a record may hold all findings of a file
		return all.AddAll(dec)
	}
}

// records reads one record, or an array of them.
func records[R any](add func(*reader, *R) error) step {
	return byKind(list(add), func(r *reader, dec *jsontext.Decoder) error {
		var record R
		if err := decode.Value(dec, &record); err != nil {
			return err
		}
		return add(r, &record)
	})
}

// recordsByName reads an object whose members are records.
func recordsByName[R any](add func(r *reader, name string, record *R) error) step {
	return func(r *reader, dec *jsontext.Decoder) error {
		if dec.PeekKind() == '[' { // PHP writes an empty map as an empty array
			return decode.Array(dec, r.wrongShape)
		}
		return decode.Object(dec, func(name string) error {
			return records(func(r *reader, record *R) error { return add(r, name, record) })(r, dec)
		})
	}
}

// object reads an object that must have a member called member, which is given to read. The other members are then
// decoded into a summary and given to check, which may be nil.
func object[Summary any](member string, read step, check func(*reader, *Summary)) step {
	return func(r *reader, dec *jsontext.Decoder) error {
		var summary Summary
		found := false
		r.documentStart = len(r.Report.Findings)
		err := decode.Object(dec, func(name string) error {
			if name == member {
				found = true
				return read(r, dec)
			}
			return decode.Field(dec, name, &summary)
		})
		switch {
		case err != nil:
			return err
		case !found:
			return r.wrongShape()
		case check != nil:
			check(r, &summary)
		}
		return nil
	}
}

// byKind chooses a step by whether the value is an array.
func byKind(array, other step) step {
	return func(r *reader, dec *jsontext.Decoder) error {
		if dec.PeekKind() == '[' {
			return array(r, dec)
		}
		return other(r, dec)
	}
}
