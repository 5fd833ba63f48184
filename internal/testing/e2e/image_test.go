package e2e

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// inContainer is where the runner mounts its folders.
var inContainer = folders{
	workspace: "/github/workspace", temp: "/github/runner_temp", home: "/github/home",
	workflow: "/github/workflow", fileCommands: "/github/file_commands",
}

func TestImage(t *testing.T) {
	image := os.Getenv("HUNKGATE_IMAGE")
	if image == "" {
		t.Skip("set HUNKGATE_IMAGE to a buildah image, or run .ci/image")
	}
	// Unlike docker run, buildah run does not look up the image's command itself.
	var inspected struct {
		OCIv1 struct {
			Config struct {
				User            string
				Entrypoint, Cmd []string
			}
		}
	}
	if err := json.Unmarshal([]byte(mustBuildah(t, "inspect", "--type=image", image)), &inspected); err != nil {
		t.Fatal(err)
	}
	config := inspected.OCIv1.Config
	equal(t, "user, which must be root to write to the mounts", config.User, "")

	run := func(w *world, inputs with) *result {
		return w.runImage(image, slices.Concat(config.Entrypoint, config.Cmd), inputs)
	}
	testDemo(t, run)
	testGolangciLint(t, run)
}

// runImage runs a step in a new container, which shares the host's loopback.
func (w *world) runImage(image string, command []string, inputs with) *result {
	w.t.Helper()
	container := mustBuildah(w.t, "from", "--pull-never", "--http-proxy=false", image)
	defer mustBuildah(w.t, "rm", container)

	step := w.newStep()
	args := []string{
		"run", "--workingdir", inContainer.workspace,
		"--volume", step.host.workspace + ":" + inContainer.workspace,
		"--volume", step.host.temp + ":" + inContainer.temp,
		"--volume", step.host.home + ":" + inContainer.home,
		"--volume", step.host.workflow + ":" + inContainer.workflow,
		"--volume", step.host.fileCommands + ":" + inContainer.fileCommands,
	}
	for _, pair := range w.environment(inContainer, inputs) {
		args = append(args, "--env", pair)
	}
	cmd := buildah(slices.Concat(args, []string{container, "--"}, command)...)
	log, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		w.t.Fatal(err)
	}
	return w.finish(step, cmd.ProcessState.ExitCode(), string(log))
}

func buildah(args ...string) *exec.Cmd {
	cmd := exec.Command("buildah", args...)
	cmd.Env = append(os.Environ(), "BUILDAH_ISOLATION=chroot", "STORAGE_DRIVER=vfs")
	return cmd
}

func mustBuildah(t *testing.T, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := buildah(args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("buildah %s: %v\n%s", strings.Join(args, " "), err, &stderr)
	}
	return strings.TrimSpace(string(out))
}
