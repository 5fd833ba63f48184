package action

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/repo/outfile"
)

// claimName looks for another step of this workflow run that has published under the same name, and returns a
// warning if there is one. A step of the same job has left a file. One of another job is known only from the
// summary comment, which is read if askGitHub is set.
func (p *publisher) claimName(ctx context.Context, conclusion string, askGitHub bool) (warnings []string) {
	env := p.step.Getenv
	if env("GITHUB_RUN_ID") == "" {
		return nil
	}
	p.self = github.Step{
		Run: hashOf(env("GITHUB_RUN_ID"), env("GITHUB_RUN_ATTEMPT"), p.target.head, p.config.Gate.Name),
		// Matrix legs share the job's and the step's id, but the runner names each step's output file at random.
		ID:     hashOf(append([]string{env("GITHUB_JOB"), env("GITHUB_ACTION"), filepath.Base(env("GITHUB_OUTPUT"))}, p.config.subjects()...)...),
		Failed: conclusion != Success,
	}
	others := []github.Step{p.readJobRecord()}
	if askGitHub && p.target.pull != nil && p.config.Comment != "never" {
		others = append(others, p.api.OtherStep(ctx, p.target.pull.Number, p.self))
	}
	shared := false
	for _, other := range others {
		if p.self.SharesRunWith(other) {
			shared, p.keepsFailure = true, p.keepsFailure || other.Failed
		}
	}
	const warning = "Another step of this workflow run has the name %q too. %s; give each step its own name."
	if p.keepsFailure {
		return []string{fmt.Sprintf(warning, p.config.Gate.Name, "Its failure stays published, and this step's result is in the step summary")}
	}
	p.writeJobRecord()
	if shared {
		return []string{fmt.Sprintf(warning, p.config.Gate.Name, "This step's result replaces its result")}
	}
	return nil
}

func hashOf(parts ...string) string {
	return fmt.Sprintf("%.8x", sha256.Sum256(fmt.Appendf(nil, "%q", parts)))
}

// jobRecord names the file that holds the last step of this job to publish under the name, or is "".
func (p *publisher) jobRecord() string {
	temp := p.step.Getenv("RUNNER_TEMP")
	if temp == "" {
		return ""
	}
	return filepath.Join(temp, "hunkgate-step-"+p.self.Run)
}

func (p *publisher) readJobRecord() github.Step {
	data, _ := os.ReadFile(p.jobRecord()) // the first step finds none
	_, step := github.CutStep(string(data))
	return step
}

func (p *publisher) writeJobRecord() {
	if name := p.jobRecord(); name != "" {
		_ = os.Remove(name)                                                        // the folder may hold an unpacked artifact, whose links must not be written through
		_ = outfile.Write(name, []byte(p.self.Marker()), p.config.Gate.Reader.Dir) // without it, only the comment tells of this step
	}
}

// subjects lists what the step judges, which tells it apart from other steps of its job.
func (c Config) subjects() []string {
	subjects := slices.Clone(c.Sources.Reports)
	if c.Analysers != nil {
		for _, t := range c.Analysers.Tools {
			subjects = append(subjects, t.Run+t.Engine)
		}
	}
	return subjects
}
