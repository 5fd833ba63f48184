package analyse

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/report"
)

// logFormat reads any text, and says itself if that holds a crash or findings that it cannot read.
const logFormat = "lines"

// read returns a job's reports, as if it had run in root.
func (j *job) read(ctx context.Context, reader input.Reader, root string) (reports []*input.Report, err error) {
	if j.err != nil {
		return nil, j.err
	}
	if len(j.outputs) == 0 {
		skipped := j.emptyReport()
		skipped.Analysed = []report.File{}
		return []*input.Report{skipped}, nil
	}
	known := j.knownExitCodes()
	for _, out := range j.outputs {
		moved, err := out.movedTo(j.scratch, root)
		var read []*input.Report
		if err == nil {
			read, err = j.readOutput(ctx, reader, moved)
		}
		switch {
		case isSystemError(err):
			return nil, lostOutput(j.Name, err)
		case err != nil:
			return nil, j.broke(fmt.Sprintf("exited with %d, and its report cannot be read: %v", out.Code, err), "", out)
		case out.Code != 0 && known != nil && !slices.Contains(known, out.Code) && hasFindings(read) && !hasSyntaxError(read):
			return nil, j.broke(fmt.Sprintf("exited with %d, which means that it did not finish", out.Code), fixWhatItPrints, out)
		case out.Code != 0 && !rateAsErrors(read):
			return nil, j.broke(fmt.Sprintf("exited with %d and reported no finding", out.Code),
				fixWhatItPrints+", or choose an output format that hunkgate reads", out)
		}
		reports = append(reports, read...)
	}
	if j.takesFiles() {
		j.listAnalysed(reports, root)
	}
	return reports, nil
}

func hasFindings(reports []*input.Report) bool {
	return slices.ContainsFunc(reports, func(r *input.Report) bool { return len(r.Findings) > 0 })
}

// hasSyntaxError reports whether an analyser has said that it stopped at a file, which the gate weighs as it does for any report.
func hasSyntaxError(reports []*input.Report) bool {
	return slices.ContainsFunc(reports, func(r *input.Report) bool {
		return slices.ContainsFunc(r.Findings, func(f *report.Finding) bool { return f.Syntax })
	})
}

// isSystemError reports whether reading failed because of the disk, and not because of what was read.
func isSystemError(err error) bool {
	_, is := errors.AsType[syscall.Errno](err)
	return is
}

// rateAsErrors makes errors of the findings without a severity, for an analyser that has failed because of them.
// It reports whether there is any finding.
func rateAsErrors(reports []*input.Report) (found bool) {
	for _, r := range reports {
		for _, f := range r.Findings {
			found = true
			if f.Unrated {
				f.Severity = max(f.Severity, report.Major)
			}
		}
	}
	return found
}

// listAnalysed notes that the analyser saw only the job's files. One report of each tool lists them, since there may be a report for each file.
func (j *job) listAnalysed(reports []*input.Report, root string) {
	listed := map[string]bool{}
	for _, r := range reports {
		r.Analysed = []report.File{}
		tools := strings.Join(r.Tools, "\x00")
		if listed[tools] {
			continue
		}
		listed[tools] = true
		for _, file := range j.files {
			r.Analysed = append(r.Analysed, report.File{Path: filepath.ToSlash(filepath.Join(root, j.Directory, file))})
		}
	}
}

func (j *job) emptyReport() *input.Report {
	return &input.Report{Report: &report.Report{Name: j.Name, Format: logFormat, Tools: []string{j.Name}}, Group: j.Name}
}

func (j *job) failedReport(cause error) *input.Report {
	r := j.emptyReport()
	r.Failures = []report.Failure{{Tool: j.Name, Reason: cause.Error()}}
	return r
}

