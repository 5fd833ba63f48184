//go:build unix

package e2e

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hunkgate/hunkgate/internal/cli"
	"github.com/hunkgate/hunkgate/internal/testing/githubtest"
	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

// The channels through which a change can reach the analyser. Each supplies one module, which has the channel's name.
const (
	viaCode       = "code"
	viaDependency = "dependency"
	viaGenerated  = "generated"
	viaBuild      = "build"
	viaSubmodule  = "submodule"
)

const submodulePath = "kit"

// modulePaths says where the analyser reads each module.
var modulePaths = map[string]string{
	viaCode:       "src/lib.names",
	viaDependency: "node_modules/dep/index.names",
	viaGenerated:  "src/generated/api.names",
	viaBuild:      "core/dist/index.names",
	viaSubmodule:  submodulePath + "/index.names",
}

// program is one side of a change, in the language of testdata/oracle/typecheck.
type program struct {
	// exports holds each module's names, one to a line.
	exports map[string]string
	sources files
}

// project is a repository whose main branch holds the base, with the machine on which hunkgate runs for it.
type project struct {
	*world
	runSetUp
	random *rand.Rand
	// machine is a folder outside the repository, and bin holds the stand-in programs.
	machine, bin string
	base         program
	// userOf names the source file that imports each module.
	userOf map[string]string

	// edits describes the current change, and hasError says whether it adds an error.
	edits    []string
	hasError bool
}

func newProject(t *testing.T, random *rand.Rand, s runSetUp) *project {
	p := &project{
		world: &world{t: t, repo: gittest.New(t)}, runSetUp: s, random: random, machine: t.TempDir(),
		base: program{exports: map[string]string{}, sources: files{}}, userOf: map[string]string{},
	}
	var err error
	if p.bin, err = filepath.Abs("testdata/oracle"); err != nil {
		t.Fatal(err)
	}
	for _, module := range s.channels {
		user := pick(random, "src/app.ts", "src/store.ts", "src/view.ts")
		p.userOf[module], p.base.exports[module] = user, "needed\nfirst\nunused\nlast\n"
		p.base.sources[user] += fmt.Sprintf("import %s %s\n", module, modulePaths[module])
		if s.oldFindings && random.IntN(3) > 0 {
			p.base.sources[user] += use(module, "old")
		}
		p.base.sources[user] += use(module, "needed") + use(module, "first") + use(module, "last")
	}

	settings := fmt.Sprintf("tools:\n  types:\n    run: typecheck %s %s\n", s.style, s.blind)
	if s.prepare {
		settings += "prepare: generate\n"
	}
	if s.installer == "option" {
		settings += "install: unpack\n"
	}
	p.repo.Write(files{".hunkgate.yml": settings, ".gitignore": "node_modules/\ngenerated/\ndist/\n.env\n"})
	if p.has(viaSubmodule) {
		p.repo.Git("init", "--quiet", "--template=", submodulePath)
		p.repo.Write(files{".gitmodules": fmt.Sprintf("[submodule %q]\npath = %[1]s\nurl = file://%s/%[1]s\n", submodulePath, p.repo.Dir)})
	}
	p.writeProgram(p.base)
	p.repo.Commit(nil)
	return p
}

func use(module, name string) string { return "use " + module + " " + name + "\n" }

func (p *project) has(channel string) bool { return slices.Contains(p.channels, channel) }

// writeProgram writes the tracked files from which a program's modules come, and commits in the submodule if its module differs.
func (p *project) writeProgram(side program) {
	p.repo.Write(side.sources)
	for module, names := range side.exports {
		switch module {
		case viaCode:
			p.repo.Write(files{modulePaths[module]: names})
		case viaGenerated:
			p.repo.Write(files{"api.schema": names})
		case viaBuild:
			p.repo.Write(files{"core/index.names": names})
		case viaDependency:
			p.repo.Write(p.publish(names))
		case viaSubmodule:
			if old, _ := os.ReadFile(filepath.Join(p.repo.Dir, modulePaths[module])); string(old) != names {
				p.repo.Write(files{modulePaths[module]: names})
				p.repo.Git("-C", submodulePath, "add", "--all")
				p.repo.Git("-C", submodulePath, "commit", "--quiet", "--message=Release")
			}
		}
	}
}

// publish makes a version of the dependency, and returns a manifest and a lock file for it.
func (p *project) publish(names string) files {
	version := fmt.Sprintf("1.0.0-v%.4x", sha256.Sum256([]byte(names)))
	archive := filepath.Join(p.machine, "registry", version)
	writeFile(p.t, archive, names)
	return files{
		"package.json": `{"name": "shop", "dependencies": {"dep": "*"}}` + "\n",
		"package-lock.json": fmt.Sprintf(`{"name": "shop", "lockfileVersion": 3, "packages": {
  "": {"name": "shop", "dependencies": {"dep": "*"}},
  "node_modules/dep": {"version": %q, "resolved": %q}
}}
`, version, archive),
	}
}

