package analyse

import (
	"bytes"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/input/format"
	"github.com/hunkgate/hunkgate/report"
)

// logFormat reads any text, and says itself if that holds a crash or findings that it cannot read.
const logFormat = "lines"

// read returns a job's reports, as if it had run in root.
func (j *job) read(reader input.Reader, root string) (reports []*input.Report, err error) {
	if j.err != nil {
		return nil, j.err
	}
	if len(j.outputs) == 0 {
		skipped := j.emptyReport()
		skipped.Analysed = []report.File{}
		return []*input.Report{skipped}, nil
	}
	for _, out := range j.outputs {
		read, err := j.readOutput(reader, out.movedTo(root))
		if err != nil {
			return nil, j.broke(fmt.Sprintf("exited with %d, and its report cannot be read: %v", out.Code, err), "", out)
		}
		found := false
		for _, r := range read {
			found = found || len(r.Findings) > 0
			for _, f := range r.Findings {
				// The analyser has failed because of its findings, which is the only severity that it gives them.
				if f.Unrated && out.Code != 0 {
					f.Severity = max(f.Severity, report.Major)
				}
			}
		}
		if out.Code != 0 && !found {
			return nil, j.broke(fmt.Sprintf("exited with %d and reported no finding", out.Code),
				fixWhatItPrints+", or choose an output format that hunkgate reads", out)
		}
		reports = append(reports, read...)
	}
	if j.takesFiles() {
		for _, r := range reports {
			r.Analysed = make([]report.File, len(j.files))
			for i, file := range j.files {
				r.Analysed[i].Path = filepath.ToSlash(filepath.Join(root, j.Directory, file))
			}
		}
	}
	return reports, nil
}

func (j *job) emptyReport() *input.Report {
	return &input.Report{Report: &report.Report{Name: j.Name, Format: logFormat, Tools: []string{j.Name}}, Group: j.Name}
}

func (j *job) failedReport(cause error) *input.Report {
	r := j.emptyReport()
	r.Failures = []report.Failure{{Tool: j.Name, Reason: cause.Error()}}
	return r
}

// movedTo puts root in the place of the folder that the command ran in, since messages may quote absolute paths.
func (out output) movedTo(root string) output {
	if out.Root == root {
		return out
	}
	inJSON := func(name string) string { return strings.ReplaceAll(name, `\`, `\\`) }
	replacer := strings.NewReplacer(out.Root, root, inJSON(out.Root), inJSON(root), filepath.ToSlash(out.Root), filepath.ToSlash(root))
	move := func(text []byte) []byte { return []byte(replacer.Replace(string(text))) }
	out.Stdout, out.Stderr = move(out.Stdout), move(out.Stderr)
	out.Reports = slices.Clone(out.Reports)
	for i, file := range out.Reports {
		out.Reports[i].Path = replacer.Replace(file.Path)
		out.Reports[i].Content = move(file.Content)
	}
	return out
}

func (j *job) readOutput(reader input.Reader, out output) (reports []*input.Report, err error) {
	for _, file := range out.Reports {
		file.Name = path.Join(j.Directory, filepath.ToSlash(file.Name))
		r, err := j.readFile(reader, file)
		if err != nil {
			return nil, err
		}
		reports = append(reports, r)
	}
	if len(out.Reports) > 0 {
		return reports, nil
	}
	// A report in a format of its own is on one stream, beside progress messages on the other. A log may use both.
	streams := [2][]byte{out.Stdout, out.Stderr}
	for i, stream := range streams {
		start := bytes.TrimSpace(stream)
		if len(start) == 0 {
			continue
		}
		r, err := reader.ReadFor(j.Tool.Tool, input.File{Name: j.Name, Content: stream})
		if err == nil && (!format.IsText(r.Format) || len(streams[1-i]) == 0) {
			return append([]*input.Report{r}, j.readBeside(reader, r, streams[1-i], out.Code)...), nil
		}
		if err != nil && i == 0 && (start[0] == '{' || bytes.HasPrefix(start, []byte("<?xml"))) {
			return nil, err // a damaged report must not be read as a log
		}
	}
	both := out.Stdout
	if len(both) > 0 && len(out.Stderr) > 0 && !bytes.HasSuffix(both, []byte("\n")) {
		both = slices.Concat(both, []byte("\n"))
	}
	r, err := j.readFile(reader, input.File{Name: j.Name, Content: slices.Concat(both, out.Stderr)})
	return []*input.Report{r}, err
}

// readBeside reads the other stream of a command that wrote a report. After a failure it may tell of a crash, or hold further findings.
func (j *job) readBeside(reader input.Reader, main *input.Report, stream []byte, code int) []*input.Report {
	if len(bytes.TrimSpace(stream)) == 0 || code == 0 && len(main.Findings) > 0 {
		return nil
	}
	withoutPatterns := input.Tool{Name: j.Name, Run: j.Run, Directory: j.Directory}
	log, err := reader.ReadFor(withoutPatterns, input.File{Name: j.Name, Format: logFormat, Content: stream})
	if err != nil {
		return nil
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
		return nil
	}
	return []*input.Report{log}
}

// readFile takes text in no known format for a log, since the exit code shows whether the run was clean.
func (j *job) readFile(reader input.Reader, file input.File) (*input.Report, error) {
	if file.Content == nil {
		file.Content = []byte{} // nil would mean that the file is to be opened
	}
	r, err := reader.ReadFor(j.Tool.Tool, file)
	mayBeLog := file.Format == "" && j.Format == "" && !slices.Contains([]string{".sarif", ".json", ".xml"}, path.Ext(file.Path))
	if err != nil && mayBeLog {
		file.Format = logFormat
		if log, logErr := reader.ReadFor(j.Tool.Tool, file); logErr == nil {
			return log, nil
		}
	}
	return r, err
}
