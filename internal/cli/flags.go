package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/repo"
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

// sources are where options come from besides flags.
type sources struct {
	// reports are those among the arguments.
	reports []string
	// input, if set, returns a step's input.
	input func(name string) string
	// file is the settings file, or nil. root leads from the working directory to where its paths start.
	file *settings.File
	root string
}

// resolve gives each option its flag's value, else its input's, else the settings file's, else its
// default. After a bad value it still sets the others, which say where to report it.
func (f flags) resolve(from sources) (*optionValues, error) {
	s := &optionValues{given: map[string]bool{"reports": len(from.reports) > 0}}
	var errs []error
	for _, o := range options(s) {
		flag := f.all[o.name]
		if flag == nil {
			continue
		}
		texts := flag.texts
		if len(texts) == 0 && from.input != nil && !s.given[o.name] {
			texts = []string{from.input(o.name)}
		}
		for i, text := range append([]string{o.fallback}, texts...) {
			if strings.TrimSpace(text) == "" {
				continue
			}
			s.given[o.name] = s.given[o.name] || i > 0
			if err := o.value.setText(text); err != nil {
				errs = append(errs, fmt.Errorf("%s: %w", o.name, err))
			}
		}
	}
	if s.reports = append(s.reports, from.reports...); from.file != nil {
		errs = append(errs, f.applyFile(s, from.file, from.root))
	}
	return s, cmp.Or(errs...)
}

// resolveIn is resolve with the settings file of the repository around the working directory.
func (f flags) resolveIn(p Process, reports []string) (*optionValues, error) {
	return f.resolveReading(p, reports, settings.ReadFile)
}

// resolveReading is like resolveIn, but gets the settings file from read.
func (f flags) resolveReading(p Process, reports []string, read func(path string) ([]byte, error)) (*optionValues, error) {
	from := sources{reports: reports, root: "."}
	s, err := f.resolve(from)
	if err != nil {
		return nil, err
	}
	dir, err := filepath.EvalSymlinks(p.Dir)
	if err != nil {
		return nil, err
	}
	if git := repo.FindGit(dir, nil); git != nil {
		from.root, _ = filepath.Rel(dir, git.Root) // it was found above dir
	}
	from.file, err = settings.Load(s.config, func(name string) ([]byte, error) {
		if s.config != "" {
			return read(p.reader().Absolute(name))
		}
		return read(filepath.Join(dir, from.root, name))
	})
	if err != nil || from.file == nil {
		return s, err
	}
	return f.resolve(from)
}