func (j *job) readOutput(ctx context.Context, reader input.Reader, out output) (reports []*input.Report, err error) {
	for _, file := range out.Reports {
		file.Name = path.Join(j.Directory, filepath.ToSlash(file.Name))
		r, err := j.readFile(reader, file)
		if err != nil {
			return nil, err
		}
		reports = append(reports, r)
	}
	if len(out.Reports) > 0 {
		return reports, j.noteCrash(reports[0], out)
	}
	// A report in a format of its own is on one stream, beside progress messages on the other. A log may use both.
	streams := [2]stored{out.Stdout, out.Stderr}
	for i, stream := range streams {
		other := streams[1-i]
		start, err := stream.start()
		if err != nil {
			return nil, err
		}
		if start == "" {
			continue
		}
		r, err := reader.ReadFor(j.Tool.Tool, input.File{Name: j.Name, Stored: string(stream)})
		if err == nil && (!format.IsText(r.Format) || len(other.end(1)) == 0) {
			beside, err := j.readBeside(reader, r, other, out.Code)
			return append([]*input.Report{r}, beside...), err
		}
		isDamaged := i == 0 && (start[0] == '{' || strings.HasPrefix(start, "<?xml"))
		if err != nil && isDamaged || isSystemError(err) {
			return nil, err // it must not be read as a log
		}
	}
	both, err := out.joined(ctx, j.scratch)
	if err != nil {
		return nil, err
	}
	r, err := j.readFile(reader, input.File{Name: j.Name, Stored: string(both)})
	return []*input.Report{r}, err
}

// noteCrash adds to a report that a command wrote to a file what its streams say about a crash.
func (j *job) noteCrash(r *input.Report, out output) error {
	if j.Engine != "" {
		return nil // its exit code says so
	}
	for _, stream := range []stored{out.Stdout, out.Stderr} {
		file, err := os.Open(string(stream))
		if err != nil {
			return err
		}
		line, err := format.Crash(file)
		if err := cmp.Or(err, file.Close()); err != nil {
			return err
		}
		if line != "" {
			r.Failures = append(r.Failures, report.Failure{Reason: maskSecrets(line, j.env)})
			break
		}
	}
	return nil
}

// readBeside reads the other stream of a command that wrote a report. After a failure it may tell of a crash, or hold further findings.
func (j *job) readBeside(reader input.Reader, main *input.Report, stream stored, code int) ([]*input.Report, error) {
	start, err := stream.start()
	if start == "" || code == 0 && len(main.Findings) > 0 {
		return nil, err
	}
	withoutPatterns := input.Tool{Name: j.Name, Run: j.Run, Directory: j.Directory}
	log, err := reader.ReadFor(withoutPatterns, input.File{Name: j.Name, Format: logFormat, Stored: string(stream)})
	if isSystemError(err) {
		return nil, err
	}
	if err != nil {
		return nil, nil //nolint:nilerr // progress messages may have any shape
	}
	if code == 0 {
		log.Failures = nil
	}
	// Some tools repeat their findings there for people to read.
	type place struct {
		file string
		line int
	}
	known := map[place]bool{}
	for _, f := range main.Findings {
		known[place{path.Base(f.Path), f.Line}] = true
	}
	log.Findings = slices.DeleteFunc(log.Findings, func(f *report.Finding) bool { return known[place{path.Base(f.Path), f.Line}] })
	if len(log.Findings)+len(log.Failures) == 0 {
		return nil, nil
	}
	return []*input.Report{log}, nil
}

// readFile takes text in no known format for a log, since the exit code shows whether the run was clean.
func (j *job) readFile(reader input.Reader, file input.File) (*input.Report, error) {
	r, err := reader.ReadFor(j.Tool.Tool, file)
	mayBeLog := file.Format == "" && j.Format == "" && !slices.Contains([]string{".sarif", ".json", ".xml"}, path.Ext(file.Path))
	if err != nil && mayBeLog && !isSystemError(err) {
		file.Format = logFormat
		if log, logErr := reader.ReadFor(j.Tool.Tool, file); logErr == nil {
			return log, nil
		}
	}
	return r, err
}
