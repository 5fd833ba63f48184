package lazy

import (
	"regexp"
	"testing"
)

func FuzzRareMatchesLikeItsExpression(f *testing.F) {
	for _, expression := range []string{
		`(?i)usage:|unknown (option|flag)`, `^\d+ (errors?|issues)\b`, `(ab)?c`, `(ab)*`, `(ab){0,2}c+`, `Error|\d`, `(?i)é`, `(?i)task`,
	} {
		for _, text := range []string{"", "USAGE: x", "Unknown Flag", "3 error", "c", "7", "É", "taſ\u212a", "\xffError", "error"} {
			f.Add(expression, text)
		}
	}
	f.Fuzz(func(t *testing.T, expression, text string) {
		plain, err := regexp.Compile(expression)
		if err != nil {
			return
		}
		if got, want := NewRare(expression).Match(text), plain.MatchString(text); got != want {
			t.Errorf("`%s` on %q: got %v, want %v", expression, text, got, want)
		}
	})
}

func TestRareIsNotRunWithoutItsWords(t *testing.T) {
	rare := NewRare(`(?i)^\S.*\b(?:file|path) (?:\S+ )?(?:not found|does not exist)`)
	rare.pattern = func() *regexp.Regexp {
		t.Fatalf("it was run, and its words are %q", rare.words())
		return nil
	}
	if rare.Match("compiling a file") {
		t.Error("it matches")
	}
}
