package analyse

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/analyse/tree"
	"github.com/hunkgate/hunkgate/internal/input"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/problem"
	"github.com/hunkgate/hunkgate/internal/repo"
	"github.com/hunkgate/hunkgate/internal/tool"
)

// inspectBuild returns what a job's command and output show about a build tool.
func (j *job) inspectBuild() (tool.Build, error) {
	var streams []io.Reader
	for _, out := range j.outputs {
		for _, stream := range []stored{out.Stdout, out.Stderr} {
			if stream == "" {
				continue
			}
			file, err := os.Open(string(stream))
			if err != nil {
				return tool.Build{}, lostOutput(j.Name, err)
			}
			defer file.Close()
			streams = append(streams, file, strings.NewReader("\n"))
		}
	}
	build, err := tool.InspectBuild(j.Run, io.MultiReader(streams...))
	if err != nil {
		return build, lostOutput(j.Name, err)
	}
	return build, nil
}

// completeBuild makes sure that a build tool has analysed all of the head. If it may have found work up to date, its
// outputs are replaced by those from a made tree.
func (r *Runner) completeBuild(ctx context.Context, s *repo.Subject, j *job) error {
	if len(j.outputs) == 0 || j.Engine != "" {
		return nil
	}
	build, err := j.inspectBuild()
	if err != nil {
		return err
	}
	j.builds = build.Used
	doubt := ""
	if build.Used && r.Staged != nil && r.hasBoundFolder(j) {
		doubt = "has a build folder that leads back to the work tree"
	} else if build.Skipped != "" || build.MaySkip && (r.mayHaveBuilt() || j.outsideBuildFolder() != "") {
		again, err := r.runOnCopyOfHead(ctx, s, j)
		if err != nil {
			return err
		}
		doubt = "may have skipped work as up to date"
		if build.Skipped != "" {
			doubt = fmt.Sprintf("skipped work as up to date (%s)", plain.Cut(plain.Line(build.Skipped), 120))
		}
		if rebuilt, isWhole := r.wholeBuild(ctx, s, j, again); isWhole {
			j.outputs, build, doubt = again.outputs, rebuilt, ""
		}
	}
	if doubt != "" {
		r.Problems = append(r.Problems, problem.Problem{
			Kind:   problem.Undecided,
			Text:   j.Name + " " + maskSecrets(doubt, j.env) + ", and a fresh copy of the repository gave no whole result",
			Remedy: r.rebuildRemedy(j, build),
		})
	}
	if build.Stopped != "" {
		r.Problems = append(r.Problems, problem.Problem{
			Kind:   problem.Incomplete,
			Text:   fmt.Sprintf("%s stopped at an error and left the rest unanalysed (%s)", j.Name, maskSecrets(plain.Cut(plain.Line(build.Stopped), 120), j.env)),
			Remedy: build.Continue,
		})
	}
	return nil
}

func (r *Runner) rebuildRemedy(j *job, build tool.Build) string {
	const configure = "set prepare to the command that configures the build, in a folder inside the repository"
	// Redoing the work would not help the base, which cannot use such a folder either.
	if build.Rebuild == "" || r.Workspace == nil && r.hasBoundFolder(j) {
		return configure
	}
	return build.Rebuild
}

// hasBoundFolder reports whether a job may use a build folder that is tied to the work tree, inside the repository or outside.
func (r *Runner) hasBoundFolder(j *job) bool {
	return j.outsideBuildFolder() != "" || slices.ContainsFunc(r.stock.Loose, r.isBound)
}

func (r *Runner) isBound(name string) bool { return isBound(r.git.Root, name) }

// mayHaveBuilt reports whether an earlier build can have left anything behind.
func (r *Runner) mayHaveBuilt() bool {
	isSet := func(name string) bool { return getenv(r.Env, name) != "" }
	untracked := len(r.stock.Loose) + len(r.stock.Caches) + len(r.added)
	return r.git == nil || untracked > 0 || slices.ContainsFunc(tool.Footprints().BuildFolderVariables, isSet)
}

// wholeBuild reports whether a job's second run has done all its work, and all that the first did.
func (r *Runner) wholeBuild(ctx context.Context, s *repo.Subject, first, again *job) (tool.Build, bool) {
	before, errFirst := first.read(ctx, r.trialReader(), s.Workspace.Root)
	after, errAgain := again.read(ctx, r.trialReader(), s.Workspace.Root)
	if errFirst != nil || errAgain != nil || hasMore(countWordings(before), countWordings(after)) {
		return tool.Build{}, false
	}
	// A copy that lacks a program fails without a diagnostic, although some of its output may be read as findings.
	if again.worstOutput().Code > first.worstOutput().Code && countOnLines(after) == countOnLines(before) {
		return tool.Build{}, false
	}
	build, err := again.inspectBuild()
	// Even a fresh build has targets with nothing to do, so such a line counts only if prepare may have built them.
	return build, err == nil && build.Replayed == "" && (build.Skipped == "" || again.prepare == "")
}

func countOnLines(reports []*input.Report) (count int) {
	for _, r := range reports {
		for _, f := range r.Findings {
			if f.Line > 0 {
				count++
			}
		}
	}
	return count
}

// runOnCopyOfHead runs a job of the head again, in a tree whose tracked files are newer than all build output.
func (r *Runner) runOnCopyOfHead(ctx context.Context, s *repo.Subject, head *job) (*job, error) {
	j := &job{entry: head.entry, scratch: head.scratch, files: head.files, inWorkflow: head.inWorkflow}
	j.setup = setup{dependencies: r.stock.Dependencies, shared: r.stock.Loose, builds: true, prepare: j.prepareCommand()}
	if j.prepare != "" {
		j.setup.shared, _ = j.divide(s.Workspace.Root, r.stock.Loose)
	}
	if r.git == nil {
		j.err = errNoRepository
		return j, nil
	}
	id, err := r.git.Resolve(ctx, "HEAD")
	var commit *tree.Commit
	if err == nil {
		commit, err = tree.Obtain(ctx, r.git, id, r.Scratch, repo.Credentials{})
	}
	if err != nil {
		return j, failAll(ctx, []*job{j}, err)
	}
	return j, r.runInTree(ctx, s, tree.Contents{Commit: commit, Edits: true, Added: r.added}, []*job{j}, " in a fresh copy")
}
