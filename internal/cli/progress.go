package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hunkgate/hunkgate/internal/plain"
)

const (
	progressDelay    = time.Second
	progressInterval = 200 * time.Millisecond
	clearLine        = "\r\x1b[K"
)

// showsProgress reports whether a person may be watching. Some runners give a step a terminal, but keep all that it writes in the log.
func (p Process) showsProgress() bool {
	return p.isTerminal(p.Stderr) && p.getenv("GITHUB_ACTIONS") == ""
}

// say prints a note on what is being done. On a terminal it takes the place of the line of progress, which is drawn again below.
func (p Process) say(text string) {
	line := "hunkgate: " + plain.Line(text) + "\n"
	if p.showsProgress() {
		line = clearLine + line
	}
	_, _ = io.WriteString(p.Stderr, line) // there is nowhere else to say it
}

// oneAtATime makes say safe to call from several goroutines.
func oneAtATime(say func(text string)) func(text string) {
	var mu sync.Mutex
	return func(text string) {
		mu.Lock()
		defer mu.Unlock()
		say(text)
	}
}

// progress returns what shows the reading of a report on a terminal, or nil if standard error is none.
func (p Process) progress() func(name string, r io.Reader) (done func()) {
	if !p.showsProgress() {
		return nil
	}
	due := time.Now().Add(progressDelay)
	return func(name string, r io.Reader) func() {
		return showProgress(p.Stderr, time.After(time.Until(due)), func() string { return readingLine(name, r) })
	}
}

// toolProgress returns what shows the running analysers on a terminal, or nil if standard error is none.
func (p Process) toolProgress() func(name string) (done func()) {
	if !p.showsProgress() {
		return nil
	}
	// shown guards the line, and mu the names that it shows.
	var shown, mu sync.Mutex
	var running []string
	var erase func()
	update := func(change func([]string) []string) {
		shown.Lock()
		defer shown.Unlock()
		mu.Lock()
		running = change(running)
		idle := len(running) == 0
		mu.Unlock()
		if start := time.Now(); erase == nil {
			erase = showProgress(p.Stderr, time.After(progressInterval), func() string {
				mu.Lock()
				defer mu.Unlock()
				return fmt.Sprintf("Running %s (%.0f s)", plain.Cut(strings.Join(running, ", "), 60), time.Since(start).Seconds())
			})
		} else if idle {
			erase()
			erase = nil
		}
	}
	return func(name string) func() {
		update(func(names []string) []string { return append(names, name) })
		return func() {
			update(func(names []string) []string {
				return slices.DeleteFunc(names, func(each string) bool { return each == name })
			})
		}
	}
}

// showProgress keeps one line current from the first tick until done, which erases it.
func showProgress(w io.Writer, tick <-chan time.Time, line func() string) (done func()) {
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for erase := ""; ; erase, tick = clearLine, time.After(progressInterval) {
			select {
			case <-tick:
				_, _ = fmt.Fprint(w, clearLine, plain.Line(line()))
			case <-stop:
				_, _ = io.WriteString(w, erase)
				return
			}
		}
	}()
	return func() {
		close(stop)
		<-stopped
	}
}

func readingLine(name string, r io.Reader) string {
	return "Reading " + plain.Cut(filepath.Base(name), 50) + share(r)
}

// share says how far a file has been read. A pipe cannot tell.
func share(r io.Reader) string {
	if file, ok := r.(*os.File); ok {
		info, statErr := file.Stat()
		if offset, err := file.Seek(0, io.SeekCurrent); err == nil && statErr == nil && info.Size() > 0 {
			return fmt.Sprintf(": %d%%", 100*offset/info.Size())
		}
	}
	return "…"
}
