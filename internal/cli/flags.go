package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"
)

// flagTexts collects what the command line gave for one option.
type flagTexts struct {
	option
	texts []string
}

func (f *flagTexts) String() string { return "" }

func (f *flagTexts) Type() string { return cmp.Or(f.value.placeholder, "bool") }

func (f *flagTexts) Set(text string) error {
	if !f.value.isList {
		f.texts = nil
	}
	f.texts = append(f.texts, text)
	return nil
}

// flags are one command's options.
type flags struct {
	command commands
	all     map[string]*flagTexts
}

func addFlags(cmd *cobra.Command, command commands) flags {
	f := flags{command: command, all: map[string]*flagTexts{}}
	cmd.Flags().SortFlags = false
	cmd.SetUsageFunc(usage)
	for _, o := range options(&optionValues{}) {
		if o.commands&command == 0 {
			continue
		}
		texts := &flagTexts{option: o}
		f.all[o.name] = texts
		flag := cmd.Flags().VarPF(texts, o.name, "", o.help)
		if o.fallback != "false" {
			flag.DefValue = o.fallback
		}
		if o.value.placeholder == "" {
			flag.NoOptDefVal = "true"
		}
		if len(o.value.choices) > 0 {
			// This fails only for a flag that does not exist.
			_ = cmd.RegisterFlagCompletionFunc(o.name, cobra.FixedCompletions(o.value.choices, cobra.ShellCompDirectiveNoFileComp))
		}
	}
	return f
}

// usage wraps the flags' help. A usage template would do too, but makes the
// linker keep every method of every type, which adds megabytes to the image.
func usage(cmd *cobra.Command) error {
	const width = 100
	text := "Usage:\n  " + cmd.UseLine() + "\n"
	if cmd.HasExample() {
		text += "\nExamples:\n" + cmd.Example + "\n"
	}
	_, err := fmt.Fprint(cmd.OutOrStderr(), text, "\nFlags:\n", cmd.Flags().FlagUsagesWrapped(width))
	return err
}
