// Package position takes a finding from where an analyser put it to where the head has it. No other package changes a line number.
//
// A position is first settled in the analysed text, by UndoFormatting and MeasureOffsets. Baselines are matched there.
// Then Measure converts the analyser's way of counting to git's, and a Map leads to the head. A finding
// that either moves keeps its analysed position in report.Finding.Analysed.
package position
