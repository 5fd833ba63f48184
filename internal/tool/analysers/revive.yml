title: revive
kind: linter
positions: {columns: {sarif: bytes}}
