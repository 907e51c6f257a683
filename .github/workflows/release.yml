name: Release
on:
  workflow_dispatch:

permissions:
  contents: write

jobs:
  release:
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.401
      - run: bash .ci/run
      - name: Tag the release
        run: |
          git config user.name 'github-actions[bot]'
          git config user.email 'github-actions[bot]@users.noreply.github.com'
          npm run release
          version=$(node -p "require('./package.json').version")
          git push --force origin "v${version%%.*}" "v$version"
      - name: Pack the Azure extension and the npm package
        env:
          PUBLISHER: ${{ vars.AZURE_PUBLISHER }}
        run: |
          npm run extension -- "${PUBLISHER:-msbuild-ts}"
          npm pack --pack-destination dist
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: |
            dist/*.vsix
            dist/*.tgz
