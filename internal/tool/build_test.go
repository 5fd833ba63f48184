package tool

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/hunkgate/hunkgate/internal/plain/lazy"
)

func TestEveryBuilderIsValid(t *testing.T) {
	for _, b := range builders() {
		if b.Title == "" || b.Commands == nil {
			t.Errorf("%s needs a title and commands", b.name)
		}
		canSkip := b.SkipsSilently || b.QuietOptions != nil || b.Signs != nil || b.Skipped != nil || b.Replayed != nil
		if canSkip && !strings.Contains(b.Rebuild.Advice, "{command}") {
			t.Errorf("%s lacks the advice to rebuild", b.name)
		}
		if (b.Stops != nil || b.Wraps != nil) && !strings.Contains(b.Continue.Advice, "{command}") {
			t.Errorf("%s lacks the advice to continue", b.name)
		}
		for _, name := range b.Wraps {
			if !slices.ContainsFunc(builders(), func(other *builder) bool { return other.name == name }) {
				t.Errorf("%s wraps %q, which is no entry", b.name, name)
			}
		}
	}
	if err := lazy.CheckAll(); err != nil {
		t.Error(err)
	}
}

// inspect reads a log in testdata. They are from GNU make 4.3, CMake 4, Ninja 1.13, Gradle 9.3, Maven 3.8, .NET 10,
// Turborepo 2.11 and Nx 24.1.
func inspect(t *testing.T, command, log string) Build {
	t.Helper()
	output, err := os.Open("testdata/" + log + ".log")
	if err != nil {
		t.Fatal(err)
	}
	defer output.Close()
	build, err := InspectBuild(command, output)
	if err != nil {
		t.Fatal(err)
	}
	return build
}

// fits reports whether a text has the wanted part, or is empty if none is wanted.
func fits(text, want string) bool {
	return strings.Contains(text, want) && (text == "") == (want == "")
}

func TestStoppedBuilds(t *testing.T) {
	for _, tc := range []struct{ log, command, line, remedy string }{
		{"make-stopped", "make", "a.o] Error 1", "add -k to its command"},
		{"make-stopped", "npm run build", "a.o] Error 1", "add -k to the command that starts make"},
		{"make-stopped", "make -k clean && make", "a.o] Error 1", "-k"},
		{log: "make-continued", command: "make -k"},
		{log: "make-continued", command: "./build.sh"},
		{log: "make-lint", command: "make lint"},
		{log: "npm-lint", command: "npm run lint"},
		{"cmake-stopped", "cmake --build m", "a.c.o] Error 1", `"-- -k" for make`},
		{log: "cmake-continued", command: "cmake --build m -- -k"},
		{"ninja-stopped", "ninja -C n", "subcommand failed", "add -k 0 to its command"},
		{"ninja-stopped", "meson compile -C n", "subcommand failed", "--ninja-args=-k0"},
		{log: "ninja-continued", command: "cmake --build n -- -k 0"},
		{"gradle-stopped", "./gradlew classes", "':core:compileJava'", "add --continue to its command"},
		{log: "gradle-continued", command: "./gradlew classes --continue"},
		{log: "gradle-single", command: "./gradlew classes"},
		{"maven-stopped", "mvn compile", "app ....", "add --fail-never to its command"},
		{"maven-quiet", "./mvnw -q compile", "-rf :app", "--fail-never"},
		{log: "maven-continued", command: "./build.sh"},
		{log: "maven-single", command: "mvn compile"},
		{"turbo-stopped", "npx turbo run lint", "core#lint", "add --continue to its command"},
		{"turbo-stopped-grouped", "npm run lint", "core#lint", "starts Turborepo"},
		{"turbo-killed", "turbo run lint", "core#lint", "--continue"},
		{log: "turbo-continued", command: "npm run lint"},
		{log: "turbo-last-failed", command: "turbo run lint"},
		{log: "turbo-last-failed-grouped", command: "turbo run lint"},
		{"nx-stopped", "npx nx run-many -t lint", "Tasks not run", "dependsOn"},
	} {
		if got := inspect(t, tc.command, tc.log); !fits(got.Stopped, tc.line) || !fits(got.Continue, tc.remedy) {
			t.Errorf("%+v: got %+v", tc, got)
		}
	}
}

