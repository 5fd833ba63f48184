package match

import (
	"slices"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

// pairByText pairs the old findings whose line numbers led nowhere, by their line's text or their fingerprint.
// A current finding takes part only if the old commit had its line, so that a pasted copy stays new.
func (m *matcher) pairByText() {
	type key struct{ path, hash, message, fingerprint string }
	pass := func(basis string, takesPart func(old *item) bool, keyOf func(it *item, path, hash string) key) {
		pairEqual(m, func(it *item) (key, bool) {
			return keyOf(it, m.NewPath(it.Path), it.hash), takesPart(it)
		}, func(it *item) (key, bool) {
			if it.Line > 0 && !it.WholeFile && m.lines.Back(it.position()).Kind < linemap.Edited {
				return key{}, false
			}
			return keyOf(it, it.Path, m.after.line(it.position()).hash), true
		}, m.pairAs(basis))
	}
	// If an entry's line is still there but has no finding, the entry may belong to another line with the same text.
	pass("the same text", func(it *item) bool {
		return it.lineUnreliable || it.hash != "" && it.now.Kind == linemap.Same && it.Details().LineText == ""
	}, func(it *item, path, hash string) key { return key{path: path, hash: hash, message: it.masked} })
	pass("the same fingerprint", func(it *item) bool { return it.Fingerprint != "" && it.lineUnreliable },
		func(it *item, path, _ string) key {
			return key{path: path, message: it.masked, fingerprint: it.Fingerprint}
		})
	quoted := func(it *item) bool { return it.hash != "" && it.lineUnreliable }
	pass("the same text, with another message", quoted,
		func(_ *item, path, hash string) key { return key{path: path, hash: hash} })
	pass("the same text in another file", quoted,
		func(it *item, _, hash string) key { return key{hash: hash, message: it.masked} })
	pass("the same message", func(it *item) bool { return it.Foreign || it.WholeFile },
		func(it *item, path, _ string) key { return key{path: path, message: it.masked} })
	m.pairFingerprints()
}

// pairFingerprints pairs two findings that are the only unpaired ones with their fingerprint.
// It does so only if the old report may come from an earlier commit than assumed.
func (m *matcher) pairFingerprints() {
	uses := map[string]int{}
	for _, it := range slices.Concat(m.old, m.current) {
		uses[it.Fingerprint]++
	}
	pairEqual(m, func(it *item) (string, bool) {
		lineInDoubt := it.lineUnreliable || m.commitAssumed && it.hash == ""
		return it.Fingerprint, it.Fingerprint != "" && uses[it.Fingerprint] == 2 && lineInDoubt
	}, func(it *item) (string, bool) {
		return it.Fingerprint, m.lines.Back(it.position()).Kind >= linemap.Edited
	}, func(old, current *item) {
		// Some tools compute the fingerprint from the line number, so an equal one on an equal line is no evidence.
		if old.lineUnreliable || old.Line != current.Line && old.masked == current.masked && m.NewPath(old.Path) == current.Path {
			m.pair(old, current, "the same fingerprint")
		}
	})
}
