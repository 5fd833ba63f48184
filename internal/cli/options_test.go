package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/testing/golden"
)

// checkSection holds the part of a file between two markers to want.
func checkSection(t *testing.T, file, start, end, want string) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, hasStart := strings.Cut(string(data), start)
	_, after, hasEnd := strings.Cut(rest, end)
	if !hasStart || !hasEnd {
		t.Fatalf("%s has no section from %q to %q", file, start, end)
	}
	golden.Check(t, file, before+start+want+end+after)
}

func TestActionMetadataOffersExactlyTheInputs(t *testing.T) {
	var b strings.Builder
	for _, o := range options(&settings{}) {
		if o.commands&forAction == 0 {
			continue
		}
		help := o.help
		if o.fallback != "" {
			help += " The default is " + o.fallback + "."
		}
		fmt.Fprintf(&b, "  %s:\n    description: %q\n", o.name, help)
		switch o.name {
		case "reports":
			b.WriteString("    required: true\n")
		case "token":
			b.WriteString("    default: ${{ github.token }}\n")
		}
	}
	checkSection(t, "../../action.yml", "\ninputs:\n", "outputs:\n", b.String()+"\n")
}

func TestManualListsEveryOption(t *testing.T) {
	var b strings.Builder
	b.WriteString("| Option | Commands | Default | Meaning |\n|---|---|---|---|\n")
	for _, o := range options(&settings{}) {
		var names []string
		for i, name := range []string{"action", "check", "baseline"} {
			if o.commands&(1<<i) != 0 {
				names = append(names, name)
			}
		}
		fallback := ""
		if o.fallback != "" {
			fallback = "`" + o.fallback + "`"
		}
		fmt.Fprintf(&b, "| `%s` | %s | %s | %s |\n", o.name, strings.Join(names, ", "), fallback, strings.ReplaceAll(o.help, "*", `\*`))
	}
	checkSection(t, "../../docs/options.md", "<!-- options -->\n", "<!-- end of options -->", b.String())
}

func TestListsSplitOutsideBraces(t *testing.T) {
	got := splitList(" a, src/**/*.{js,ts} \r\n\nb c,")
	if want := []string{"a", "src/**/*.{js,ts}", "b c"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
