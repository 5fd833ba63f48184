package sarif

import (
	"cmp"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

// resultV1 holds the fields of a result that only SARIF 1.0.0 has.
type resultV1 struct {
	SuppressionStates []decode.Word `json:"suppressionStates"`
	Contribution      decode.Word   `json:"toolFingerprintContribution"`
	Formatted         *struct {
		ID        string        `json:"formatId"`
		Arguments []decode.Word `json:"arguments"`
	} `json:"formattedRuleMessage"`
}

// readRulesV1 reads the rules of a 1.0.0 run, which are an object keyed by id.
func (r *run) readRulesV1(dec *jsontext.Decoder) error {
	if dec.PeekKind() != '{' {
		return dec.SkipValue()
	}
	return decode.Object(dec, func(key string) error {
		if len(r.driver.Rules) >= decode.MaxEntries {
			return decode.TooManyEntries(decode.MaxEntries)
		}
		var rule rule
		err := decode.Value(dec, &rule)
		rule.ID = cmp.Or(rule.ID, decode.Word(key))
		r.driver.Rules = append(r.driver.Rules, rule)
		return err
	})
}

// readNotificationsV1 reads a run's notifications. Version 1.0.0 has them outside the invocation.
func (r *run) readNotificationsV1(dec *jsontext.Decoder) error {
	var inv invocation
	err := decode.List(dec, &inv.Execution, decode.MaxEntries)
	r.invocations = append(r.invocations, inv)
	return err
}
