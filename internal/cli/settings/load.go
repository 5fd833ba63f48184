package settings

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Load returns the file that the user named, or else the one with a default name, or nil if there is none.
// Read returns a file's content or fs.ErrNotExist.
func Load(named string, read func(name string) ([]byte, error)) (file *File, err error) {
	names := DefaultNames
	if named != "" {
		names = []string{named}
	}
	for _, name := range names {
		data, err := read(name)
		switch {
		case errors.Is(err, fs.ErrNotExist) && named != "":
			return nil, fmt.Errorf("config: there is no file %s; correct the path, or leave the option out to use %s",
				name, DefaultNames[0])
		case errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return nil, fmt.Errorf("cannot read %s: %w", name, err)
		case file != nil:
			return nil, fmt.Errorf("both %s and %s exist; keep one of them", file.Name, name)
		default:
			file, err = Parse(name, data)
			if err != nil {
				return nil, err
			}
		}
	}
	return file, nil
}

// ReadFile reads a file on disk, but no more of it than Parse needs to refuse one that is too large.
func ReadFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(io.LimitReader(f, MaxSize+1))
}
