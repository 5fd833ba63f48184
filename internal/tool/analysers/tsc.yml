title: TypeScript
kind: compiler
commands: [vue-tsc]
rule-prefix: TS
exit-codes: [0, 1, 2]
rules:
  # After an error of its scanner or parser, it checks no file's types. Most other codes below 2000 come from the type
  # checker, and so show that it ran. Those from 8002 are for TypeScript in a JavaScript file.
  - means: unparsed and stopped
    ids: [TS1002, TS1003, TS1005, TS1010, TS1011, TS1012, TS1034, TS1068, TS1084, TS1109, TS1110, TS1121, TS1124,
      TS1125, TS1126, TS1127, TS1128, TS1129, TS1130, TS1131, TS1132, TS1134, TS1135, TS1136, TS1137, TS1138,
      TS1139, TS1140, TS1144, TS1145, TS1146, TS1160, TS1161, TS1177, TS1178, TS1179, TS1180, TS1181, TS1185,
      TS1198, TS1199, TS1209, TS1260, TS1351, TS1352, TS1353, TS1357, TS1381, TS1382, TS1385, TS1386, TS1387,
      TS1388, TS1389, TS1390, TS1434, TS1435, TS1436, TS1437, TS1438, TS1439, TS1440, TS1441, TS1442, TS1443,
      TS1472, TS1477, TS1478, TS1487, TS1488, TS1489, TS1490, TS2657, TS2754, TS2809, TS2819, TS6188, TS6189,
      TS8002, TS8003, TS8004, TS8005, TS8006, TS8008, TS8009, TS8010, TS8011, TS8012, TS8013, TS8016, TS8017,
      TS8037, TS17002, TS17006, TS17007, TS17008, TS17014, TS17015, TS17021, TS18009, TS18026, TS18029, TS18030]
  # Nor does it after an error in the configuration, except that it goes on without an unknown or malformed option.
  - {means: stopped, ids: [TS####, TS#####], except-ids: [TS5023, TS5024, TS5025, TS6046], files: [.json, no-file]}
output:
  # It prints its help if it finds no project.
  crashes: ['tsc: The TypeScript Compiler']
positions: {line-breaks: "\r\u2028\u2029"}
manual:
  command: tsc --noEmit --pretty false > tsc.log
  reports: lines:tsc.log
  also-read: '`--pretty`'
  tried: '7.1.2'
recipes:
  - title: tsc
    language: javascript
    order: 40
    tried: true
    package: typescript
    configs: tsconfig.json
    configs-are-code: true
    includes: tsconfig-references
    run: "{exec}tsc --noEmit --pretty false"
    variants:
      - title: vue-tsc
        when: {file: package.json, key: "*ependencies.vue-tsc"}
        run: "{exec}vue-tsc --build --noEmit --force --pretty false"
      - when: {file: tsconfig.json, key: references.path}
        run: "{exec}tsc --build --force --pretty false"
        caveat: tsc checks project references only by building them, so git should ignore its output
