package baseline

import (
	"slices"

	"github.com/hunkgate/hunkgate/internal/linemap"
)

// pairAdrift pairs by text and fingerprint what line numbers could not. Only
// findings on lines that the baseline's commit had take part, so a copy stays new.
func (m *matcher) pairAdrift() {
	type key struct{ path, hash, message, fingerprint string }
	pass := func(basis string, takesPart func(old *item) bool, keyOf func(it *item, path, hash string) key) {
		pairEqual(m, func(it *item) (key, bool) {
			return keyOf(it, m.newPath(it.Path), it.hash), takesPart(it)
		}, func(it *item) (key, bool) {
			if it.Line > 0 && m.lines.Back(it.position()).Kind < linemap.Edited {
				return key{}, false
			}
			return keyOf(it, it.Path, m.after.line(it.position()).hash), true
		}, m.because(basis))
	}
	// An entry whose line is still there without its finding may have been put on that line's twin.
	pass("the same text", func(it *item) bool {
		return it.adrift || it.hash != "" && it.now.Kind == linemap.Same && it.Details().LineText == ""
	}, func(it *item, path, hash string) key { return key{path: path, hash: hash, message: it.masked} })
	pass("the same fingerprint", func(it *item) bool { return it.Fingerprint != "" && it.adrift },
		func(it *item, path, _ string) key {
			return key{path: path, message: it.masked, fingerprint: it.Fingerprint}
		})
	quoted := func(it *item) bool { return it.hash != "" && it.adrift }
	pass("the same text, with another message", quoted,
		func(_ *item, path, hash string) key { return key{path: path, hash: hash} })
	pass("the same text in another file", quoted,
		func(it *item, _, hash string) key { return key{hash: hash, message: it.masked} })
	pass("the same message", func(it *item) bool { return it.Foreign },
		func(it *item, path, _ string) key { return key{path: path, message: it.masked} })
	m.pairFingerprints()
}

// pairFingerprints believes a fingerprint that only one finding on each side has
// left, if the report may be older than assumed.
func (m *matcher) pairFingerprints() {
	uses := map[string]int{}
	for _, it := range slices.Concat(m.old, m.current) {
		uses[it.Fingerprint]++
	}
	pairEqual(m, func(it *item) (string, bool) {
		return it.Fingerprint, it.Fingerprint != "" && uses[it.Fingerprint] == 2 && (it.adrift || m.assumed && it.hash == "")
	}, func(it *item) (string, bool) {
		return it.Fingerprint, m.lines.Back(it.position()).Kind >= linemap.Edited
	}, func(old, current *item) {
		// One that is made from the line's number says nothing.
		if old.adrift || old.Line != current.Line && old.masked == current.masked && m.newPath(old.Path) == current.Path {
			m.pair(old, current, "the same fingerprint")
		}
	})
}
