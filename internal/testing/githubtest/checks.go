package githubtest

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"
)

const (
	maxAnnotationsPerRequest = 50
	maxOutputBytes           = 65535
	maxAnnotationBytes       = 64 << 10
	maxAnnotationTitle       = 255
)

// CheckRun is a check run with everything that was sent for it.
type CheckRun struct {
	ID         int64       `json:"id"`
	Name       string      `json:"name"`
	HeadSHA    string      `json:"head_sha"`
	ExternalID string      `json:"external_id"`
	Status     string      `json:"status"`
	Conclusion string      `json:"conclusion,omitempty"`
	HTMLURL    string      `json:"html_url"`
	Output     CheckOutput `json:"output"`
	App        struct {
		Slug string `json:"slug"`
	} `json:"app"`
	// Annotations is in the order received.
	Annotations []Annotation `json:"-"`
}

// CheckOutput is the text of a check run.
type CheckOutput struct {
	Title            string `json:"title"`
	Summary          string `json:"summary"`
	Text             string `json:"text"`
	AnnotationsCount int    `json:"annotations_count"`
}

// Annotation marks a place in a file.
type Annotation struct {
	Path        string `json:"path"`
	StartLine   int    `json:"start_line"`
	EndLine     int    `json:"end_line"`
	StartColumn *int   `json:"start_column"`
	EndColumn   *int   `json:"end_column"`
	Level       string `json:"annotation_level"`
	Title       string `json:"title"`
	Message     string `json:"message"`
	RawDetails  string `json:"raw_details"`
}

type checkRunInput struct {
	Name        *string
	HeadSHA     string `json:"head_sha"`
	ExternalID  string `json:"external_id"`
	DetailsURL  string `json:"details_url"`
	Status      string
	Conclusion  string
	StartedAt   time.Time `json:"started_at"`
	CompletedAt time.Time `json:"completed_at"`
	Actions     json.RawMessage
	Output      *checkOutputInput
}

type checkOutputInput struct {
	Title, Summary, Text string
	Annotations          []Annotation
	Images               json.RawMessage
}

func (in checkRunInput) validate() error {
	conclusions := []string{"", "success", "neutral", "skipped", "failure", "cancelled", "timed_out", "action_required"}
	switch {
	case in.Name != nil && *in.Name == "":
		return invalidRequest("name is empty")
	case !slices.Contains([]string{"", "queued", "in_progress", "completed"}, in.Status):
		return invalidRequest("%q is not a status", in.Status)
	case !slices.Contains(conclusions, in.Conclusion):
		return invalidRequest("%q is not a conclusion", in.Conclusion)
	case in.Conclusion == "" && (in.Status == "completed" || !in.CompletedAt.IsZero()):
		return invalidRequest(`"conclusion" wasn't supplied.`)
	case in.Output != nil:
		return in.Output.validate()
	}
	return nil
}

func (out checkOutputInput) validate() error {
	if out.Title == "" || out.Summary == "" {
		return invalidRequest(`"title" and "summary" must be supplied with output.`)
	}
	for field, text := range map[string]string{"summary": out.Summary, "text": out.Text} {
		if n := utf8.RuneCountInString(text); n > maxOutputBytes {
			return invalidRequest("Only %d characters are allowed; %d were supplied.", maxOutputBytes, n)
		}
		if len(text) > maxOutputBytes {
			cause := fmt.Sprintf("%s exceeds a maximum bytesize of %d", field, maxOutputBytes)
			return validationFailed(fieldError{"CheckRun", "custom", field, cause}, cause)
		}
	}
	if n := len(out.Annotations); n > maxAnnotationsPerRequest {
		return invalidRequest("No more than %d items are allowed; %d were supplied.", maxAnnotationsPerRequest, n)
	}
	for i, a := range out.Annotations {
		if violation := a.violation(); violation != "" {
			return validationFailed(fieldError{"CheckRun", "invalid", "annotations", ""}, fmt.Sprintf("annotation %d: %s", i+1, violation))
		}
	}
	return nil
}

