// Hunkgate shows a pull request the static-analysis findings that it introduced,
// and fails when they are serious.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"

	"github.com/hunkgate/hunkgate/internal/cli"
)

func main() {
	if os.Getenv("GOGC") == "" {
		tuneCollector()
	}
	os.Exit(run())
}

// tuneCollector suits the garbage collector to a heap of findings, nearly all of which live until the end.
// Collecting it while it is small frees little, and letting it double once it is large wastes memory.
func tuneCollector() {
	const (
		firstPercent = 1200 // of Go's smallest heap, 4 MiB
		laterPercent = 50
	)
	debug.SetGCPercent(firstPercent)
	// Nothing refers to this object, so its cleanup runs after the first collection.
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, laterPercent)
}

func run() int {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	// A closed terminal must end the analysers too, except under nohup.
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	defer stop()
	dir, err := os.Getwd()
	if err != nil {
		fmt.Fprintln(os.Stderr, "hunkgate:", err)
		return cli.ExitError
	}
	return cli.Run(ctx, cli.Process{Args: os.Args[1:], Env: os.Environ(), Dir: dir, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr})
}
