package codeclone

import (
	"os"
	"testing"
)

func TestEveryPlaceholderOfAMessageHasAValue(t *testing.T) {
	p := Properties{CloneType: "Type-1", Shape: "If", Drift: words{"guards"}}
	for id, r := range rules() {
		os.Expand(r.Message+" "+r.MessageForOne, func(name string) string {
			if p.message(rule{Message: "$" + name}, nil) == "" {
				t.Errorf("%s: $%s has no value", id, name)
			}
			return ""
		})
	}
}
