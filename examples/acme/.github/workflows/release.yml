name: Release
on:
  push:
    branches: [main]

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - name: Stamp the versions
        id: stamp
        uses: org/msbuild-ts/version-stamp@v1
        with:
          seed-file: VersionSeed.xml
      - name: Build, publish the symbols and run the hook
        id: build
        uses: org/msbuild-ts/run-targets@v1
        with:
          project: Acme.sln
          configuration: Release
          output-directory: drop
          symbol-store: symbols
          post-symbol-index-script: stage.mjs
      - name: Transform the settings for production
        uses: org/msbuild-ts/xdt-transform@v1
        with:
          source: src/Acme.App/App.config
          transform: src/Acme.App/App.Production.config
          destination: settings/Acme.App.dll.config
      - name: Pack and push the settings
        uses: org/msbuild-ts/nuget-pack@v1
        with:
          nuspec: Acme.Settings.nuspec
          version: ${{ steps.stamp.outputs.package-version }}
          output-directory: out
          source: ${{ vars.FEED }}
      - name: Pack and push the library
        id: library
        uses: org/msbuild-ts/nuget-pack@v1
        with:
          nuspec: Acme.Core.nuspec
          version: ${{ steps.stamp.outputs.package-version }}
          output-directory: out
          source: ${{ vars.FEED }}
