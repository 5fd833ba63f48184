recipes:
  - title: tsc
    language: javascript
    order: 40
    tried: true
    package: typescript
    configs: tsconfig.json
    also-reads: tsconfig.*.json
    includes: tsconfig-references
    run: "{exec}tsc --noEmit --pretty false"
    variants:
      - title: vue-tsc
        when: {file: package.json, key: "*ependencies.vue-tsc"}
        run: "{exec}vue-tsc --build --noEmit --force --pretty false"
      - when: {file: tsconfig.json, key: references.path}
        run: "{exec}tsc --build --force --pretty false"
        caveat: tsc checks project references only by building them, so git should ignore its output
