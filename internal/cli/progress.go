package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/hunkgate/hunkgate/internal/plain"
)

const (
	progressDelay    = time.Second
	progressInterval = 200 * time.Millisecond
	clearLine        = "\r\x1b[K"
)

// progress returns what shows the reading of a report on a terminal, or nil if standard error is none.
func (p Process) progress() func(name string, r io.Reader) (done func()) {
	if !p.isTerminal(p.Stderr) {
		return nil
	}
	due := time.Now().Add(progressDelay)
	return func(name string, r io.Reader) func() {
		return showProgress(p.Stderr, time.After(time.Until(due)), name, r)
	}
}

// showProgress keeps one line current from the first tick until done, which erases it.
func showProgress(w io.Writer, tick <-chan time.Time, name string, r io.Reader) (done func()) {
	stop, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for erase := ""; ; erase, tick = clearLine, time.After(progressInterval) {
			select {
			case <-tick:
				_, _ = fmt.Fprint(w, clearLine, "Reading ", plain.Line(plain.Cut(filepath.Base(name), 50)), share(r))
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