// edit returns the base with harmless edits through any of its channels, and with an error through planted unless that is "".
func (p *project) edit(planted string) program {
	head := program{exports: maps.Clone(p.base.exports), sources: maps.Clone(p.base.sources)}
	p.edits, p.hasError = nil, planted != ""
	for _, module := range p.channels {
		names, source := head.exports[module], head.sources[p.userOf[module]]
		edit := pick(p.random, "", "", "", "", "add", "add and use", "remove unused", "rename", "export old", "delete old", "shift")
		switch edit {
		case "":
			continue
		case "add":
			names += "added\n"
		case "add and use":
			names, source = names+"added\n", source+use(module, "added")
		case "remove unused":
			names = strings.Replace(names, "unused\n", "", 1)
		case "rename":
			names, source = strings.Replace(names, "first", "renamed", 1), strings.Replace(source, use(module, "first"), use(module, "renamed"), 1)
		case "export old":
			names += "old\n"
		case "delete old":
			source = strings.Replace(source, use(module, "old"), "", 1)
		case "shift":
			source = "// About " + module + ".\n\n" + source
		}
		head.exports[module], head.sources[p.userOf[module]] = names, source
		p.edits = append(p.edits, module+": "+edit)
	}
	switch {
	case planted == viaCode && p.random.IntN(2) == 0:
		module := pick(p.random, p.channels...)
		head.sources[p.userOf[module]] += use(module, "absent")
		p.edits = append(p.edits, module+": use absent")
	case planted != "":
		head.exports[planted] = strings.Replace(head.exports[planted], "needed\n", "", 1)
		p.edits = append(p.edits, planted+": remove needed")
	}
	return head
}

// change starts from the base again, makes a change, and leaves the workspace as a developer or a job's earlier steps would.
func (p *project) change(planted string) {
	p.repo.Git("switch", "--quiet", "--discard-changes", "--force-create", branch, "main")
	if p.has(viaSubmodule) {
		p.repo.Git("-C", submodulePath, "checkout", "--quiet", "--detach", p.repo.Git("rev-parse", "main:"+submodulePath))
	}
	head := p.edit(planted)
	p.writeProgram(head)
	p.repo.Write(files{"NOTES": "No change is empty.\n"})

	p.workspace = p.repo.Dir
	switch p.place {
	case "committed":
		p.repo.Commit(nil)
	case "staged":
		p.repo.Git("add", "--all")
		// What is not staged must not count, whether it mends the code or breaks it.
		p.write(modulePaths[viaCode], pick(p.random, head.exports[viaCode], p.base.exports[viaCode], ""))
	case "workflow":
		p.repo.Commit(nil)
		p.openPull()
	}

	if p.has(viaDependency) {
		p.installDependency()
	}
	for _, module := range []string{viaGenerated, viaBuild} {
		if p.has(module) {
			p.leaveBuilt(module, head)
		}
	}
	if p.strayFile {
		p.write(".env", "DEBUG=1\n")
	}
}

func (p *project) openPull() {
	p.gh = githubtest.New(p.t, p.repo)
	p.pull = p.gh.OpenPull(branch)
	p.startJob()
	p.git("remote", "add", "origin", "file://"+p.repo.Dir)
	if p.has(viaSubmodule) {
		p.git("-c", "protocol.file.allow=always", "submodule", "update", "--init", "--depth=1")
	}
}

// leaveBuilt writes what an earlier build has left of a module.
func (p *project) leaveBuilt(module string, head program) {
	path := filepath.Join(p.workspace, modulePaths[module])
	err := os.RemoveAll(filepath.Dir(path))
	switch {
	case err != nil:
	case p.built == "change":
		writeFile(p.t, path, head.exports[module])
	case p.built == "base":
		writeFile(p.t, path, p.base.exports[module])
		err = os.Chtimes(path, time.Time{}, time.Now().Add(-time.Hour))
	}
	if err != nil {
		p.t.Fatal(err)
	}
}

func (p *project) installDependency() {
	cmd := exec.CommandContext(p.t.Context(), filepath.Join(p.bin, "unpack"))
	cmd.Dir = p.workspace
	if out, err := cmd.CombinedOutput(); err != nil {
		p.t.Fatalf("cannot install: %v: %s", err, out)
	}
}

// runVerdict is how one run of hunkgate ended, and how often it started the analyser.
type runVerdict struct {
	exit, analyses int
	log            string
}

// run runs hunkgate on the current change.
func (p *project) run(flags ...string) runVerdict {
	tally := filepath.Join(p.machine, "analyses")
	writeFile(p.t, tally, "")
	p.env = map[string]string{"PATH": p.bin + ":" + os.Getenv("PATH"), "ANALYSES": tally, "INSTALLER": p.installer}

	var v runVerdict
	if p.place == "workflow" {
		p.command = []string{"run", "--publish"}
		r := p.world.run(nil, flags...)
		v.exit, v.log = r.exit, r.log
	} else {
		v.exit, v.log = p.runLocally(flags)
	}
	v.analyses = len(readFile(p.t, tally))
	return v
}

func (p *project) runLocally(flags []string) (exit int, log string) {
	which := "--base=main"
	if p.place == "staged" {
		which = "--staged"
	}
	env := []string{"HOME=" + p.machine}
	for name, value := range p.env {
		env = append(env, name+"="+value)
	}
	var out syncBuffer
	exit = cli.Run(p.t.Context(), cli.Process{
		Args: append([]string{"run", which}, flags...), Env: env, Dir: p.workspace,
		Stdin: strings.NewReader(""), Stdout: &out, Stderr: &out,
	})
	return exit, out.String()
}
