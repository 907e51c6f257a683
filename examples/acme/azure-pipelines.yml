trigger: [main]
pool:
  vmImage: ubuntu-latest

steps:
  - task: VersionStamp@1
    name: stamp
    displayName: Stamp the versions
    inputs:
      seedFile: VersionSeed.xml
  - task: RunTargets@1
    displayName: Build, publish the symbols and run the hook
    inputs:
      project: Acme.sln
      configuration: Release
      outputDirectory: drop
      symbolStore: symbols
      postSymbolIndexScript: stage.mjs
  - task: XdtTransform@1
    displayName: Transform the settings for production
    inputs:
      source: src/Acme.App/App.config
      transform: src/Acme.App/App.Production.config
      destination: settings/Acme.App.dll.config
  - task: NugetPack@1
    displayName: Pack and push the settings
    inputs:
      nuspec: Acme.Settings.nuspec
      version: $(stamp.packageVersion)
      outputDirectory: out
      source: $(FEED)
  - task: NugetPack@1
    displayName: Pack and push the library
    inputs:
      nuspec: Acme.Core.nuspec
      version: $(stamp.packageVersion)
      outputDirectory: out
      source: $(FEED)
