package lazy

import (
	"strings"
	"testing"
)

func TestPrefixes(t *testing.T) {
	set := StartsWith(`errors?: `, `\[E\d\] `, `café?s`, `.*: not found$`, `(a|b)c`, `no{0,2}t`)
	for text, want := range map[string]bool{
		"error: x": true, "errors: x": true, "an error: x": false,
		"[E1] x": true, "[Ex] x": false,
		"cafs": true, "cafés": true,
		"sh: x: not found": true, "x: not found here": false,
		"bc": true, "nt": true, "": false,
	} {
		if got := set.Match(text); got != want {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}

func TestCheckAllFindsMistakes(t *testing.T) {
	New(`(open`)
	StartsWith(`this|that`)
	err := CheckAll()
	for _, want := range []string{"(open", "this|that"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %s", err, want)
		}
	}
}
