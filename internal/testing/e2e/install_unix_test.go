//go:build unix

package e2e

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/hunkgate/hunkgate/internal/testing/gittest"
)

const (
	linuxArchive = "hunkgate_1.2.3_linux_amd64.tar.gz"
	downloadPath = "/acme/gate/releases/download"
)

// release is the actions' repository as the runner unpacks it, with a server for its archives.
type release struct {
	t         *testing.T
	dir, url  string
	downloads fstest.MapFS
}

// newRelease publishes a program under each archive name. Its source is a stand-in that prints "built".
func newRelease(t *testing.T, program string, archives ...string) *release {
	needPrograms(t, "bash", "curl", "tar", "gzip")
	if _, err := exec.LookPath("sha256sum"); err != nil {
		needPrograms(t, "shasum")
	}
	r := &release{t: t, dir: filepath.Join(t.TempDir(), "the action"), downloads: fstest.MapFS{}}
	server := httptest.NewServer(http.StripPrefix(downloadPath+"/v1.2.3", http.FileServerFS(r.downloads)))
	t.Cleanup(server.Close)
	r.url = server.URL + downloadPath

	manifest := "version v1.2.3\ndownloads " + r.url + "\nbuilt-from abc\nparent abc\n"
	for _, name := range archives {
		r.downloads[name] = &fstest.MapFile{Data: pack(t, name, program)}
		manifest += fmt.Sprintf("%s %x\n", name, sha256.Sum256(r.downloads[name].Data))
	}
	r.write("release.txt", manifest)
	r.write("go.mod", "module example.com/hunkgate\n\ngo 1.21\n")
	r.write("main.go", "package main\n\nfunc main() { println(`built`) }\n")
	for _, name := range []string{"scripts/install", "run/action.yml", "setup/action.yml"} {
		r.write(name, readFile(t, "../../../"+name))
	}
	return r
}

func needPrograms(t *testing.T, names ...string) {
	for _, name := range names {
		if _, err := exec.LookPath(name); err != nil {
			t.Skip(err)
		}
	}
}

