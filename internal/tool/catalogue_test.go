package tool

import (
	"slices"
	"strings"
	"testing"
)

func TestEveryEntryIsValid(t *testing.T) {
	for _, e := range entries() {
		p, err := parse(e.name, e.text)
		if err != nil {
			t.Error(err)
			continue
		}
		if !strings.HasPrefix(e.text, "title: ") {
			t.Errorf("%s does not start with its title", e.name)
		}
		if !slices.Contains([]Kind{Linter, Formatter, Compiler, Scanner}, p.Kind) {
			t.Errorf("%s has the kind %q", e.name, p.Kind)
		}
		for _, name := range append([]string{p.Name}, p.Names...) {
			if got := Named(name).Name; got != p.Name {
				t.Errorf("the name %q of %s leads to %q", name, p.Name, got)
			}
		}
	}
}

func TestUnknownKeyIsRefused(t *testing.T) {
	if _, err := parse("x", "title: X\nknid: linter\n"); err == nil || !strings.Contains(err.Error(), "knid") {
		t.Errorf("got %v, want an error that names the key", err)
	}
}

func TestPartialProfilesHoldOneKey(t *testing.T) {
	for i, p := range partial("kind") {
		if whole := All()[i]; p.Name != whole.Name || p.Kind != whole.Kind || p.Title != "" {
			t.Errorf("got %+v for %s", p, whole.Name)
		}
	}
}
