package repo

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hunkgate/hunkgate/diffmap"
)

// entries reads changes written as "old>new".
func entries(changes ...string) (list []*Entry) {
	for _, change := range changes {
		from, to, _ := strings.Cut(change, ">")
		list = append(list, &Entry{File: diffmap.File{OldPath: from, NewPath: to}, Unpaired: from == ""})
	}
	return list
}

func changes(c *Comparison) (list []string) {
	for _, e := range c.Entries() {
		list = append(list, e.OldPath+">"+e.NewPath)
	}
	slices.Sort(list)
	return list
}

func TestUpdateLosesNoFile(t *testing.T) {
	for _, c := range []struct{ first, update, want []string }{
		{[]string{"a>a"}, []string{"a>a"}, []string{"a>a"}},
		{[]string{"a>", ">b"}, []string{"a>b"}, []string{"a>b"}},
		{[]string{"a>b", ">c"}, []string{"a>c"}, []string{">b", "a>c"}},
		{[]string{"a>b"}, []string{">b"}, []string{">b", "a>"}},
		{[]string{"a>b"}, []string{"a>"}, []string{">b", "a>"}},
		{[]string{"a>b", "c>d"}, []string{"a>d"}, []string{">b", "a>d", "c>"}},
	} {
		comparison := NewComparison(entries(c.first...), nil, nil)
		comparison.Update(entries(c.update...))
		if diff := cmp.Diff(c.want, changes(comparison)); diff != "" {
			t.Errorf("%v updated by %v (-want +got):\n%s", c.first, c.update, diff)
		}
	}
}

func TestRenamesAmongManyNamesakes(t *testing.T) {
	read := func(_ context.Context, path string) ([]byte, error) {
		_, rest, _ := strings.Cut(path, "/")
		return []byte(rest + "\n"), nil
	}
	list := entries(">new/last/index.js", ">new/unlike/index.js", "old/last/index.js>")
	for i := range 2 * maxRenameSources {
		list = slices.Concat(entries(fmt.Sprintf("old/%d/index.js>", i)), list)
	}
	c := NewComparison(list, read, read)
	if err := c.Refine(t.Context(), []string{"new/last/index.js"}); err != nil || c.Entry("new/last/index.js").OldPath != "old/last/index.js" || c.Problems != nil {
		t.Errorf("the moved file is %+v, with error %v and warnings %q", c.Entry("new/last/index.js"), err, c.Problems)
	}
	if err := c.Refine(t.Context(), []string{"new/unlike/index.js"}); err != nil || len(c.Problems) != 1 {
		t.Errorf("a search that was cut short gave error %v and warnings %q", err, c.Problems)
	}
}
