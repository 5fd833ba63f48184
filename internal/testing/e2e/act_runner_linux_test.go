package e2e

import (
	"context"
	"encoding/json"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

// workflow has the keys that the tests read or add to, and keeps the others as they are.
type workflow struct {
	Permissions map[string]string
	Jobs        map[string]*workflowJob
	Others      map[string]any `yaml:",inline"`
}

type workflowJob struct {
	Steps  []*workflowStep
	Others map[string]any `yaml:",inline"`
}

type workflowStep struct {
	Name, ID, If, Uses, Run string         `yaml:",omitempty"`
	With                    with           `yaml:",omitempty"`
	Others                  map[string]any `yaml:",inline"`
}

var yamlBlock = regexp.MustCompile("(?s)```yaml\n(.*?)```")

// readmeWorkflow returns the README's first block of YAML, and its only job.
func readmeWorkflow(t *testing.T) (*workflow, *workflowJob) {
	t.Helper()
	var flow workflow
	if block := yamlBlock.FindStringSubmatch(readFile(t, "../../../README.md")); block != nil {
		if err := yaml.Unmarshal([]byte(block[1]), &flow); err != nil {
			t.Fatal(err)
		}
	}
	if len(flow.Jobs) != 1 || flow.Jobs["lint"] == nil {
		t.Fatal("the README does not start with a workflow whose only job is lint")
	}
	return &flow, flow.Jobs["lint"]
}

// using returns the step that uses an action, at any version.
func (j *workflowJob) using(t *testing.T, action string) *workflowStep {
	t.Helper()
	i := slices.IndexFunc(j.Steps, func(s *workflowStep) bool { return strings.HasPrefix(s.Uses, action+"@") })
	if i < 0 {
		t.Fatalf("no step uses %s", action)
	}
	return j.Steps[i]
}

func (j *workflowJob) insertBefore(step *workflowStep, added ...*workflowStep) {
	j.Steps = slices.Insert(j.Steps, slices.Index(j.Steps, step), added...)
}

// tokenPermissions returns what GitHub would let the workflow's token do.
func (f *workflow) tokenPermissions() githubtest.Permissions {
	levels := map[string]githubtest.Access{"read": githubtest.Read, "write": githubtest.Write}
	permissions := githubtest.Permissions{}
	for scope, level := range f.Permissions {
		permissions[githubtest.Scope(strings.ReplaceAll(scope, "-", "_"))] = levels[level]
	}
	return permissions
}

// act is nektos/act, a runner that takes a job's steps on this machine.
type act struct {
	program string
	// eslint is a folder with a package.json, its lock file, and in cache all that npm needs to install them.
	eslint string
	// actions is what OWNER/hunkgate@v1 stands for.
	actions *release
}

// newAct skips the test unless act was given to it.
func newAct(t *testing.T) *act {
	a := &act{program: os.Getenv("HUNKGATE_ACT"), eslint: os.Getenv("HUNKGATE_ACT_ESLINT")}
	if a.program == "" {
		t.Skip("needs nektos/act in HUNKGATE_ACT and a network namespace; run .ci/act")
	}
	if a.eslint == "" {
		t.Fatal("HUNKGATE_ACT_ESLINT is not set; run .ci/act")
	}
	a.actions = newRelease(t, readFile(t, buildProgram(t)), "hunkgate_1.2.3_linux_"+runtime.GOARCH+".tar.gz")
	return a
}

// needOnlyLoopback ends the test if there is any other network.
// At every start, act opens a socket towards a public address to learn its own.
func needOnlyLoopback(t *testing.T) {
	t.Helper()
	interfaces, err := net.Interfaces()
	if err != nil {
		t.Fatal(err)
	}
	for _, i := range interfaces {
		if i.Flags&net.FlagLoopback == 0 {
			t.Fatalf("act is started only in a network namespace with nothing but loopback, and this one has %s; run .ci/act", i.Name)
		}
	}
}

// jobResult is what a job under act left behind.
type jobResult struct {
	passed bool
	log    string
	// kept is the folder that the steps know as $KEPT. Unlike the workspace, it outlasts the job.
	kept string
}

// run runs a workflow for the world's pull request, in a private repository.
func (a *act) run(w *world, flow *workflow) jobResult {
	t := w.t
	t.Helper()
	needOnlyLoopback(t)

	w.gh.Permissions = flow.tokenPermissions()
	origin := gittest.Serve(t, w.gh.Token, map[string]*gittest.Repo{githubtest.Repository: w.repo})
	home, kept := t.TempDir(), t.TempDir()
	args := []string{
		w.event.name,
		"--workflows", writeEncoded(t, filepath.Join(home, "workflow.yml"), yaml.Marshal, flow),
		"--eventpath", writeEncoded(t, filepath.Join(home, "event.json"), json.Marshal, w.event.payload),
		"--platform", "ubuntu-latest=-self-hosted",
		"--container-daemon-socket", "-",
		"--action-offline-mode", "--no-skip-checkout",
		"--no-cache-server", "--cache-server-addr", "127.0.0.1", "--artifact-server-addr", "127.0.0.1",
		// Without this secret, act would ask gh for the user's own token.
		"-s", "GITHUB_TOKEN=" + w.gh.Token,
	}
	args = append(args, a.localActions(t, flow)...)
	for name, value := range map[string]string{
		"GITHUB_SERVER_URL":   origin.URL,
		"GITHUB_API_URL":      w.gh.APIURL(),
		"GITHUB_GRAPHQL_URL":  w.gh.GraphQLURL(),
		"GITHUB_REPOSITORY":   githubtest.Repository,
		"GITHUB_REF":          w.event.ref,
		"SHA_REF":             w.event.sha, // act's name for GITHUB_SHA
		"KEPT":                kept,
		"npm_config_cache":    filepath.Join(a.eslint, "cache"),
		"npm_config_offline":  "true",
		"npm_config_loglevel": "error",
	} {
		args = append(args, "--env", name+"="+value)
	}

	// act gives the steps a terminal, so a git that asks for a password would wait for ever.
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, a.program, args...)
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 10 * time.Second
	cmd.Dir = w.workspace // act must start in a repository, but gives the job an empty workspace
	cmd.Env = []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + home, "TMPDIR=" + t.TempDir(), "GIT_CONFIG_NOSYSTEM=1",
		"ACT_DISABLE_VERSION_CHECK=1", "DOCKER_HOST=unix://" + filepath.Join(home, "none.sock"),
	}
	log, err := cmd.CombinedOutput()
	t.Logf("act's log:\n%s", log)
	if cmd.ProcessState == nil || ctx.Err() != nil {
		t.Fatalf("the job did not end: %v", err)
	}
	equal(t, "bad requests", w.gh.Problems(), nil)
	return jobResult{passed: err == nil, log: string(log), kept: kept}
}

// localActions returns the flags that replace hunkgate's actions with the release, and any other with its stand-in.
func (a *act) localActions(t *testing.T, flow *workflow) []string {
	t.Helper()
	flags := []string{"--local-repository", "OWNER/hunkgate@v1=" + a.actions.dir}
	for _, job := range flow.Jobs {
		for _, step := range job.Steps {
			if step.Uses == "" || strings.HasPrefix(step.Uses, "OWNER/hunkgate") {
				continue
			}
			name, _, _ := strings.Cut(step.Uses, "@")
			standIn, err := filepath.Abs(filepath.Join("testdata/act", name))
			if err != nil {
				t.Fatal(err)
			}
			if _, err := os.Stat(standIn); err != nil {
				t.Fatalf("%s needs a stand-in: %v", step.Uses, err)
			}
			flags = append(flags, "--local-repository", step.Uses+"="+standIn)
		}
	}
	return flags
}

func writeEncoded(t *testing.T, path string, encode func(any) ([]byte, error), value any) string {
	t.Helper()
	data, err := encode(value)
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, path, string(data))
	return path
}
