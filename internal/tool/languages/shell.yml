title: shell
order: 70
sources: "*.{sh,bash}"
advice: install ShellCheck and create an empty .shellcheckrc
