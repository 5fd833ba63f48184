title: CMake
commands: [cmake --build, cmake --workflow]
wraps: [make, ninja, msbuild]
skips-silently: true
signs: ['\[ *\d+%\] Built target ']
rebuild: {options: [--clean-first$], cleans: ['(--target|-t) clean$'], advice: 'add --clean-first to {command}'}
continue: {advice: 'end {command} with "-- -k" for make or "-- -k 0" for Ninja'}
bound-markers: [CMakeCache.txt, compile_commands.json]
