package cli

import (
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse"
	"github.com/hunkgate/hunkgate/internal/host/action"
)

// invocation lists what a user must type to get the step's verdict locally. The settings file is there too, so its options are left out.
func (a actionStep) invocation(input func(name string) string, config action.Config, hasFile bool) action.Invocation {
	call := action.Invocation{Command: "check"}
	arguments := map[string][]string{"reports": a.reports}
	if a.chosen != nil && (config.Analysers != nil || len(a.chosen.tools) > 0) {
		call.Command, call.Tools = "run", a.chosen.tools
		if len(a.chosen.command) > 0 {
			arguments["command"] = []string{analyse.Command(a.chosen.command)}
		}
	}
	for _, o := range options(&optionValues{}) {
		decides := o.commands&forDecision == forDecision || o.name == "command" && call.Command == "run"
		// Locally, name only picks the stored baselines.
		if !decides || o.name == "export" || o.name == "name" && !config.Gate.UsesSnapshots() {
			continue
		}
		texts := slices.Concat(a.flags.all[o.name].texts, arguments[o.name])
		if len(texts) == 0 {
			texts = []string{input(o.name)}
		}
		for _, text := range texts {
			// A default is worth repeating only where it overrides the settings file.
			if trimmed := strings.TrimSpace(text); trimmed != "" && (hasFile || trimmed != o.fallback) {
				call.Options = append(call.Options, o.asFlags(text)...)
			}
		}
	}
	return call
}

// asFlags returns the flags that have the effect of text, one for each item of a list.
func (o option) asFlags(text string) (flags []action.Option) {
	switch trimmed := strings.TrimSpace(text); {
	case o.value.placeholder == "" && strings.EqualFold(trimmed, "true"):
		return []action.Option{{Name: o.name}}
	case o.value.placeholder == "":
		return []action.Option{{Name: o.name + "=false"}}
	case o.value.keepsSpaces:
		return []action.Option{{Name: o.name, Value: strings.TrimRight(text, "\n")}}
	case !o.value.isList:
		return []action.Option{{Name: o.name, Value: trimmed}}
	}
	for _, item := range splitList(text) {
		flags = append(flags, action.Option{Name: o.name, Value: item})
	}
	return flags
}
