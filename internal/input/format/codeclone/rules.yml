# CodeClone's rules, by the ids of its SARIF. The type rule in rules.go explains each key.
# A message must make sense at any of a finding's items, because the finding may be moved to any of them.

CCLONE001:
  family: clone
  kind: function
  title: Duplicated function
  message: '$count functions are copies of each other$likeness: $names.'
  copies: true
  baseline: clones

CCLONE002:
  family: clone
  kind: block
  title: Duplicated block
  message: The same block of statements appears $count times, in $names.
  copies: true
  baseline: clones

# No baseline stores segments, so CodeClone always marks them as new.
CCLONE003:
  family: clone
  kind: segment
  title: Statements repeated in a function
  message: The same run of statements appears $count times in $names.
  copies: true

CSTRUCT001:
  family: structural
  kind: duplicated_branches
  title: Duplicated branches
  message: $count branches of $names have the same shape$shape.
  copies: true

CSTRUCT002:
  family: structural
  kind: clone_guard_exit_divergence
  title: Copy with other guards or exits
  message: The guards or exits of $names differ from those of the function's other copies; check whether a fix missed a copy.
  copies: true

CSTRUCT003:
  family: structural
  kind: clone_cohort_drift
  title: Copy that has drifted
  message: The behaviour of $names has drifted from the function's other copies$drift.
  copies: true

CDEAD001:
  family: dead_code
  kind: function
  title: Unused function
  message: Function $names $isUnused outside tests.
  baseline: metrics

CDEAD002:
  family: dead_code
  kind: class
  title: Unused class
  message: Class $names $isUnused outside tests.
  baseline: metrics

CDEAD003:
  family: dead_code
  kind: method
  title: Unused method
  message: Method $names $isUnused outside tests.
  baseline: metrics

CDEAD004:
  family: dead_code
  kind: unused_symbol
  title: Unused symbol
  message: Symbol $names $isUnused outside tests.
  baseline: metrics

CDESIGN001:
  family: design
  kind: cohesion
  title: Class with low cohesion
  message: 'Class $names has low cohesion: its $methods methods fall into $lcom4 unrelated groups (LCOM4).'
  baseline: metrics

CDESIGN002:
  family: design
  kind: complexity
  title: Complex function
  message: $names has a cyclomatic complexity of $complexity and a nesting depth of $nesting.
  baseline: metrics

CDESIGN003:
  family: design
  kind: coupling
  title: Class with high coupling
  message: Class $names is coupled to $coupling other classes (CBO).
  baseline: metrics

CDESIGN004:
  family: design
  kind: dependency
  title: Import cycle
  message: '$count modules import each other in a cycle: $names.'
  message-for-one: Module $names imports itself.
  copies: true
  baseline: metrics

CDESIGN005:
  family: design
  kind: coverage_hotspot
  title: Complex function with little test coverage
  message: >-
    Tests cover $covered of the $executable lines of $names ($percent%, below $threshold%),
    whose cyclomatic complexity is $complexity.

CDESIGN006:
  family: design
  kind: coverage_scope_gap
  title: Complex function with unmeasured coverage
  message: $names has a cyclomatic complexity of $complexity, and its file is missing from the coverage report.

# This id is hunkgate's own, because CodeClone lists breaking changes only among its metrics.
api-break:
  family: api
  title: Breaking change to the public API
