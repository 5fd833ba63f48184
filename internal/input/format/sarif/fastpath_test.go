package sarif

import (
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/hunkgate/hunkgate/internal/input/format/decode"
)

func FuzzDecodeFastAgreesWithTheStructTags(f *testing.F) {
	f.Add(`{"ruleId":"a\"\\","ruleIndex":3,"kind":"fail","level":"note","baselineState":"new","message":{"text":"é\n\ud800","markdown":"m"},
	 "locations":[{"physicalLocation":{"artifactLocation":{"uri":"a b","uriBaseId":"S","index":0},"contextRegion":{"snippet":{"text":"]}"}},
	   "region":{"startLine":1,"startColumn":2,"endLine":3,"endColumn":4,"charOffset":5,"charLength":6 ,"snippet":{"text":"{"},"byteOffset":7}},
	  "logicalLocations":[7,{"kind":"module","fullyQualifiedName":"a"},{"fullyQualifiedName":"b"}],"id":1},null],
	 "partialFingerprints":{"b":"2","a":"1"},"fingerprints":{"x":"y"},"properties":{"tags":[[],true],"ideaSeverity":"W","qodanaSeverity":"High","findingId":"k"}}`)
	f.Add(`{"ruleId":7,"ruleIndex":-1,"rule\u0049ndex2":1,"message":"bare","locations":null,"properties":[],"suppressions":[{}],"fingerprints":[]}`)
	f.Add(`{"message":{"markdown":"m","id":"i"},"locations":[{"physicalLocation":{"region":{"startLine":"3","endLine":4.0,"endColumn":12345678901,"charOffset":1e2}}}]}`)
	f.Add(`{"locations":[{"physicalLocation":7}]}`)
	f.Add(`12`)
	f.Fuzz(func(t *testing.T, text string) {
		// IsValid also rejects duplicate names, for which the result is not defined.
		if text = strings.TrimSpace(text); !jsontext.Value(text).IsValid(jsontext.AllowInvalidUTF8(true)) || !utf8.ValidString(text) {
			t.Skip()
		}
		var got, want result
		gotErr := decode.Unmarshal(&decode.Cursor{}, []byte(text), &got)
		if wantErr := json.Unmarshal([]byte(text), &want, jsontext.AllowInvalidUTF8(true)); (gotErr == nil) != (wantErr == nil) {
			t.Fatalf("error %v, want %v", gotErr, wantErr)
		}
		compareDisplayedFields := cmp.Comparer(func(a, b message) bool {
			return a.plain() == b.plain() && a.ID == b.ID && cmp.Equal(a.Arguments, b.Arguments)
		})
		if diff := cmp.Diff(want, got, cmp.Exporter(func(reflect.Type) bool { return true }), cmpopts.EquateEmpty(), compareDisplayedFields); diff != "" {
			t.Errorf("(-tags +fast):\n%s", diff)
		}
	})
}
