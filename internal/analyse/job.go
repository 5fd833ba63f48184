package analyse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input"
)

// side is a folder that holds the head or the base, with the environment for it.
type side struct {
	root string
	// original is the work tree that root is a copy of, or "".
	original string
	env      []string
	// leaks is set for the base.
	leaks leaks
}

// job is one tool's run on one side.
type job struct {
	Tool
	side
	files []string
	// head and configFiles are set on the base: the same tool's job on the head, and the files that are taken from there.
	head        *job
	configFiles []string

	outputs []output
	err     error
	reports []*input.Report
}

// output is what one command left behind. Its fields are exported for the cache.
type output struct {
	// Root is the folder that held the repository.
	Root           string
	Stdout, Stderr []byte
	Code           int
	// Reports are the files that the command wrote, with their content.
	Reports []input.File
}

func (j *job) dir() string { return filepath.Join(j.root, j.Directory) }

func (j *job) run(ctx context.Context) (outputs []output, err error) {
	if info, err := os.Stat(j.dir()); err != nil || !info.IsDir() {
		return nil, j.broke("has no folder "+j.Directory+" to run in", "correct its directory", output{})
	}
	script, err := withFileArguments(replaceFolder(j.Run, j.original, j.root))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", j.Name, err)
	}
	if j.needsFiles() && len(j.files) == 0 {
		return nil, nil
	}
	limited, cancel := context.WithTimeout(ctx, cmp.Or(j.Timeout, DefaultTimeout))
	defer cancel()
	if j.Engine != "" {
		out, err := j.runEngine(limited)
		return []output{out}, err
	}
	lists := [][]string{nil}
	if j.takesFiles() {
		lists = batches(j.files, commandLineRoom/strings.Count(j.Run, FilesPlaceholder))
	}
	for _, files := range lists {
		before := j.reportFiles()
		out, err := j.execute(limited, shellCommand(script, files))
		if err == nil {
			out.Reports, err = j.freshReports(before, out)
		}
		if err != nil {
			return nil, err
		}
		outputs = append(outputs, out)
	}
	return outputs, nil
}

// signalCodes are the exit codes by which a shell says that a signal ended a program.
var signalCodes = map[int]string{129: "HUP", 130: "INT", 131: "QUIT", 132: "ILL", 133: "TRAP", 134: "ABRT", 135: "BUS", 136: "FPE", 137: "KILL", 139: "SEGV", 141: "PIPE", 143: "TERM", 152: "XCPU"}

// execute runs a command to its end, and returns an error if it did not get there by itself.
func (j *job) execute(ctx context.Context, args []string) (output, error) {
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Dir = j.dir()
	cmd.Env = slices.Concat(j.env, []string{"PWD=" + j.dir()})
	startGroup(cmd)
	cmd.Cancel = func() error { return killGroup(cmd) }
	out, err := capture(cmd)
	out.Root = j.root

	const cannotExecute, notFound = 126, 127
	const checkMemory = "check that the machine has enough memory"
	_, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return out, j.broke(fmt.Sprintf("did not finish within %s", cmp.Or(j.Timeout, DefaultTimeout)), "raise its timeout in the settings file", out)
	case ctx.Err() != nil:
		return out, ctx.Err()
	case err != nil && !exited:
		return out, j.broke(fmt.Sprintf("could not be started: %v", err), "", out)
	case out.Code < 0:
		return out, j.broke(fmt.Sprintf("was ended from outside (%v)", err), checkMemory, out)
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

// capture runs a command with its output in files. Pipes would stay open as long as any daemon that it starts.
func capture(cmd *exec.Cmd) (out output, err error) {
	dir, remove, err := temporaryFolder()
	if err != nil {
		return out, err
	}
	defer remove()
	var files [2]*os.File
	for i, name := range []string{"stdout", "stderr"} {
		// A command that reopens /dev/stdout must add to the file, not overwrite it.
		if files[i], err = os.OpenFile(filepath.Join(dir, name), os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o600); err != nil {
			return out, err
		}
		defer files[i].Close()
	}
	cmd.Stdout, cmd.Stderr = files[0], files[1]
	runErr := cmd.Run()
	out.Code = cmd.ProcessState.ExitCode()
	if out.Stdout, err = os.ReadFile(files[0].Name()); err == nil {
		out.Stderr, err = os.ReadFile(files[1].Name())
	}
	return out, cmp.Or(err, runErr)
}

// reportFiles returns the files that the tool's reports now match.
func (j *job) reportFiles() map[string]os.FileInfo {
	infos := map[string]os.FileInfo{}
	for _, pattern := range j.Reports {
		files, _ := input.Reader{Dir: j.dir()}.Expand([]string{pattern}) // there may be none yet
		for _, file := range files {
			if info, err := os.Stat(file.Path); err == nil && info.Mode().IsRegular() {
				infos[file.Path] = info
			}
		}
	}
	return infos
}

// freshReports reads the tool's report files, all of which must have been written since before was taken.
func (j *job) freshReports(before map[string]os.FileInfo, out output) ([]input.File, error) {
	files, err := input.Reader{Dir: j.dir()}.Expand(j.Reports)
	if err != nil {
		return nil, j.broke(fmt.Sprintf("exited with %d and wrote no report to %s", out.Code, strings.Join(j.Reports, ", ")),
			"correct its command or its reports", out)
	}
	for i, file := range files {
		if now, _ := os.Stat(file.Path); isUnchanged(before[file.Path], now) {
			return nil, j.broke("did not write "+file.Name+", which is left from an earlier run", "have its command remove that file first", out)
		}
		if files[i].Content, err = os.ReadFile(file.Path); err != nil {
			return nil, j.broke(fmt.Sprintf("wrote a report that cannot be read: %v", err), "", out)
		}
	}
	return files, nil
}
