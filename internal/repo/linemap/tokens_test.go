package linemap_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/repo/linemap"
)

func TestSqueezeRemovesAllWhiteSpace(t *testing.T) {
	for line, want := range map[string]string{
		"\tx = f(a, b)\r\n": "x=f(a,b)",
		`say("a b")`:        `say("ab")`,
		"\ufeffa\u00a0b":    "ab",
		" \t":               "",
	} {
		if got := linemap.Squeeze(line); got != want {
			t.Errorf("Squeeze(%q) = %q, want %q", line, got, want)
		}
	}
}

func TestWordsAreNamesAndNumbers(t *testing.T) {
	for text, want := range map[string][]string{
		"max_size = os.limit(42)": {"max_size", "os", "limit", "42"},
		"größe+長さ":                {"größe", "長さ"},
		"});":                     nil,
	} {
		if got := linemap.Words(text); !slices.Equal(got, want) {
			t.Errorf("Words(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestComparingTokens(t *testing.T) {
	long := strings.Repeat("x ", 500)
	for _, test := range []struct {
		name, a, b              string
		similarity, containment float64
	}{
		{"order and spacing do not count", "f(a, b)", "f( b,a )", 1, 1},
		{"line breaks do not count", "f(a, b)", "f(a,\nb)", 1, 1},
		{"different words share nothing", "one", "two", 0, 0},
		{"a word counts twice as much as a punctuation mark", "a;", "a,", 2.0 / 3, 2.0 / 3},
		{"a repeated word counts each time", "a a", "a b", 0.5, 0.5},
		{"a part is contained in the whole", "a", "a b c", 0.5, 1},
		{"empty lines share nothing", "", "", 0, 0},
		{"only the first 1000 bytes of a line count", long + "one", long + "two", 1, 1},
	} {
		t.Run(test.name, func(t *testing.T) {
			a, b := linemap.Tokenise(lines(test.a)...), linemap.Tokenise(lines(test.b)...)
			if got, reverse := a.Similarity(b), b.Similarity(a); got != test.similarity || reverse != got {
				t.Errorf("Similarity = %v and in reverse %v, want %v", got, reverse, test.similarity)
			}
			if got, reverse := a.Containment(b), b.Containment(a); got != test.containment || reverse != got {
				t.Errorf("Containment = %v and in reverse %v, want %v", got, reverse, test.containment)
			}
		})
	}
}
