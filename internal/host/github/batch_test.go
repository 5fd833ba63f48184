package github

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
)

func TestBatchSplitterDropsOnlyRejectedItems(t *testing.T) {
	for name, c := range map[string]struct {
		bad  func(item string) bool
		lost int
	}{
		"one item":     {func(item string) bool { return item == "b:7" }, 1},
		"a whole file": {func(item string) bool { return item[0] == 'a' }, 25},
		"every tenth":  {func(item string) bool { return strings.HasSuffix(item, "5") }, 4},
		"everything":   {func(string) bool { return true }, 50},
	} {
		var batch, arrived []string
		for i := range 25 {
			batch = append(batch, fmt.Sprint("a:", i), fmt.Sprint("b:", i))
		}
		s := batchSplitter[string]{path: func(item string) string { return item[:1] }, request: func(items []string) ([]string, error) {
			if slices.ContainsFunc(items, c.bad) {
				return items, &apiError{status: http.StatusUnprocessableEntity}
			}
			arrived = append(arrived, items...)
			return nil, nil
		}}
		s.send(batch)
		if lost, err := s.result(); err == nil || len(lost) != c.lost || len(arrived) != len(batch)-c.lost {
			t.Errorf("%s: %d lost and %d arrived (%v), want %d lost", name, len(lost), len(arrived), err, c.lost)
		}
	}
}
