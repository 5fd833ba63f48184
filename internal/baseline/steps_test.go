package baseline

import "testing"

func TestFindCause(t *testing.T) {
	type seen = [StepCount]sighting
	for name, test := range map[string]struct {
		facts
		want cause
		step Step
	}{
		"nothing has run":               {facts{seen: seen{pending, pending, pending}}, unsettled, OwnSettings},
		"in the base as it was":         {facts{seen: seen{present, pending, pending}}, old, OwnSettings},
		"not in the only step":          {facts{seen: seen{absent, needless, needless}}, introduced, OwnSettings},
		"the settings differ":           {facts{seen: seen{absent, pending, pending}}, unsettled, ChangedSettings},
		"the tool has no past":          {facts{seen: seen{needless, pending, needless}}, unsettled, ChangedSettings},
		"under the new settings":        {facts{seen: seen{absent, present, pending}}, exposed, ChangedSettings},
		"only step 2 fails":             {facts{seen: seen{absent, failed, needless}}, introduced, OwnSettings},
		"only step 1 fails":             {facts{seen: seen{failed, absent, needless}}, introduced, ChangedSettings},
		"there are loose files":         {facts{seen: seen{absent, needless, pending}}, unsettled, Borrowed},
		"with loose files":              {facts{seen: seen{absent, absent, present}}, undecided, Borrowed},
		"with harmless loose files":     {facts{seen: seen{absent, needless, present}, trustsBorrowed: true}, old, Borrowed},
		"not even with loose files":     {facts{seen: seen{failed, needless, absent}}, introduced, Borrowed},
		"loose files break the base":    {facts{seen: seen{absent, needless, failed}}, unjudged, Borrowed},
		"no step succeeds":              {facts{seen: seen{needless, failed, needless}}, unjudged, ChangedSettings},
		"a surplus asks for step 3":     {facts{seen: seen{present, pending, pending}, surplus: true}, unsettled, Borrowed},
		"a surplus asks for step 2":     {facts{seen: seen{present, pending, needless}, surplus: true}, unsettled, ChangedSettings},
		"a surplus with no other step":  {facts{seen: seen{present, needless, needless}, surplus: true}, old, OwnSettings},
		"both steps have it":            {facts{seen: seen{present, needless, present}, surplus: true}, old, OwnSettings},
		"only for want of loose files":  {facts{seen: seen{present, needless, absent}, surplus: true}, introduced, Borrowed},
		"a surplus cannot be looked at": {facts{seen: seen{present, needless, failed}, surplus: true}, undecided, OwnSettings},
	} {
		if got, step := findCause(test.facts); got != test.want || step != test.step {
			t.Errorf("%s: got cause %d from step %d, want %d from %d", name, got, step, test.want, test.step)
		}
	}
}
