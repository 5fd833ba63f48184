title: MSBuild
commands: [msbuild, MSBuild, dotnet build, dotnet msbuild, dotnet publish, dotnet pack, dotnet test]
skips-silently: true
signs: ['Determining projects to restore\.\.\.$', 'MSBuild version \d']
skipped: ['.*Skipping target "(CoreCompile|ClCompile)" because all output files are up-to-date']
rebuild:
  options: [--no-incremental$, '(?i)(--?|/)t(arget)?[: ](\S+[;,])?rebuild\b']
  advice: 'add -t:Rebuild to {command}'
