title: ShellCheck
kind: linter
