package match

import (
	"slices"
	"strings"
	"sync"
)

// inheritRules gives old findings the rule that current findings with their message now have. A baseline may have been
// stored when a tool's rules were not printed or not read, or had another prefix, as Semgrep's do when their folder moves.
func (m *matcher) inheritRules() {
	before, after := kindsOf(m.old), kindsOf(m.current)
	waiting := map[wording][]*item{}
	for _, it := range m.old {
		if it.Rule == "" || !after[it.kind] {
			key := wording{it.kind.withoutPrefix(), it.masked}
			waiting[key] = append(waiting[key], it)
		}
	}
	if len(waiting) == 0 {
		return
	}
	// A message that still comes without a rule has not gained one.
	for _, it := range m.current {
		if it.Rule == "" {
			delete(waiting, it.wording())
		}
	}
	inUse := sync.OnceValue(m.pairedKinds)
	// bequeath gives the heir's rule to the old findings of a kind that have its message.
	bequeath := func(from kind, heir *item) {
		for _, earlier := range waiting[wording{from, heir.masked}] {
			earlier.kind = heir.kind
		}
		delete(waiting, wording{from, heir.masked})
	}
	for _, it := range m.current {
		bequeath(kind{tool: it.kind.tool}, it)
		renamed := wording{it.kind.withoutPrefix(), it.masked}
		if !before[it.kind] && waiting[renamed] != nil {
			waiting[renamed] = slices.DeleteFunc(waiting[renamed], func(old *item) bool { return inUse()[old.kind] || inUse()[it.kind] })
			bequeath(renamed.kind, it)
		}
	}
}

// pairedKinds returns the kinds of the findings that are already paired, which are in use on both sides.
func (m *matcher) pairedKinds() map[kind]bool {
	kinds := map[kind]bool{}
	for _, p := range m.pairs {
		kinds[kind{ToolKey(p.Old.Tool), p.Old.Rule}] = true
	}
	return kinds
}

func kindsOf(items []*item) map[kind]bool {
	kinds := map[kind]bool{}
	for _, it := range items {
		kinds[it.kind] = true
	}
	return kinds
}

func (k kind) withoutPrefix() kind {
	return kind{k.tool, k.rule[strings.LastIndexAny(k.rule, "./:")+1:]}
}
