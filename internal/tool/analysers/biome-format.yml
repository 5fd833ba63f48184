title: biome format
kind: formatter
commands: [biome format]
wraps: [biome]
each-file: true
exit-codes: [0, 1]
recipes:
  - language: javascript
    order: 25
    tried: true
    package: "@biomejs/biome"
    configs: "{,.}biome.{json,jsonc}"
    reach: subtree
    unless: prettier
    files: "**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,json,jsonc,css}"
    format: diff
    # Biome formats whatever comes from stdin, so a first run on the file asks whether the configuration covers it.
    run: |-
      status=0
      for f in {files} ; do
        {exec}biome format --no-errors-on-unmatched "./$f" > /dev/null 2>&1 && continue
        status=1
        new=$({exec}biome format --stdin-file-path="$f" < "$f" && echo .) || exit 2
        printf %s "${new%.}" | diff -u -L "$f" -L "$f" "./$f" - || true
      done
      exit $status
