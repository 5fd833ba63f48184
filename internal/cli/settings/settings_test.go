package settings_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/cli/settings"
)

// version1 is frozen: every later release must read it like this.
const version1 = `version: 1
exclude: &generated [vendor, "*.pb.go"]
tools:
  api: &gradle
    run: ./gradlew detekt
    exclude: *generated
  web:
    <<: *gradle
    run: npm run lint
`

func TestVersion1IsRead(t *testing.T) {
	for _, text := range []string{version1, "\ufeff---\n" + strings.ReplaceAll(version1, "\n", "\r\n") + "---\n"} {
		f, err := settings.Parse("s.yml", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		got := f.Options[0].Key + string(f.Options[0].JSON)
		for _, tool := range f.Tools {
			for _, e := range tool.Options {
				got += fmt.Sprintf("; %s.%s=%s", tool.Name, e.Key, e.Items[0].Text)
			}
		}
		if want := `exclude["vendor","*.pb.go"]; api.run=./gradlew detekt; api.exclude=vendor; web.run=npm run lint; web.exclude=vendor`; got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
	for i := range 9 {
		bomb += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 10))
	}
	for text, want := range map[string]string{
		"odd: 1\nversion: 2\n":                "s.yml:2: the file is of version 2",
		"scope: all\nscope: added\n":          "s.yml:2: scope is set on line 1 already",
		"scope: all\nexclude: **/*.js\n":      "s.yml:2: this is not valid YAML",
		"scope: all\n---\nscope: added\n":     "s.yml:2: a second document",
		"- scope\n":                           "s.yml:1: the file must hold options",
		"tools:\n  eslint: npx eslint\n":      "s.yml:2: eslint must hold keys",
		"scope: all\n# gr\xf6\xdfe\n":         "s.yml:2: this line is not UTF-8",
		"tools:\n  a:\n    run: ! grep x .\n": "s.yml:3: run: YAML takes",
		"exclude: [größe, ! b]\n":             "s.yml:1: exclude: YAML takes",
		"a: &a [*a]\n":                        "s.yml:1: ",
		bomb:                                  "once its aliases are expanded",
		strings.Repeat("#", 2<<20):            "larger than 1 MiB",
	} {
		if _, err := settings.Parse("s.yml", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(version1))
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := settings.Parse("s.yml", data); err != nil && !strings.HasPrefix(err.Error(), "s.yml:") {
			t.Errorf("the error names no place: %v", err)
		}
	})
}

func BenchmarkListOnOneLine(b *testing.B) {
	for _, count := range []int{10_000, 40_000} {
		data := []byte("exclude: [" + strings.Repeat("vendor, ", count) + "]\n")
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			for b.Loop() {
				if f, err := settings.Parse("s.yml", data); err != nil || len(f.Options[0].Items) != count {
					b.Fatalf("not all items were read (%v)", err)
				}
			}
		})
	}
}
