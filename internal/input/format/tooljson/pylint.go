package tooljson

import (
	"cmp"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
	"github.com/hunkgate/hunkgate/internal/plain/lazy"
	"github.com/hunkgate/hunkgate/report"
)

var pylint = tool{
	format: "pylint-json", name: "pylint", command: "pylint -f json",
	match: func(s *decode.Shape) bool {
		return s.At("[]").Has("message-id", "symbol", "path") ||
			s.At("messages.[]").Has("messageId", "symbol", "path") || s.Has("messages", "statistics.messageTypeCount")
	},
	// The format json is an array, and json2 an object.
	document: byKind(records(addPylint), object[struct{}]("messages", records(addPylint), nil)),
}

// builtInPylintID matches the ids of Pylint's own messages. It leaves the higher numbers to plugins.
var builtInPylintID = lazy.New(`^[FEWRC][0-4]\d{3}$`)

type pylintRecord struct {
	flatRange

	Path    string `json:"path"`
	Type    string `json:"type"`
	ID      string `json:"message-id"`
	JSON2ID string `json:"messageId"`
	Symbol  string `json:"symbol"`
	Message string `json:"message"`
}

func addPylint(r *reader, d *pylintRecord) error {
	id := cmp.Or(d.ID, d.JSON2ID)
	if id == "" || d.Symbol == "" {
		return r.wrongShape()
	}
	help := report.Help{Title: d.Symbol}
	if builtInPylintID.Match(id) {
		help.URL = "https://pylint.readthedocs.io/en/stable/user_guide/messages/" + d.Type + "/" + d.Symbol + ".html"
	}
	d.Column, d.EndColumn = next(d.Column), next(d.EndColumn)
	r.Add(decode.Entry{
		Path: d.Path, Region: d.region(report.Bytes),
		Rule: id, Level: d.Type, Message: d.Message, Help: help,
	})
	return nil
}