func pack(t *testing.T, name, program string) []byte {
	var b bytes.Buffer
	var err error
	file := &fstest.MapFile{Data: []byte(program), Mode: 0o755}
	if strings.HasSuffix(name, ".zip") {
		z := zip.NewWriter(&b)
		err = cmp.Or(z.AddFS(fstest.MapFS{"hunkgate.exe": file}), z.Close())
	} else {
		gz, _ := gzip.NewWriterLevel(&b, gzip.NoCompression)
		tw := tar.NewWriter(gz)
		err = cmp.Or(tw.AddFS(fstest.MapFS{"hunkgate": file}), tw.Close(), gz.Close())
	}
	if err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func (r *release) write(name, text string) { writeFile(r.t, filepath.Join(r.dir, name), text) }

func (r *release) editManifest(from, to string) {
	r.write("release.txt", strings.Replace(readFile(r.t, filepath.Join(r.dir, "release.txt")), from, to, 1))
}

// install runs the script, and returns its log. It must install the program for exit 0, and leave no file otherwise.
func (r *release) install(wantExit int, env ...string) string {
	r.t.Helper()
	temp := filepath.Join(r.t.TempDir(), "runner temp")
	if err := os.Mkdir(temp, 0o755); err != nil {
		r.t.Fatal(err)
	}
	var folder, log strings.Builder
	cmd := exec.Command("bash", filepath.Join(r.dir, "scripts/install"))
	cmd.Env = append(os.Environ(), "RUNNER_TEMP="+temp, "RUNNER_OS=Linux", "RUNNER_ARCH=X64", "HUNKGATE_DOWNLOAD_URL=", "no_proxy=127.0.0.1")
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = temp, append(cmd.Env, env...), &folder, &log
	if err := cmd.Run(); cmd.ProcessState.ExitCode() != wantExit {
		r.t.Fatalf("want exit %d, got %v:\n%s", wantExit, err, &log)
	}
	var want []string
	if wantExit == 0 {
		want = []string{strings.TrimSuffix(folder.String(), "\n") + "/hunkgate"}
	}
	left, _ := filepath.Glob(filepath.Join(temp, "*", "*"))
	equal(r.t, "the installed files", left, want)
	return log.String()
}

// pathWith returns a PATH that has the script's basic tools and those named, but no others.
func pathWith(t *testing.T, names ...string) string {
	dir := t.TempDir()
	for _, name := range append(names, "dirname", "mktemp", "rm", "tar", "gzip") {
		needPrograms(t, name)
		program, _ := exec.LookPath(name)
		if err := os.Symlink(program, filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	return "PATH=" + dir
}

const downloaded = "#!/bin/sh\necho downloaded\n"

func TestInstallDownloadsThePlatformsArchive(t *testing.T) {
	t.Parallel()
	equal(t, "Linux", newRelease(t, downloaded, linuxArchive).install(0), "downloaded\n")
	t.Run("macOS has shasum", func(t *testing.T) {
		r := newRelease(t, downloaded, "hunkgate_1.2.3_darwin_arm64.tar.gz")
		equal(t, "the log", r.install(0, "RUNNER_OS=macOS", "RUNNER_ARCH=ARM64", pathWith(t, "curl", "shasum")), "downloaded\n")
	})
	t.Run("from a mirror", func(t *testing.T) {
		r := newRelease(t, downloaded, linuxArchive)
		r.editManifest(downloadPath, "/gone")
		contains(t, "the log", r.install(2), "could not be downloaded", "HUNKGATE_DOWNLOAD_URL")
		equal(t, "the log", r.install(0, "HUNKGATE_DOWNLOAD_URL="+r.url+"/"), "downloaded\n")
	})
	t.Run("Windows has a zip file", func(t *testing.T) {
		needPrograms(t, "unzip")
		r := newRelease(t, downloaded, "hunkgate_1.2.3_windows_amd64.zip")
		// Git's bash finds hunkgate.exe under the name hunkgate. Here, unzip must be followed by a rename.
		r.write("bashrc", `unzip() { command unzip "$@" && mv hunkgate.exe hunkgate; }`)
		equal(t, "the log", r.install(0, "RUNNER_OS=Windows", "BASH_ENV="+filepath.Join(r.dir, "bashrc")), "downloaded\n")
	})
}

func TestInstallRefusesOtherArchives(t *testing.T) {
	t.Parallel()
	good := pack(t, linuxArchive, downloaded)
	for name, data := range map[string][]byte{"empty": nil, "cut short": good[:len(good)-4], "replaced": pack(t, linuxArchive, downloaded+"echo more\n")} {
		t.Run(name, func(t *testing.T) {
			r := newRelease(t, downloaded, linuxArchive)
			r.downloads[linuxArchive].Data = data
			contains(t, "the log", r.install(2), "::error ", "damaged or replaced")
		})
	}
}

func TestInstallNamesAMissingTool(t *testing.T) {
	t.Parallel()
	r := newRelease(t, downloaded, linuxArchive)
	contains(t, "the log", r.install(2, pathWith(t)), "has no curl")
	contains(t, "the log", r.install(2, pathWith(t), "RUNNER_ARCH=ARM"), "no archive for Linux on ARM", "has no Go", "actions/setup-go")
}

func TestInstallBuildsAnyOtherCommit(t *testing.T) {
	t.Parallel()
	r := newRelease(t, downloaded, linuxArchive)
	r.editManifest("parent abc", "parent def")
	contains(t, "on top of a release", r.install(0), "not a release", "\nbuilt\n")

	if err := os.Remove(filepath.Join(r.dir, "release.txt")); err != nil {
		t.Fatal(err)
	}
	job := t.TempDir()
	writeFile(t, filepath.Join(job, "go.work"), "go 1.21\nuse ./missing\n")
	writeFile(t, filepath.Join(job, "env"), "GOFLAGS=-mod=vendor -race\nGOARCH=wasm\n")
	contains(t, "with the job's Go settings", r.install(0, "GOWORK="+job+"/go.work", "GOENV="+job+"/env", "GOOS=js", "GO111MODULE=off"), "\nbuilt\n")

	r.write("main.go", "package")
	contains(t, "the log", r.install(2), "The build failed")
}

func TestInstallTellsAReleaseInAClone(t *testing.T) {
	t.Parallel()
	r, clone := newRelease(t, downloaded, linuxArchive), gittest.New(t)
	if err := os.CopyFS(clone.Dir, os.DirFS(r.dir)); err != nil {
		t.Fatal(err)
	}
	r.dir = clone.Dir
	r.editManifest("built-from abc\nparent abc", "built-from "+clone.Commit(files{"a": "source"})+"\nparent $Format:%P$")
	clone.Commit(files{"a": "release"})
	equal(t, "at the release", r.install(0), "downloaded\n")
	clone.Commit(files{"a": "later"})
	contains(t, "after the release", r.install(0), "\nbuilt\n")
}
