package e2e

import "testing"

func TestPatternsAsInputs(t *testing.T) {
	w := storing(t, files{"a.js": module("a")})
	w.push(branch, files{"b.js": module("b")})
	w.write("tool.log", "  E b.js, line 2: odd\n")
	w.write("matcher.json", `{"problemMatcher":[{"owner":"o","pattern":[{"regexp":"E (.+), line (\\d+): (.+)","file":1,"line":2,"message":3}]}]}`)
	w.run(with{"reports": "errorformat:tool.log", "errorformat": "  %t %f, line %l: %m\n%-G%.%#\n"}).wantExit(failed)
	w.run(with{"reports": "tool.log", "problem-matcher": "matcher.json"}).wantExit(failed)
}
