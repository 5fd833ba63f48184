package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/host/publish"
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

// inputsSection returns the inputs of an action.yml, and the variables that pass them to a script step.
func inputsSection(offers func(option) bool) (inputs, variables string) {
	for _, o := range options(&optionValues{}) {
		if !offers(o) {
			continue
		}
		inputs += fmt.Sprintf("  %s:\n    description: %q\n", o.name, describe(o))
		if o.name == "token" {
			inputs += "    default: ${{ github.token }}\n"
		}
		variables += fmt.Sprintf("        INPUT_%s: ${{ inputs.%s }}\n", strings.ToUpper(strings.ReplaceAll(o.name, "-", "_")), o.name)
	}
	return inputs, variables
}

func TestContainerActionOffersExactlyTheInputsAndOutputs(t *testing.T) {
	inputs, _ := inputsSection(func(o option) bool { return o.commands&forAction != 0 })
	var outputs strings.Builder
	for _, o := range publish.Outputs() {
		fmt.Fprintf(&outputs, "  %s:\n    description: %q\n", o.Name, o.Description)
	}
	checkSection(t, "../../action.yml", "\ninputs:\n", "runs:\n", inputs+"\noutputs:\n"+outputs.String()+"\n")
}

func TestRunActionOffersExactlyTheInputsAndOutputs(t *testing.T) {
	inputs, variables := inputsSection(func(o option) bool { return o.commands&forAction != 0 || o.isRunInput() })
	var outputs strings.Builder
	for _, o := range publish.Outputs() {
		value := "steps.hunkgate.outputs." + o.Name
		if o.Name == "conclusion" {
			value += " || 'error'" // the installation may have failed
		}
		fmt.Fprintf(&outputs, "  %s:\n    description: %q\n    value: ${{ %s }}\n", o.Name, o.Description, value)
	}
	checkSection(t, "../../run/action.yml", "\ninputs:\n", "runs:\n", inputs+"\noutputs:\n"+outputs.String()+"\n")
	checkSection(t, "../../run/action.yml", "with a hyphen.\n", "        # End of the inputs.", variables)
}

func TestManualListsEveryOption(t *testing.T) {
	var b strings.Builder
	b.WriteString("| Option | Commands | Default | Meaning |\n|---|---|---|---|\n")
	for _, o := range options(&optionValues{}) {
		var names []string
		for i, name := range []string{"action", "check", "baseline", "run"} {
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

func TestManualListsEveryKeyOfATool(t *testing.T) {
	var b strings.Builder
	b.WriteString("| Key | Meaning |\n|---|---|\n")
	for _, o := range toolOptions(&analyse.Tool{}, &optionValues{}) {
		if !slices.Contains(sharedToolKeys, o.name) {
			fmt.Fprintf(&b, "| `%s` | %s |\n", o.name, describe(o))
		}
	}
	fmt.Fprintf(&b, "| `%s` | Whatever the engine takes as its configuration. |\n", engineConfigKey)
	fmt.Fprintf(&b, "| `%s` | As the options of those names, for this tool alone. |\n", strings.Join(sharedToolKeys, "`, `"))
	checkSection(t, "../../docs/settings.md", "<!-- tool keys -->\n", "<!-- end of tool keys -->", b.String())
}

func describe(o option) string {
	if o.fallback == "" {
		return o.help
	}
	return o.help + " The default is " + o.fallback + "."
}

func TestSchemaOffersExactlyTheKeys(t *testing.T) {
	type object = map[string]any
	section := func(options []option, more object) object {
		for _, o := range options {
			key := object{"description": describe(o), "type": "string"}
			switch v := o.value; {
			case v.isList:
				key["type"], key["items"] = []string{"array", "string"}, object{"type": "string"}
			case v.placeholder == "":
				key["type"] = "boolean"
			case v.placeholder == "N":
				key["type"], key["minimum"] = "integer", 0
			case v.placeholder == "SEVERITY":
				key["enum"] = append(v.choices, "note", "notice", "warning", "error")
			case len(v.choices) > 0:
				key["enum"] = v.choices
			}
			more[o.name] = key
		}
		return object{"type": []string{"object", "null"}, "additionalProperties": false, "properties": more}
	}
	schema := section(fileOptions(&optionValues{}), object{
		"version": object{"description": "The version of this file's format.", "const": settings.Version},
		"tools": object{
			"description": "The analysers, by name.", "type": "object",
			"additionalProperties": section(toolOptions(&analyse.Tool{}, &optionValues{}), object{engineConfigKey: object{"description": "The engine's own configuration."}}),
		},
	})
	schema["$schema"], schema["title"] = "http://json-schema.org/draft-07/schema#", "hunkgate's settings file"
	text, err := json.MarshalIndent(schema, "", "  ")
	if err != nil {
		t.Fatal(err)
	}
	golden.Check(t, "../../docs/hunkgate.schema.json", string(text)+"\n")
}
