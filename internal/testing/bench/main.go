//go:build unix

// Bench measures hunkgate check, and reviewdog if that is on PATH, on a generated repository.
//
//	go run ./internal/testing/bench [-findings N] [-runs N] [-keep DIR]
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
	runs := flag.Int("runs", 7, "how often each command runs")
	keep := flag.String("keep", "", "a new folder in which to leave the workload")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*findings, max(*runs, 1), *keep); err != nil {
		log.Fatal(err)
	}
}

// contender is a command whose output must show that it did the work.
type contender struct {
	label string
	dir   string
	args  []string
	stdin string
	// mark occurs in its output once for each finding that it should report.
	mark  string
	marks int

	times []time.Duration
	peaks []int64
}

func run(findings, runs int, dir string) (err error) {
	if dir == "" {
		if dir, err = os.MkdirTemp("", "hunkgate-bench"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	if err := generate(dir, findings); err != nil {
		return err
	}
	program, repo := filepath.Join(dir, "hunkgate"), filepath.Join(dir, "repo")
	build := exec.Command("go", "build", "-o", program, ".")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("run this from the repository's root: %w\n%s", err, out)
	}

	check := func(label string, flags ...string) *contender {
		return &contender{label: label, dir: repo, args: slices.Concat([]string{program, "check"}, flags, []string{"../head.sarif"}), mark: "-->", marks: newFindings}
	}
	contenders := []*contender{
		check("hunkgate --diff", "--diff", "../change.diff"),
		check("hunkgate --base", "--base", "HEAD~"),
		check("hunkgate --base --baseline", "--base", "HEAD~", "--baseline", "../base.sarif"),
		{label: "hunkgate, the demo", mark: "-->", marks: 3, args: []string{
			program, "check", "--diff", "testdata/demo/change.diff", "--source-root", "testdata/demo/head", "testdata/demo/head.sarif",
		}},
	}
	if peer, err := exec.LookPath("reviewdog"); err == nil {
		contenders = append(contenders, &contender{
			label: "reviewdog", dir: repo, stdin: filepath.Join(dir, "head.sarif"), mark: "'added", marks: newFindings,
			args: []string{peer, "-f=sarif", "-diff=cat ../change.diff", "-reporter=local"},
		})
	} else {
		log.Print("reviewdog is not on PATH, so hunkgate is measured alone.")
	}
	// Taking turns spreads the machine's moods over all of them.
	for range runs {
		for _, c := range contenders {
			if err := c.measure(); err != nil {
				return fmt.Errorf("%s: %w", c.label, err)
			}
		}
	}
	fmt.Printf("%d findings, %d cores, medians of %d runs\n\n| Command | Wall time | Peak memory |\n|---|--:|--:|\n", findings, runtime.NumCPU(), runs)
	for _, c := range contenders {
		fmt.Printf("| %s | %.3f s | %d MiB |\n", c.label, median(c.times).Seconds(), median(c.peaks)>>20)
	}
	return nil
}

func (c *contender) measure() error {
	cmd := exec.Command(c.args[0], c.args[1:]...)
	cmd.Dir, cmd.Stderr = c.dir, os.Stderr
	if c.stdin != "" {
		file, err := os.Open(c.stdin)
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
	c.times = append(c.times, time.Since(start))
	peak := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		peak <<= 10 // the others count in KiB
	}
	c.peaks = append(c.peaks, peak)
	marked := 0
	for line := range bytes.Lines(out) {
		if bytes.Contains(line, []byte(c.mark)) {
			marked++
		}
	}
	if marked != c.marks {
		return fmt.Errorf("it reported %d findings, not %d", marked, c.marks)
	}
	return nil
}

func median[T time.Duration | int64](values []T) T {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
