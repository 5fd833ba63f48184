package analyse

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/go-json-experiment/json"

	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// substitution matches a command inside a command. What it prints is not known, so it may stand for any name.
var substitution = regexp.MustCompile("\\$\\([^()]*\\)|`[^`]*`")

// outsidePaths visits the arguments of a job's command that lead out of its tree, each with the word before it.
func (j *job) outsidePaths(visit func(before, path string)) {
	root, _ := filepath.EvalSymlinks(j.root) // the tree is there
	command := substitution.ReplaceAllString(j.redirected(j.Run), "*")
	command = os.Expand(command, func(name string) string { return getenv(j.env, name) })
	words := strings.FieldsFunc(command, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune(`='";&|()`, c) })
	for i := 1; i < len(words); i++ {
		path := words[i]
		if home, found := strings.CutPrefix(path, "~/"); found {
			path = filepath.Join(getenv(j.env, "HOME"), home)
		}
		start := ""
		if !filepath.IsAbs(path) {
			start = j.dir()
		}
		paths := []string{filepath.Join(start, path)}
		if strings.Contains(path, "*") {
			paths, _ = filepath.Glob(filepath.Join(globEscaper.Replace(start), path)) // a word that is no pattern names nothing
		}
		for _, each := range paths {
			resolved, err := filepath.EvalSymlinks(each)
			if _, inside := (repo.Workspace{Root: root}).Relative(resolved); err == nil && !inside {
				visit(words[i-1], resolved)
			}
		}
	}
}

// outsideBuildFolder returns a folder outside the job's tree that its command names, and that is tied to one work tree, or "".
func (j *job) outsideBuildFolder() (folder string) {
	j.outsidePaths(func(_, path string) {
		isMarked := func(marker string) bool { return filepath.Base(path) == marker || statOrNil(path, marker) != nil }
		if slices.ContainsFunc(tool.Footprints().BoundMarkers, isMarked) {
			folder = path
		}
	})
	return folder
}

// checkIndependent returns an error if a job in a made tree would get its results from the work tree by way of something outside both.
func (j *job) checkIndependent() (err error) {
	if folder := j.outsideBuildFolder(); folder != "" && j.original != "" {
		return fmt.Errorf("%s leads back to the work tree; have prepare make it inside the repository", folder)
	}
	j.outsidePaths(func(option, path string) {
		if slices.Contains(tool.Footprints().DaemonOptions, option) && j.original != "" {
			err = fmt.Errorf("the work tree's daemon would answer through %s; keep that file inside the repository", path)
		}
	})
	return err
}

// watchDaemons returns a function that ends the daemons which the jobs have started since. Nothing can reach them once their tree is gone.
func watchDaemons(jobs []*job) (end func()) {
	var files []string
	for _, j := range jobs {
		for _, name := range tool.Footprints().DaemonFiles {
			if statOrNil(j.dir(), name) == nil {
				files = append(files, filepath.Join(j.dir(), name))
			}
		}
	}
	return func() {
		for _, file := range repo.NewNames(files) {
			var status struct {
				PID int `json:"pid"`
			}
			content, _ := os.ReadFile(file) // mostly there is none
			if json.Unmarshal(content, &status) != nil || status.PID <= 1 {
				continue
			}
			if daemon, err := os.FindProcess(status.PID); err == nil {
				_ = daemon.Kill() // it may have ended by itself
			}
		}
	}
}
