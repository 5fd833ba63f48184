package analyse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/internal/repo/process"
)

// maxOutput is how much a command may print on each stream, and write to each report. No larger report could be read.
var maxOutput = format.MaxSize

var (
	errTooMuchOutput = errors.New("too much output")
	errEmptied       = errors.New("the output was emptied")
)

// signalCodes are the exit codes by which a shell says that a signal ended a program.
var signalCodes = map[int]string{
	129: "HUP", 130: "INT", 131: "QUIT", 132: "ILL", 133: "TRAP", 134: "ABRT", 135: "BUS", 136: "FPE",
	137: "KILL", 139: "SEGV", 141: "PIPE", 143: "TERM", 152: "XCPU", 153: "XFSZ",
}

// invocation is a program with its arguments, and with the text of its standard input if it needs one.
type invocation struct {
	args  []string
	input string
}

// execute runs a command to its end, and returns an error if it did not get there by itself.
func (j *job) execute(ctx context.Context, call invocation) (output, error) {
	out, runErr, err := j.capture(ctx, call)

	const cannotExecute, notFound = 126, 127
	const checkMemory = "check that the machine has enough memory"
	_, exited := errors.AsType[*exec.ExitError](runErr)
	switch {
	case errors.Is(err, errTooMuchOutput):
		return out, j.broke("printed more than 8 GiB, which is the most that a report may hold", "have it print only its findings", out)
	case errors.Is(err, errEmptied):
		return out, j.broke("emptied its own output by opening /dev/stdout or /dev/stderr", "write >&1 or >&2 there, or pipe the whole command through cat", out)
	case err != nil:
		return out, lostOutput(j.Name, err)
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return out, j.broke(fmt.Sprintf("did not finish within %s", cmp.Or(j.Timeout, DefaultTimeout)), "raise its timeout in the settings file", out)
	case ctx.Err() != nil:
		return out, ctx.Err()
	case runErr != nil && !exited:
		return out, j.broke(fmt.Sprintf("could not be started: %v", runErr), "", out)
	case out.Code < 0:
		return out, j.broke(fmt.Sprintf("was ended from outside (%v)", runErr), checkMemory, out)
	case signalCodes[out.Code] != "":
		return out, j.broke("was ended by the signal "+signalCodes[out.Code], checkMemory, out)
	case out.Code == stoppedEarly && hasSeveralLines(j.Run):
		return out, j.broke("stopped at a failed command, so the rest did not run",
			fixWhatItPrints+", give each analyser a tool of its own, or add || true to a command that may fail", out)
	case out.Code == cannotExecute || out.Code == notFound:
		return out, j.broke("could not be started", "install it, or correct its command", out)
	}
	return out, nil
}

// capture runs a command with its output in files. RunErr is how the command ended, and err says that its output cannot be trusted.
// Pipes would not do: they stay open as long as any daemon that it starts, and Node.js drops what a pipe has not taken when it exits.
func (j *job) capture(ctx context.Context, call invocation) (out output, runErr, err error) {
	var files [2]*os.File
	for i := range files {
		// A command may reopen /dev/stdout. Writes through the first descriptor must not then overwrite what it adds.
		files[i], err = os.OpenFile(j.scratch.NewName("output-"), os.O_CREATE|os.O_EXCL|os.O_WRONLY|os.O_APPEND, 0o600)
		if err != nil {
			return out, nil, err
		}
		defer files[i].Close()
	}
	out = output{Root: j.root, Stdout: stored(files[0].Name()), Stderr: stored(files[1].Name())}

	ctx, stop := context.WithCancel(ctx)
	defer stop()
	cmd := process.Command(ctx, call.args[0], call.args[1:]...)
	cmd.Dir = j.dir()
	cmd.Env = slices.Concat(j.env, []string{"PWD=" + j.dir()})
	cmd.Stdout, cmd.Stderr = files[0], files[1]
	if call.input != "" {
		cmd.Stdin = strings.NewReader(call.input)
	}
	ended := make(chan error, 1)
	go func() { ended <- cmd.Run() }()

	const interval = 100 * time.Millisecond
	for running := true; running; {
		select {
		case runErr = <-ended:
			running = false
		case <-time.After(interval):
		}
		if err == nil {
			err = j.checkOutput(out)
		}
		if err != nil {
			stop()
		}
	}
	out.Code = cmd.ProcessState.ExitCode()
	if err == nil && slices.ContainsFunc(files[:], wasEmptied) {
		err = errEmptied
	}
	return out, runErr, err
}

// wasEmptied reports whether a file is shorter than what a command has written to it. The command shares the offset with us.
func wasEmptied(file *os.File) bool {
	written, errSeek := file.Seek(0, io.SeekCurrent)
	info, errStat := file.Stat()
	return errSeek == nil && errStat == nil && info.Size() < written
}

// checkOutput returns an error if the output has grown too large, or if some of it may not have been written.
// The command writes to the files itself, and few programs notice when that fails, so a trial write stands in for theirs.
func (j *job) checkOutput(out output) error {
	for _, stream := range []stored{out.Stdout, out.Stderr} {
		info, err := os.Stat(string(stream))
		if err != nil {
			return err
		}
		if info.Size() > maxOutput {
			return errTooMuchOutput
		}
	}
	const trialSize = 8 << 10
	trial := j.scratch.NewName("trial-")
	defer os.Remove(trial)
	return os.WriteFile(trial, make([]byte, trialSize), 0o600)
}
