//go:build unix

package main

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// overheadBenchmarks generates a repository of so many files, and returns the commands that measure what hunkgate run
// adds to an analyser's time. The analyser is a grep of the changed files, which takes a few milliseconds.
func overheadBenchmarks(program, repo string, files, dependencies int) ([]*benchmark, error) {
	w := workload{files: max(files, newFindings)}
	// Packed objects are what a clone has.
	if err := errors.Join(w.commit(repo, false), w.commit(repo, true), git(repo, "gc"), install(repo, dependencies)); err != nil {
		return nil, err
	}
	const analyser = `grep -HnoE 'val (added|row[0-9]+x2 )' {files} | sed 's/:val/:1: warning: unused/'`
	cache := filepath.Join(repo+"-cache", "hunkgate")
	// Each row first removes from the cache what it is to do without. They run in this order.
	run := func(label, remove string) *benchmark {
		return &benchmark{
			label: label, dir: repo, env: []string{"XDG_CACHE_HOME=" + filepath.Dir(cache)}, verify: shows(newFindings),
			args:    []string{program, "run", "--base", "HEAD~", "--", analyser},
			prepare: func() error { return os.RemoveAll(filepath.Join(cache, remove)) },
		}
	}
	time.Sleep(3 * time.Second) // a copy of a file that has only just been written is not relied on
	return []*benchmark{
		run("hunkgate run, the first time", "."),
		run("hunkgate run, for another base", "base-v2"),
		run("hunkgate run, with a cached result", "nothing"),
	}, nil
}

// install writes ignored files, as a package manager would.
func install(repo string, files int) error {
	const filesPerPackage = 20
	for file := range files {
		dir := filepath.Join(repo, "node_modules", "package"+strconv.Itoa(file/filesPerPackage))
		content := []byte(strings.Repeat("// installed\n", linesPerFile))
		if err := errors.Join(os.MkdirAll(dir, 0o755), os.WriteFile(filepath.Join(dir, strconv.Itoa(file)+".js"), content, 0o644)); err != nil {
			return err
		}
	}
	return os.WriteFile(filepath.Join(repo, ".git", "info", "exclude"), []byte("node_modules\n"), 0o644)
}
