package cli

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

// version is set by the linker in a release.
var version string

// archivedVersion is filled in by git archive, which is how the runner gets an action's source.
var archivedVersion = "$Format:%(describe:tags,match=v*.*.*) %h$"

func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	switch tag, commit, _ := strings.Cut(archivedVersion, " "); {
	case strings.HasPrefix(tag, "$"):
		return "devel"
	case strings.HasPrefix(tag, "v"):
		return tag
	default:
		return "devel-" + commit
	}
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "hunkgate", currentVersion())
			return err
		},
	}
}