func (a Annotation) violation() string {
	switch {
	case a.Path == "" || a.Message == "":
		return "no path or no message"
	case a.StartLine < 1 || a.EndLine < a.StartLine:
		return "bad lines"
	case !slices.Contains([]string{"notice", "warning", "failure"}, a.Level):
		return "bad level"
	case len(a.Message) > maxAnnotationBytes || len(a.RawDetails) > maxAnnotationBytes:
		return "text over 64 KB"
	case utf8.RuneCountInString(a.Title) > maxAnnotationTitle:
		return "title over 255 characters"
	case a.StartColumn == nil && a.EndColumn == nil:
		return ""
	case a.StartColumn == nil || a.EndColumn == nil:
		return "one column without the other"
	case a.StartLine != a.EndLine:
		return "columns on several lines"
	case *a.StartColumn < 1 || *a.EndColumn < *a.StartColumn:
		return "bad columns"
	}
	return ""
}

func (run *CheckRun) apply(in checkRunInput) {
	if in.Name != nil {
		run.Name = *in.Name
	}
	run.ExternalID = cmp.Or(in.ExternalID, run.ExternalID)
	if in.Conclusion != "" {
		run.Status, run.Conclusion = "completed", in.Conclusion
	} else if in.Status != "" {
		run.Status, run.Conclusion = in.Status, ""
	}
	if out := in.Output; out != nil {
		run.Annotations = slices.Concat(run.Annotations, out.Annotations)
		run.Output = CheckOutput{out.Title, out.Summary, out.Text, len(run.Annotations)}
	}
}

func (s *Server) createCheckRun(c *call) (any, error) {
	var in checkRunInput
	if err := c.decode(&in); err != nil {
		return nil, err
	}
	if in.Name == nil {
		return nil, invalidRequest(`"name" wasn't supplied.`)
	}
	if _, err := s.git.byID(in.HeadSHA, "commit"); err != nil {
		return nil, invalidRequest("No commit found for SHA: %s", in.HeadSHA)
	}
	if err := in.validate(); err != nil {
		return nil, err
	}
	run := &CheckRun{ID: s.nextID(), HeadSHA: in.HeadSHA, Status: "queued"}
	run.App.Slug = strings.TrimSuffix(s.TokenKind.Login(), "[bot]")
	run.HTMLURL = fmt.Sprintf("%s/%s/runs/%d", s.URL, Repository, run.ID)
	run.apply(in)
	s.CheckRuns = append(s.CheckRuns, run)
	return run, nil
}

func (s *Server) checkRun(c *call) (*CheckRun, error) {
	return find(s.CheckRuns, func(run *CheckRun) bool { return run.ID == c.number("id") })
}

func (s *Server) getCheckRun(c *call) (any, error) { return s.checkRun(c) }

func (s *Server) updateCheckRun(c *call) (any, error) {
	run, err := s.checkRun(c)
	if err != nil {
		return nil, err
	}
	var in checkRunInput
	if err := c.decode(&in); err != nil {
		return nil, err
	}
	if err := in.validate(); err != nil {
		return nil, err
	}
	run.apply(in)
	return run, nil
}

func (s *Server) listAnnotations(c *call) (any, error) {
	run, err := s.checkRun(c)
	if err != nil {
		return nil, err
	}
	return page(c, run.Annotations), nil
}

func (s *Server) listCheckRuns(c *call) (any, error) {
	sha, err := s.resolve(c.PathValue("ref"))
	if err != nil {
		return nil, err
	}
	var runs []*CheckRun
	seen := map[string]bool{}
	for _, run := range newestFirst(s.CheckRuns) {
		if run.HeadSHA != sha || seen[run.Name] && c.query("filter") != "all" {
			continue
		}
		seen[run.Name] = true
		if cmp.Or(c.query("check_name"), run.Name) == run.Name && cmp.Or(c.query("status"), run.Status) == run.Status {
			runs = append(runs, run)
		}
	}
	return struct {
		Total int         `json:"total_count"`
		Runs  []*CheckRun `json:"check_runs"`
	}{len(runs), page(c, runs)}, nil
}
