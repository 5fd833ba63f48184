//go:build unix

// Bench measures hunkgate check, and reviewdog if that is on PATH, on a generated repository.
// With -files, it measures the overhead of hunkgate run.
//
//	go run ./internal/testing/bench [-findings N | -files N [-dependencies N]] [-runs N] [-keep DIR]
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"
)

func main() {
	findings := flag.Int("findings", 100_000, "the number of old findings")
	files := flag.Int("files", 0, "measure hunkgate run, on a repository of this many files")
	dependencies := flag.Int("dependencies", 0, "the number of installed files beside them")
	runs := flag.Int("runs", 7, "how often each command runs")
	keep := flag.String("keep", "", "a new folder in which to leave the workload")
	flag.Parse()
	log.SetFlags(0)
	prepare := func(program, dir string) ([]*benchmark, error) {
		if *files > 0 {
			return overheadBenchmarks(program, filepath.Join(dir, "repo"), *files, *dependencies)
		}
		return checkBenchmarks(program, dir), generate(dir, *findings)
	}
	if err := run(prepare, max(*runs, 1), *keep); err != nil {
		log.Fatal(err)
	}
}

// benchmark is a command to measure. Its output is checked, so that a command cannot be fast by skipping the work.
type benchmark struct {
	label string
	dir   string
	args  []string
	env   []string
	stdin string
	// marker occurs in the output once per reported finding, and wantFindings is the expected count.
	marker       string
	wantFindings int

	times, processorTimes []time.Duration
	peaks                 []int64
}

func run(prepare func(program, dir string) ([]*benchmark, error), runs int, dir string) (err error) {
	if dir == "" {
		if dir, err = os.MkdirTemp("", "hunkgate-bench"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	program := filepath.Join(dir, "hunkgate")
	build := exec.Command("go", "build", "-o", program, ".")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("run this from the repository's root: %w\n%s", err, out)
	}

	benchmarks, err := prepare(program, dir)
	if err != nil {
		return err
	}
	// Interleave the commands, so that changes in machine load affect them all equally.
	for range runs {
		for _, b := range benchmarks {
			if err := b.measure(); err != nil {
				return fmt.Errorf("%s: %w", b.label, err)
			}
		}
	}
	fmt.Printf("%d cores, medians of %d runs\n\n| Command | Wall time | Processor time | Peak memory |\n|---|--:|--:|--:|\n", runtime.NumCPU(), runs)
	for _, b := range benchmarks {
		fmt.Printf("| %s | %.3f s | %.3f s | %d MiB |\n", b.label, median(b.times).Seconds(), median(b.processorTimes).Seconds(), median(b.peaks)>>20)
	}
	return nil
}

func checkBenchmarks(program, dir string) []*benchmark {
	repo := filepath.Join(dir, "repo")
	check := func(label string, flags ...string) *benchmark {
		return &benchmark{label: label, dir: repo, args: slices.Concat([]string{program, "check"}, flags, []string{"../head.sarif"}), marker: "-->", wantFindings: newFindings}
	}
	benchmarks := []*benchmark{
		check("hunkgate --diff", "--diff", "../change.diff"),
		check("hunkgate --base", "--base", "HEAD~"),
		check("hunkgate --base --baseline", "--base", "HEAD~", "--baseline", "../base.sarif"),
		{label: "hunkgate, the demo", marker: "-->", wantFindings: 3, args: []string{
			program, "check", "--diff", "testdata/demo/change.diff", "--source-root", "testdata/demo/head", "testdata/demo/head.sarif",
		}},
	}
	if reviewdog, err := exec.LookPath("reviewdog"); err == nil {
		benchmarks = append(benchmarks, &benchmark{
			label: "reviewdog", dir: repo, stdin: filepath.Join(dir, "head.sarif"), marker: "'added", wantFindings: newFindings,
			args: []string{reviewdog, "-f=sarif", "-diff=cat ../change.diff", "-reporter=local"},
		})
	} else {
		log.Print("reviewdog is not on PATH, so hunkgate is measured alone.")
	}
	return benchmarks
}

func (b *benchmark) measure() error {
	cmd := exec.Command(b.args[0], b.args[1:]...)
	cmd.Dir, cmd.Env, cmd.Stderr = b.dir, append(os.Environ(), b.env...), os.Stderr
	if b.stdin != "" {
		file, err := os.Open(b.stdin)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		cmd.Stdin = file
	}
	start := time.Now()
	out, err := cmd.Output()
	if err != nil {
		return err
	}
	b.times = append(b.times, time.Since(start))
	b.processorTimes = append(b.processorTimes, cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
	peak := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		peak <<= 10 // other systems report KiB
	}
	b.peaks = append(b.peaks, peak)
	found := 0
	for line := range bytes.Lines(out) {
		if bytes.Contains(line, []byte(b.marker)) {
			found++
		}
	}
	if found != b.wantFindings {
		return fmt.Errorf("it reported %d findings, not %d", found, b.wantFindings)
	}
	return nil
}

func median[T time.Duration | int64](values []T) T {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
