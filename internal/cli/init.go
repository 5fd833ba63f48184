package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hunkgate/hunkgate/internal/adopt"
	"github.com/hunkgate/hunkgate/internal/cli/settings"
	"github.com/hunkgate/hunkgate/internal/plain"
	"github.com/hunkgate/hunkgate/internal/repo"
)

const nothingFound = `Found no analyser to run, so nothing was written. Configure one and run hunkgate init again.
Or try any analyser with no set-up:

  hunkgate run -- make lint

To keep that command, put it in .hunkgate.yml, and run hunkgate init again for the workflow:

  tools:
    lint:
      run: make lint
`

func initCommand(p Process) *cobra.Command {
	return &cobra.Command{
		Use:   "init",
		Short: "Write .hunkgate.yml and a workflow for the analysers that the repository configures",
		Long: `Write .hunkgate.yml and a workflow for the analysers that the repository configures.

It also converts .reviewdog.yml and .codeclimate.yml. It overwrites no file and
starts no analyser.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return initialise(cmd.Context(), p) },
	}
}

func initialise(ctx context.Context, p Process) error {
	git := repo.FindGit(p.Dir, p.Env)
	if git == nil {
		return errors.New("this folder is not in a git repository; change to one, or run git init")
	}
	files, err := git.Files(ctx)
	if err != nil {
		return err
	}
	// Through an os.Root, no link in the repository leads to reading or writing outside it.
	root, err := os.OpenRoot(git.Root)
	if err != nil {
		return err
	}
	defer root.Close()
	proposal, err := adopt.Propose(adopt.Repository{FS: root.FS(), Files: files, Check: checkSettings})
	if err != nil {
		return err
	}
	var b strings.Builder
	err = writeProposal(&b, root, files, proposal)
	_, printErr := io.WriteString(p.Stdout, plain.Text(b.String()))
	return cmp.Or(err, printErr)
}

// checkSettings loads a settings file as run does. Its error names no file or line, since nothing is on disk yet.
func checkSettings(data []byte) error {
	file, err := settings.Parse(adopt.SettingsName, data)
	if err == nil {
		err = addFlags(&cobra.Command{}, forRun|forCheck|forAction).applyFile(&optionValues{}, sources{file: file, root: "."})
	}
	return cmp.Or(errors.Unwrap(err), err)
}

// writeProposal creates the files that the repository lacks, and describes the outcome in b.
func writeProposal(b *strings.Builder, root *os.Root, files []string, proposal adopt.Proposal) error {
	ownSettings := firstExisting(root, settings.DefaultNames...)
	ownWorkflow := existingWorkflow(root, files)
	if len(proposal.Tools) == 0 && ownSettings == "" {
		b.WriteString(nothingFound)
		listNotes(b, proposal.Notes)
		return nil
	}
	for _, tool := range proposal.Tools {
		fmt.Fprintf(b, "Found %s, from %s.\n", plain.Line(tool.Name), plain.Line(tool.Source))
	}
	if err := writeUnlessOwn(b, root, adopt.SettingsName, proposal.Settings, ownSettings); err != nil {
		return err
	}
	if err := writeUnlessOwn(b, root, adopt.WorkflowName, proposal.Workflow, ownWorkflow); err != nil {
		return err
	}
	if ownSettings != "" && ownWorkflow == "" {
		note := "The workflow installs only the tools that were found. Add steps for any others in " + ownSettings + "."
		proposal.Notes = append(proposal.Notes, note)
	}
	listNotes(b, proposal.Notes)
	if ownSettings == "" || ownWorkflow == "" {
		fmt.Fprintf(b, `
Next:
  1. Install the project's dependencies and analysers, and try: hunkgate run
  2. In %s, replace any OWNER with the account that hosts hunkgate on GitHub.
  3. Commit both files and open a pull request.
  4. In the branch's rules on GitHub, make the workflow's job a required check.
`, plain.Line(cmp.Or(ownWorkflow, adopt.WorkflowName)))
	}
	return nil
}

// writeUnlessOwn creates a file, unless own names the one that the repository has in its place.
func writeUnlessOwn(b *strings.Builder, root *os.Root, name string, content []byte, own string) error {
	if own != "" {
		fmt.Fprintf(b, "Left %s as it is. For a new one, move it away and run hunkgate init again.\n", plain.Line(own))
		return nil
	}
	if err := createFile(root, name, content); err != nil {
		return fmt.Errorf("cannot write %s: %w", name, err)
	}
	fmt.Fprintf(b, "Wrote %s.\n", name)
	return nil
}

func listNotes(b *strings.Builder, notes []string) {
	if len(notes) > 0 {
		b.WriteString("\nNotes:\n")
	}
	for _, note := range notes {
		fmt.Fprintf(b, "  - %s\n", plain.Line(note))
	}
}

func firstExisting(root *os.Root, names ...string) string {
	for _, name := range names {
		if _, err := root.Lstat(name); err == nil {
			return name
		}
	}
	return ""
}

var usesHunkgate = regexp.MustCompile(`(?m)^[\s-]*uses:\s*\S+/hunkgate(/run)?@`)

// existingWorkflow returns a workflow that has the name of the new one, or that uses hunkgate already.
func existingWorkflow(root *os.Root, files []string) string {
	using := slices.DeleteFunc(slices.Clone(files), func(name string) bool {
		if path.Dir(name) != path.Dir(adopt.WorkflowName) {
			return true
		}
		data, err := root.ReadFile(name)
		return err != nil || !usesHunkgate.Match(data)
	})
	return firstExisting(root, append(using, adopt.WorkflowName)...)
}

// createFile writes a new file, and leaves no part of it behind on failure.
func createFile(root *os.Root, name string, content []byte) error {
	if err := root.MkdirAll(path.Dir(name), 0o777); err != nil {
		return err
	}
	f, err := root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = f.Write(content)
	err = cmp.Or(err, f.Close())
	if err != nil {
		return errors.Join(err, root.Remove(name))
	}
	return nil
}
