package analyse

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/hunkgate/hunkgate/internal/input"
)

// engineConfig is the file that a Code Climate engine finds at /config.json.
type engineConfig struct {
	Enabled      bool            `json:"enabled"`
	IncludePaths []string        `json:"include_paths"`
	Config       json.RawMessage `json:"config,omitempty"`
}

// runEngine runs a Code Climate engine within the limits of its specification.
func (j *job) runEngine(ctx context.Context) (out output, err error) {
	program, err := exec.LookPath("docker")
	if err != nil {
		program, err = exec.LookPath("podman")
		if err != nil {
			return out, j.broke("is an engine, which needs docker or podman", "install one of them", out)
		}
	}
	config, err := json.Marshal(engineConfig{Enabled: true, IncludePaths: j.files, Config: j.EngineConfig})
	if err != nil {
		return out, err
	}
	configFile := j.scratch.NewName("engine-")
	container := filepath.Base(string(j.scratch)) + "-" + filepath.Base(configFile)
	if err := os.WriteFile(configFile, config, 0o644); err != nil {
		return out, err
	}
	if err := os.Chmod(configFile, 0o644); err != nil { // the engine runs as another user, whatever our umask
		return out, err
	}

	out, err = j.execute(ctx, invocation{args: []string{
		program, "run", "--rm", "--name", container,
		"--network", "none", "--cap-drop", "all", "--security-opt", "no-new-privileges", "--user", "9000:9000", "--memory", "1g", "--memory-swap", "1g",
		"--mount", readOnlyMount(j.dir(), "/code"), "--mount", readOnlyMount(configFile, "/config.json"),
		j.Engine,
	}})
	if ctx.Err() != nil {
		// A container outlives the client that started it.
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
		defer cancel()
		_, _ = j.execute(ctx, invocation{args: []string{program, "rm", "--force", container}}) // the first error is the one to tell
	}
	if err == nil && out.Code != 0 {
		return out, j.broke(fmt.Sprintf("exited with %d, so its results are void", out.Code), fixWhatItPrints, output{Stderr: out.Stderr})
	}
	out.Reports = []input.File{{Name: j.Name, Format: "codeclimate", Stored: string(out.Stdout)}}
	out.Stdout = ""
	return out, err
}

// readOnlyMount returns the value of --mount, which is a line of CSV.
func readOnlyMount(source, target string) string {
	var line strings.Builder
	_ = csv.NewWriter(&line).WriteAll([][]string{{"type=bind", "source=" + source, "target=" + target, "readonly"}}) // a Builder cannot fail
	return strings.TrimSuffix(line.String(), "\n")
}
