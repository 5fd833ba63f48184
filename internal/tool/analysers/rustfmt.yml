title: rustfmt
kind: formatter
commands: [cargo fmt]
exit-codes: [0, 1]
diff:
  errors: ['Error (reading|writing) ']
manual:
  command: cargo fmt --check > rustfmt.diff
  reports: diff:rustfmt.diff
  tried: '1.9.0'
