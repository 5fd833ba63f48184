//go:build unix

package e2e

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
)

// TestRunOracle is TestOracle for hunkgate run, where an error can also arrive through what the analyser reads besides the code.
// To repeat seed 123 alone, pass -run 'TestRunOracle/seed/^123$' -oracle.seeds=123.
func TestRunOracle(t *testing.T) {
	t.Parallel()
	counts := runCounts{exits: map[string][3]int{}, analyses: map[string][]int{}}
	eachSeed(t, 1, func(t *testing.T, seed int, random *rand.Rand) {
		s := chooseRunSetUp(random)
		t.Cleanup(func() {
			if t.Failed() {
				t.Logf("seed %d: %+v", seed, s)
			}
		})
		p := newProject(t, random, s)
		if s.earlierRun == "other change" {
			p.change(pick(random, append([]string{""}, s.channels...)...))
			p.judge("fail")
		}
		p.change(s.planted)
		if s.earlierRun == "same change" {
			p.judge(s.undecided)
		}
		v := p.judge(s.undecided)
		counts.add(s, v)
		if s.planted == "" && v.exit == broken {
			p.judge("")
		}
	})
	t.Log(&counts)
}

// TestRunOracleSeesABorrowingBase shows that the oracle's errors are ones that a base with the change's ignored files would excuse.
func TestRunOracleSeesABorrowingBase(t *testing.T) {
	t.Parallel()
	for _, channel := range []string{viaDependency, viaGenerated, viaBuild} {
		t.Run(channel, func(t *testing.T) {
			t.Parallel()
			p := newProject(t, rand.New(rand.NewPCG(1, 1)), runSetUp{
				channels: []string{viaCode, channel}, place: "committed", installer: "npm", built: "change", style: "plain", blind: "module",
			})
			p.change(channel)
			equal(t, "the exit code with everything shared", p.run("--undecided=fail", "--share=**").exit, passed)
			p.judge("fail")
		})
	}
}

// runSetUp holds the choices of one seed.
type runSetUp struct {
	// channels are those that the project has. Planted is the one through which the change adds an error, or "".
	channels []string
	planted  string
	// place is where the change is when hunkgate runs.
	place string
	// undecided is the value of that option, or "" for its default.
	undecided string
	prepare   bool
	// installer is what can install the base's dependencies: npm, the option install, or nothing.
	installer string
	// built is the side from which the work tree's generated code and build output were made, or "" if it has none.
	built string
	// strayFile is set if there is a loose file that the analyser does not read.
	strayFile   bool
	oldFindings bool
	// earlierRun is what has filled the cache, if anything.
	earlierRun string
	// style and blind are the arguments of the analyser.
	style, blind string
}

func chooseRunSetUp(random *rand.Rand) runSetUp {
	s := runSetUp{
		channels:    []string{viaCode},
		place:       pick(random, "committed", "uncommitted", "staged", "staged", "workflow", "workflow"),
		undecided:   "fail",
		prepare:     random.IntN(2) == 0,
		installer:   pick(random, "npm", "npm", "option"),
		built:       "change",
		strayFile:   random.IntN(3) == 0,
		oldFindings: random.IntN(3) > 0,
		earlierRun:  pick(random, "", "", "same change", "other change"),
		style:       pick(random, "tsc", "plain"),
		blind:       pick(random, "module", "file", "program"),
	}
	if random.IntN(2) == 0 {
		s.planted = pick(random, viaCode, viaDependency, viaGenerated, viaBuild, viaSubmodule)
	} else if random.IntN(4) == 0 {
		s.undecided = ""
	}
	for _, channel := range []string{viaDependency, viaGenerated, viaBuild, viaSubmodule} {
		if random.IntN(2) == 0 || channel == s.planted {
			s.channels = append(s.channels, channel)
		}
	}
	if s.prepare {
		s.built = pick(random, "", "base", "change")
	} else if random.IntN(4) == 0 {
		s.installer = "nothing" // this leaves findings undecided, which prepare cannot help
	}
	if s.place == "workflow" && s.earlierRun == "other change" {
		s.earlierRun = "" // a job keeps no cache
	}
	return s
}

// judge runs hunkgate with a value of the option undecided, and checks its exit code against what the change really does.
func (p *project) judge(undecided string) runVerdict {
	p.t.Helper()
	var flags []string
	if undecided != "" {
		flags = append(flags, "--undecided="+undecided)
	}
	v := p.run(flags...)
	var fault string
	switch {
	case p.hasError && v.exit == passed:
		fault = "false green"
	case !p.hasError && v.exit == failed:
		fault = "false red"
	case v.exit == broken && p.prepare:
		fault = "no verdict in spite of prepare"
	case v.exit == broken && undecided == "":
		fault = "a harmless change does not pass by default"
	case v.exit == broken && !strings.Contains(v.log, "could not be judged"):
		fault = "no verdict, and not for undecided findings"
	default:
		return v
	}
	p.t.Errorf("%s, after the edits %q:\n%s", fault, p.edits, v.log)
	return v
}

// runCounts tallies the verdicts of all seeds.
type runCounts struct {
	mu sync.Mutex
	// exits counts each kind of change by its exit code.
	exits map[string][3]int
	// analyses counts each kind of run by how often the analyser ran, on both sides together.
	analyses map[string][]int
}

func (c *runCounts) add(s runSetUp, v runVerdict) {
	c.mu.Lock()
	defer c.mu.Unlock()
	change, prepare, cache := "planted", "without prepare", "cold cache"
	if s.undecided == "" {
		change = "clean by default"
	} else if s.planted == "" {
		change = "clean"
	}
	if s.prepare {
		prepare = "with prepare"
	}
	if s.earlierRun != "" && s.place != "workflow" {
		cache = "cache of the " + s.earlierRun
	}

	exits := c.exits[change+", "+prepare]
	exits[v.exit]++
	c.exits[change+", "+prepare] = exits

	analyses := c.analyses[cache+", "+prepare]
	for len(analyses) <= v.analyses {
		analyses = append(analyses, 0)
	}
	analyses[v.analyses]++
	c.analyses[cache+", "+prepare] = analyses
}

func (c *runCounts) String() string {
	var b strings.Builder
	b.WriteString("seeds with exit code 0, 1 and 2:\n")
	for _, kind := range slices.Sorted(maps.Keys(c.exits)) {
		fmt.Fprintf(&b, "  %s: %v\n", kind, c.exits[kind])
	}
	b.WriteString("seeds with 0, 1, 2 and so on analyses, the head's included:\n")
	for _, kind := range slices.Sorted(maps.Keys(c.analyses)) {
		fmt.Fprintf(&b, "  %s: %v\n", kind, c.analyses[kind])
	}
	return b.String()
}
