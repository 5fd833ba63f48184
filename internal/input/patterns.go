package input

import (
	"fmt"

	"github.com/hunkgate/hunkgate/internal/input/format"
)

// PatternOptions are the options that describe other text, as the user wrote them.
type PatternOptions struct {
	// Errorformat holds patterns and the names of presets, one to a line.
	Errorformat []string
	// ProblemMatchers names files.
	ProblemMatchers []string
}

// LoadPatterns compiles the patterns that the options give, in place of the reader's own.
func (in *Reader) LoadPatterns(options PatternOptions) error {
	in.Patterns = format.Patterns{}
	if len(options.Errorformat) > 0 {
		if err := in.Patterns.SetErrorformat(options.Errorformat); err != nil {
			return fmt.Errorf("errorformat: %w", err)
		}
	}
	for _, name := range options.ProblemMatchers {
		if err := in.loadProblemMatchers(name); err != nil {
			return fmt.Errorf("problem-matcher: %w", err)
		}
	}
	return nil
}

func (in *Reader) loadProblemMatchers(name string) error {
	f, err := File{Name: name, Path: in.Absolute(name)}.Open()
	if err != nil {
		return err
	}
	defer func() { _ = f.Close() }()
	if err := in.Patterns.AddProblemMatchers(f); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// onlyFormat returns the format that reads the patterns, if they are all of one kind.
func (o PatternOptions) onlyFormat() string {
	switch hasErrorformat, hasMatchers := len(o.Errorformat) > 0, len(o.ProblemMatchers) > 0; {
	case hasErrorformat == hasMatchers:
		return ""
	case hasErrorformat:
		return "errorformat"
	}
	return "problem-matcher"
}
