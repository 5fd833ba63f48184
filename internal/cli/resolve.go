package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/repo"
)

// sources are where options come from besides flags.
type sources struct {
	// reports are those among the arguments.
	reports []string
	// input, if set, returns a step's input.
	input func(name string) string
	// file is the settings file, or nil. Its paths start at the repository's root, to which root leads from dir.
	file *settings.File
	root string
	// lookedAt holds the absolute paths at which the settings file was looked for.
	lookedAt []string
	// dir is the working directory.
	dir string
	// locate, if set, rewrites every path.
	locate locator
}

// withSettings adds the settings file that config names, or else that of the repository at root. Dir is the working directory, spelt as root is.
func (from sources) withSettings(dir, root, config string, read func(path string) ([]byte, error)) (sources, error) {
	var err error
	from.root, err = filepath.Rel(dir, root)
	if err != nil {
		from.root = root // it lies on another drive
	}
	from.file, err = settings.Load(config, func(name string) ([]byte, error) {
		path := filepath.Join(root, name)
		if config != "" {
			path = input.Reader{Dir: dir}.Absolute(name)
		}
		from.lookedAt = append(from.lookedAt, path)
		return read(path)
	})
	return from, err
}

// withOtherSettings puts another version of the settings file in its place. The paths in that need not exist here.
func (from sources) withOtherSettings(data []byte) (sources, error) {
	if locate := from.locate; locate != nil {
		from.locate = func(kind pathKind, path string) (string, error) {
			if located, err := locate(kind, path); err == nil {
				return located, nil
			}
			return path, nil
		}
	}
	name := settings.DefaultNames[0]
	if from.file != nil {
		name = from.file.Name
	}
	var err error
	from.file, err = settings.Parse(name, data)
	return from, err
}

// resolve gives each option its flag's value, else its input's, else the settings file's, else its
// default. After a bad value it still sets the others, which say where to report it.
func (f flags) resolve(from sources) (*optionValues, error) {
	s := &optionValues{given: map[string]bool{}, from: from}
	var errs []error
	for _, o := range options(s) {
		if f.all[o.name] == nil {
			continue
		}
		given := f.given(o, from)
		s.given[o.name] = len(given) > 0
		for _, item := range slices.Concat(o.value.items(o.fallback), given) {
			if err := o.value.setFrom(from, ".", item); err != nil {
				errs = append(errs, fmt.Errorf("%s: %w", o.name, err))
			}
		}
	}
	if from.file != nil {
		errs = append(errs, f.applyFile(s, from))
	}
	return s, cmp.Or(errs...)
}

// given returns the items that the command line gives an option, or else those of the step's input.
func (f flags) given(o option, from sources) (items []string) {
	texts := f.all[o.name].texts
	var arguments []string
	if o.name == "reports" {
		arguments = from.reports
	}
	if len(texts)+len(arguments) == 0 && from.input != nil {
		texts = []string{from.input(o.name)}
	}
	for _, text := range texts {
		items = append(items, o.value.items(text)...)
	}
	return append(items, arguments...)
}

// resolveLocally is resolve with the settings file of the repository around the working directory, which it gets from read.
func (f flags) resolveLocally(from sources, read func(path string) ([]byte, error)) (*optionValues, error) {
	s, err := f.resolve(from)
	if err != nil {
		return nil, err
	}
	dir, err := filepath.EvalSymlinks(from.dir)
	if err != nil {
		return nil, err
	}
	root := dir
	if git := repo.FindGit(dir, nil); git != nil {
		root = git.Root
	}
	from, err = from.withSettings(dir, root, s.config, read)
	if err != nil {
		return nil, err
	}
	return f.resolve(from)
}
