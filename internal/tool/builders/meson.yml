title: Meson
commands: [meson compile]
wraps: [ninja]
skips-silently: true
rebuild: {cleans: [--clean$], advice: 'run meson compile --clean before {command}'}
continue: {advice: 'add --ninja-args=-k0 to {command}'}
bound-markers: [meson-private]
