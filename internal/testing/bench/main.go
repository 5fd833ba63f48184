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
	"regexp"
	"runtime"
	"slices"
	"strings"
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
	label  string
	dir    string
	args   []string
	env    []string
	stdin  string
	verify func(output []byte) error
	// prepare, if set, is called before each run, and is not measured.
	prepare func() error
	// peer, if set, is the command that this one is compared with.
	peer *benchmark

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
	printTable(benchmarks, runs)
	return nil
}

func printTable(benchmarks []*benchmark, runs int) {
	fmt.Printf("%d cores, medians of %d runs\n\n", runtime.NumCPU(), runs)
	fmt.Println("| Command | Wall time | Processor time | Peak memory | Times as fast | Share of the memory |\n|---|--:|--:|--:|--:|--:|")
	for _, b := range benchmarks {
		wall, peak, ratios := median(b.times).Seconds(), median(b.peaks), "|"
		if b.peer != nil {
			ratios = fmt.Sprintf("%.1f | %.3f", median(b.peer.times).Seconds()/wall, float64(peak)/float64(median(b.peer.peaks)))
		}
		fmt.Printf("| %s | %.3f s | %.3f s | %d MiB | %s |\n", b.label, wall, median(b.processorTimes).Seconds(), peak>>20, ratios)
	}
}

// checkBenchmarks returns hunkgate's commands, each after the reviewdog command that it is compared with.
func checkBenchmarks(program, dir string) (benchmarks []*benchmark) {
	repo := filepath.Join(dir, "repo")
	reviewdog, err := exec.LookPath("reviewdog")
	if err != nil {
		log.Print("reviewdog is not on PATH, so hunkgate is measured alone.")
	}
	for _, f := range formats {
		var peer *benchmark
		if reviewdog != "" {
			peer = &benchmark{
				label: f.name + ", reviewdog", dir: repo, stdin: filepath.Join(dir, f.file), verify: reportsAdded,
				args: []string{reviewdog, f.reviewdogFlag, "-diff=cat ../change.diff", "-reporter=local"},
			}
			benchmarks = append(benchmarks, peer)
		}
		check := func(label string, flags ...string) *benchmark {
			args := slices.Concat([]string{program, "check"}, flags, []string{"../" + f.file})
			return &benchmark{label: f.name + ", hunkgate " + label, dir: repo, args: args, verify: reportsAdded, peer: peer}
		}
		benchmarks = append(benchmarks, check("--diff", "--diff", "../change.diff"))
		if f.name == "SARIF" {
			benchmarks = append(benchmarks, check("--base", "--base", "HEAD~"), check("--base --baseline", "--base", "HEAD~", "--baseline", "../base.sarif"))
		}
	}
	return append(benchmarks, &benchmark{label: "The demo", verify: shows(3), args: []string{
		program, "check", "--diff", "testdata/demo/change.diff", "--source-root", "testdata/demo/head", "testdata/demo/head.sarif",
	}})
}

// message matches the message of a generated finding, and captures the name in it.
// It takes the rest of the line too, since reviewdog prints a SARIF result whole, with its message twice.
var message = regexp.MustCompile(`Property '(\w+)' is never used.*`)

// reportsAdded checks that an output has each finding that the change added, once, and no other.
func reportsAdded(out []byte) error {
	seen := map[string]bool{}
	for _, m := range message.FindAllStringSubmatch(string(out), -1) {
		if !strings.HasPrefix(m[1], "added") || seen[m[1]] {
			return fmt.Errorf("it reported %s, which is old or was reported before", m[1])
		}
		seen[m[1]] = true
	}
	return checkCount(len(seen), newFindings)
}

// shows returns a check that hunkgate's output has so many findings.
func shows(want int) func([]byte) error {
	return func(out []byte) error { return checkCount(bytes.Count(out, []byte("-->")), want) }
}

func checkCount(found, want int) error {
	if found != want {
		return fmt.Errorf("it reported %d findings, not %d", found, want)
	}
	return nil
}

func (b *benchmark) measure() error {
	if b.prepare != nil {
		if err := b.prepare(); err != nil {
			return err
		}
	}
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
	return b.verify(out)
}

func median[T time.Duration | int64](values []T) T {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
