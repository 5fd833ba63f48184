package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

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
	settings *settings
	all      []*flagTexts
}

func addFlags(cmd *cobra.Command, command commands) flags {
	f := flags{settings: &settings{}}
	cmd.Flags().SortFlags = false
	cmd.SetUsageFunc(usage)
	for _, o := range options(f.settings) {
		if o.commands&command == 0 {
			continue
		}
		texts := &flagTexts{option: o}
		f.all = append(f.all, texts)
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

// resolve gives each option its flag's value, else its input's, else its
// default. After a bad value it still sets the others, which say where to report it.
func (f flags) resolve(args []string, input func(name string) string) (*settings, error) {
	var first error
	for _, flag := range f.all {
		texts := flag.texts
		if len(texts) == 0 && input != nil && (flag.name != "reports" || len(args) == 0) {
			texts = []string{input(flag.name)}
		}
		for _, text := range append([]string{flag.fallback}, texts...) {
			if trimmed := strings.TrimSpace(text); trimmed == "" {
				continue
			} else if !flag.value.keepsSpaces {
				text = trimmed
			}
			if err := flag.value.set(text); err != nil && first == nil {
				first = fmt.Errorf("%s: %w", flag.name, err)
			}
		}
	}
	if f.settings.reports = append(f.settings.reports, args...); len(f.settings.reports) == 0 && first == nil {
		first = errors.New("reports: none is named; give the files that your analysers wrote, such as lint.sarif")
	}
	return f.settings, first
}
