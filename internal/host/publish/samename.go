package publish

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"

	"github.com/hunkgate/hunkgate/internal/host/github"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo/outfile"
)

// claimName looks for another step of this workflow run that has published under the same name, and adds a
// warning if there is one. A step of the same job has left a file. One of another job is known only from the
// summary comment, which is read if askGitHub is set.
func (p *Publisher) claimName(ctx context.Context, conclusion string, askGitHub bool) {
	env := p.Step.Getenv
	if env("GITHUB_RUN_ID") == "" {
		return
	}
	p.self = github.Step{
		Run: hashOf(env("GITHUB_RUN_ID"), env("GITHUB_RUN_ATTEMPT"), p.To.Commit, p.Name),
		// Matrix legs share the job's and the step's id, but the runner names each step's output file at random.
		ID:     hashOf(append([]string{env("GITHUB_JOB"), env("GITHUB_ACTION"), filepath.Base(env("GITHUB_OUTPUT"))}, p.Subjects...)...),
		Failed: conclusion != Success,
	}
	others := []github.Step{p.readJobRecord()}
	if askGitHub && p.To.Pull != 0 && p.Comment != "never" {
		others = append(others, p.API.OtherStep(ctx, p.To.Pull, p.self))
	}
	shared := false
	for _, other := range others {
		if p.self.SharesRunWith(other) {
			shared = true
			p.keepsFailure = p.keepsFailure || other.Failed
		}
	}
	effect := "Its failure stays published, and this step's result is in the step summary"
	if !p.keepsFailure {
		effect = "This step's result replaces its result"
		p.writeJobRecord()
	}
	if shared {
		p.problems = append(p.problems, problem.Warningf(
			"Another step of this workflow run has the name %q too. %s; give each step its own name.", p.Name, effect))
	}
}

func hashOf(parts ...string) string {
	return fmt.Sprintf("%.8x", sha256.Sum256(fmt.Appendf(nil, "%q", parts)))
}

// jobRecord names the file that holds the last step of this job to publish under the name, or is "".
func (p *Publisher) jobRecord() string {
	temp := p.Step.Getenv("RUNNER_TEMP")
	if temp == "" {
		return ""
	}
	return filepath.Join(temp, "hunkgate-step-"+p.self.Run)
}

func (p *Publisher) readJobRecord() github.Step {
	data, _ := os.ReadFile(p.jobRecord()) // the first step finds none
	_, step := github.CutStep(string(data))
	return step
}

func (p *Publisher) writeJobRecord() {
	if name := p.jobRecord(); name != "" {
		// The folder may hold an unpacked artifact, whose links must not be written through.
		_ = os.Remove(name)
		_ = outfile.Write(name, []byte(p.self.Marker()), p.Dir) // without it, only the comment tells of this step
	}
}
