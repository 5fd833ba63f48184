package syntax

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hunkgate/hunkgate/report"
)

// parserCodes are the errors of TypeScript's scanner and parser, in order. Most other codes below 2000 come from the
// type checker, and so show that it ran.
var parserCodes = []int{
	1002, 1003, 1005, 1010, 1011, 1012, 1034, 1068, 1084, 1109, 1110, 1121, 1124, 1125, 1126, 1127, 1128, 1129, 1130, 1131,
	1132, 1134, 1135, 1136, 1137, 1138, 1139, 1140, 1144, 1145, 1146, 1160, 1161, 1177, 1178, 1179, 1180, 1181, 1185, 1198,
	1199, 1209, 1260, 1351, 1352, 1353, 1357, 1381, 1382, 1385, 1386, 1387, 1388, 1389, 1390, 1434, 1435, 1436, 1437, 1438,
	1439, 1440, 1441, 1442, 1443, 1472, 1477, 1478, 1487, 1488, 1489, 1490, 2657, 2754, 2809, 2819, 6188, 6189,
	8002, 8003, 8004, 8005, 8006, 8008, 8009, 8010, 8011, 8012, 8013, 8016, 8017, 8037, // TypeScript in a JavaScript file
	17002, 17006, 17007, 17008, 17014, 17015, 17021, 18009, 18026, 18029, 18030,
}

// ignoredOptionCodes are the errors for an unknown or malformed option, after which tsc goes on without it.
var ignoredOptionCodes = []int{5023, 5024, 5025, 6046}

// byTypeScriptCode recognises syntax errors and errors in the configuration. After either, tsc checks no file's types.
func byTypeScriptCode(f *report.Finding) effect {
	digits, ok := strings.CutPrefix(f.Rule, "TS")
	if !ok {
		return 0
	}
	code, err := strconv.Atoi(digits)
	if err != nil {
		return 0
	}
	if _, found := slices.BinarySearch(parserCodes, code); found {
		return unparsed | stopped
	}
	inSettings := f.Path == "" || strings.HasSuffix(f.Path, ".json")
	return when(inSettings && !slices.Contains(ignoredOptionCodes, code), stopped)
}
