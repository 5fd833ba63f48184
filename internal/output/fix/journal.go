package fix

import (
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/hunkgate/hunkgate/internal/repo/outfile"
	"github.com/hunkgate/hunkgate/report"
)

// maxJournal is how many entries a journal keeps.
const maxJournal = 10_000

// journal remembers which fixes have led to which text. Most fixes quote nothing, and a deletion leaves no trace,
// so only this shows that a report which was piped or copied is being applied to its own result.
type journal []string

// readJournal treats a file that cannot be read as empty. If that matters, writing it fails too.
func readJournal(file string) journal {
	data, _ := os.ReadFile(file)
	return strings.Fields(string(data))
}

// journalEntry stands for all that one tool proposed for a file, together with the file's text.
func journalEntry(path, tool string, findings []*report.Finding, text []byte) string {
	var edits []string
	for _, f := range findings {
		for _, fix := range f.Details().Fixes {
			for _, e := range fix.Edits {
				if f.Tool == tool {
					edits = append(edits, fmt.Sprintf("%v%q%q", e.Region, e.Text, f.Message))
				}
			}
		}
	}
	slices.Sort(edits)
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q%q%s", path, slices.Compact(edits), text)))
}

func (j journal) write(file, root string) error {
	kept := j[max(len(j)-maxJournal, 0):]
	return outfile.Write(file, []byte(strings.Join(kept, "\n")+"\n"), root)
}
