package snapshot

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

// Stored is the ref of one snapshot: refs/hunkgate/v1/NAME/BRANCH/SEQUENCE-COMMIT,
// with the name and the branch hashed. Each has a ref of its own, so that racing pushes never write the same one.
type Stored struct {
	Ref string
	// Object is the commit that holds the snapshot, and Commit the one that it describes.
	Object, Commit string
	Sequence       int
}

// Prefix returns the start of the refs that are stored under a name for a branch, or for all branches if it is "".
func Prefix(name, branch string) string {
	prefix := fmt.Sprintf("refs/hunkgate/v1/%.8x/", sha256.Sum256([]byte(name)))
	if branch == "" {
		return prefix
	}
	return prefix + fmt.Sprintf("%.8x/", sha256.Sum256([]byte(branch)))
}

// NextRef returns the ref for a commit's snapshot, to follow those that a branch has.
func NextRef(prefix string, stored []Stored, commit string) string {
	sequence := 1
	if len(stored) > 0 {
		sequence = stored[0].Sequence + 1
	}
	return fmt.Sprintf("%s%08d-%s", prefix, sequence, commit)
}

var snapshotRef = regexp.MustCompile(`/(\d{1,9})-([0-9a-f]+)$`)

// List returns the snapshots among refs, which map to their objects, newest first.
func List(refs map[string]string) (stored []Stored) {
	for ref, object := range refs {
		if m := snapshotRef.FindStringSubmatch(ref); m != nil {
			sequence, _ := strconv.Atoi(m[1])
			stored = append(stored, Stored{ref, object, m[2], sequence})
		}
	}
	slices.SortFunc(stored, func(a, b Stored) int {
		return cmp.Or(cmp.Compare(b.Sequence, a.Sequence), cmp.Compare(a.Ref, b.Ref))
	})
	return stored
}
