package e2e

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
)

var oracleSeeds = flag.Int("oracle.seeds", 40, "how many set-ups TestOracle tries")

// maxRefusedPercent bounds exit code 2 among the set-ups in which the analyser saw the change.
const maxRefusedPercent = 5

// TestOracle judges random set-ups whose right verdict is known, because the test decides whether the change adds an error.
// To repeat seed 123 alone, pass -run 'TestOracle/seed/^123$' -oracle.seeds=123.
func TestOracle(t *testing.T) {
	t.Parallel()
	var counts oracleCounts
	eachSeed(t, 0, func(t *testing.T, seed int, random *rand.Rand) {
		s := chooseSetUp(random)
		t.Cleanup(func() {
			if t.Failed() {
				t.Logf("seed %d: %+v", seed, s)
			}
		})
		r := newTrial(t, random, s).run()
		counts.add(seed, s, r)
		switch {
		case s.planted && r.exit == passed:
			t.Errorf("false green:\n%s", r.log)
		case !s.planted && r.exit == failed:
			t.Errorf("false red:\n%s", r.log)
		}
	})
	t.Log(&counts)
	if counts.analysed >= 100/maxRefusedPercent && len(counts.refusals)*100 > counts.analysed*maxRefusedPercent {
		t.Errorf("more than %d%% of the analysed changes were refused", maxRefusedPercent)
	}
}

// setUp holds the choices of one seed.
type setUp struct {
	// planted is set when the change adds an error.
	planted bool
	event   string
	// revision is what the job checks out, and layout how.
	revision, layout string
	// movement is what has happened on the base branch since the change left it.
	movement    string
	earlierStep string
	spelling    string
	format      string
	baseline    string
}

func chooseSetUp(random *rand.Rand) setUp {
	s := setUp{
		planted: random.IntN(2) == 0,
		event: pick(random, "pull_request", "pull_request", "pull_request", "pull_request_target", "workflow_run", "issue_comment",
			"merge_group", "push to the branch", "push to main"),
		layout:      pick(random, "shallow", "shallow", "full", "no .git", "sparse", "under path", "inside another", "UTF-16", "nothing", "only .github"),
		movement:    pick(random, "none", "lines above", "findings added", "findings fixed", "all"),
		earlierStep: pick(random, "none", "none", "header", "indent", "move"),
		spelling:    pickKey(random, pathSpellings),
		format:      pickKey(random, reportWriters),
		baseline:    pick(random, "none", "file", "base report", "snapshot"),
	}
	switch s.event {
	case "pull_request":
		s.revision = pick(random, "merge", "merge", "head", "older merge", "newer merge")
	case "pull_request_target", "issue_comment", "workflow_run":
		s.revision = pick(random, "base", "head", "head", "merge", "older merge", "newer merge")
	default:
		s.revision = "head"
	}
	if s.event == "workflow_run" {
		// The action reads no text from such a job's workspace. TestWorkflowRunCannotFollowAnEarlierStep shows that it does not pass.
		s.earlierStep = "none"
	}
	if s.layout == "no .git" && s.revision == "older merge" && s.event != "pull_request" {
		s.revision = "merge" // nothing names the older one any more, so the action cannot compare the files with it
	}
	if s.fromAnotherJob() {
		// Nothing in this job can tell what the other one did to its files, so it must have analysed the documented revision as it is.
		s.earlierStep = "none"
		if s.event == "pull_request" {
			s.revision = "merge"
		} else if s.revision != "base" {
			s.revision = "head"
		}
	}
	return s
}

// fromAnotherJob reports whether the analyser ran in another job, and this one only downloaded its report.
func (s setUp) fromAnotherJob() bool {
	return s.layout == "nothing" || s.layout == "only .github" || s.event == "workflow_run" && s.revision == "base"
}

func (s setUp) analysesTheChange() bool { return s.revision != "base" || s.fromAnotherJob() }

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func pickKey[T any](random *rand.Rand, choices map[string]T) string {
	return pick(random, slices.Sorted(maps.Keys(choices))...)
}

// oracleCounts tallies the verdicts of all seeds.
type oracleCounts struct {
	mu sync.Mutex
	// planted and clean count the set-ups by their exit code.
	planted, clean [3]int
	// analysed counts those in which the analyser saw the change, and refusals describes the ones among them that exited 2.
	analysed int
	refusals []string
}

func (c *oracleCounts) add(seed int, s setUp, r *result) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if s.planted {
		c.planted[r.exit]++
	} else {
		c.clean[r.exit]++
	}
	if !s.analysesTheChange() {
		return
	}
	if c.analysed++; r.exit == broken {
		c.refusals = append(c.refusals, fmt.Sprintf("refused seed %d: %+v: %s", seed, s, strings.Join(r.messages("error"), " ")))
	}
}

func (c *oracleCounts) String() string {
	return fmt.Sprintf("exit codes 0, 1 and 2: %v with a planted error, %v without; %d of %d analysed changes refused\n%s",
		c.planted, c.clean, len(c.refusals), c.analysed, strings.Join(c.refusals, "\n"))
}

// eachSeed runs a test for each seed in parallel, and returns when all have ended. Stream keeps two oracles from making the same choices.
func eachSeed(t *testing.T, stream uint64, test func(t *testing.T, seed int, random *rand.Rand)) {
	t.Helper()
	t.Run("seed", func(t *testing.T) {
		for seed := 1; seed <= *oracleSeeds; seed++ {
			t.Run(strconv.Itoa(seed), func(t *testing.T) {
				t.Parallel()
				test(t, seed, rand.New(rand.NewPCG(uint64(seed), stream)))
			})
		}
	})
}