func TestSkippedWork(t *testing.T) {
	for _, tc := range []struct {
		log, command        string
		maySkip, isReplayed bool
		line, remedy        string
	}{
		{log: "make-skipped", command: "make", maySkip: true, line: "is up to date", remedy: "add -B to its command"},
		{log: "make-skipped", command: "npm run build", line: "is up to date", remedy: "starts make"},
		{log: "make-skipped", command: "make -B"},
		{log: "npm-lint", command: "npm run lint"},
		{log: "cmake-skipped", command: "cmake --build m", maySkip: true, remedy: "--clean-first"},
		{log: "cmake-skipped", command: "./build.sh", maySkip: true, remedy: "starts CMake"},
		{log: "ninja-skipped", command: "cmake --build n", maySkip: true, line: "no work to do", remedy: "--clean-first"},
		{log: "ninja-partial", command: "./build.sh", maySkip: true, remedy: "ninja -t clean"},
		{log: "gradle-skipped", command: "gradle classes", maySkip: true, line: "2 up-to-date", remedy: "--rerun-tasks"},
		{log: "gradle-incremental", command: "npm run build", maySkip: true, remedy: "--rerun-tasks"},
		{log: "gradle-cached", command: "gradle classes", maySkip: true, isReplayed: true, line: "FROM-CACHE", remedy: "--rerun-tasks"},
		{log: "gradle-rerun", command: "gradle classes --rerun-tasks"},
		{log: "maven-skipped", command: "mvn compile", line: "Nothing to compile", remedy: "clean"},
		{log: "maven-single", command: "mvn compile"},
		{log: "dotnet-skipped", command: "./build.sh", maySkip: true, remedy: "-t:Rebuild"},
		{log: "dotnet-rebuild", command: "dotnet build -t:Rebuild"},
		{log: "turbo-replaying", command: "turbo run lint"},
		{log: "turbo-suppressing", command: "turbo run lint", isReplayed: true, line: "suppressing logs", remedy: "--force"},
		{log: "nx-cached", command: "nx run-many -t lint", isReplayed: true, line: "core:lint", remedy: "--output-style=static"},
		{log: "nx-cached-static", command: "nx run-many -t lint --output-style=static"},
	} {
		got := inspect(t, tc.command, tc.log)
		if got.MaySkip != tc.maySkip || (got.Replayed != "") != tc.isReplayed || !fits(got.Skipped, tc.line) || !fits(got.Rebuild, tc.remedy) {
			t.Errorf("%+v: got %+v", tc, got)
		}
	}
}

func TestCommandsThatMaySkip(t *testing.T) {
	for want, commands := range map[bool][]string{
		true: {
			"make", "make -CBuild", "make -B a && make b", "make clean && make", `cd src && "/usr/bin/make" -j"$(nproc)" 2>&1 | tee log`,
			"bear -- make", "bash -ec 'cd src; make all'", "for d in a b; do make -C $d; done", "make 'unclosed",
			"cmake -B b && cmake --build b", "ninja && ninja -t clean", "mvn -q compile", `.\gradlew.bat check`, "dotnet build", "MSBuild.exe a.sln",
		},
		false: {
			"", "make -kB", "make --always-make", "echo make", "eslint . # not make", "ruff check ninja", "cmake -G Ninja .",
			"cmake --build b --clean-first", "ninja -t clean && ninja", "mvn compile", "mvn -q clean compile", "dotnet format",
			"dotnet build --no-incremental", "msbuild '/t:Clean;Rebuild'", "npm run lint", "turbo run lint",
		},
	} {
		for _, command := range commands {
			if got, err := InspectBuild(command, strings.NewReader("")); got.MaySkip != want || err != nil {
				t.Errorf("%q: got %+v, %v", command, got, err)
			}
		}
	}
}

func TestInspectBuildReadsAnyOutput(t *testing.T) {
	const line = "ninja: no work to do."
	output := strings.Repeat("x", 1<<20) + "\n50%\r\x1b[1m" + line + "\x1b[0m\r\n"
	if got, err := InspectBuild("", strings.NewReader(output)); got.Skipped != line || err != nil {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := InspectBuild("", iotest.ErrReader(os.ErrClosed)); !errors.Is(err, os.ErrClosed) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkInspectBuild(b *testing.B) {
	output := strings.Repeat("src/shop/price.c:120:22: warning: unused variable 'total' [-Wunused-variable]\n", 10_000)
	b.SetBytes(int64(len(output)))
	for b.Loop() {
		if _, err := InspectBuild("make", strings.NewReader(output)); err != nil {
			b.Fatal(err)
		}
	}
}
