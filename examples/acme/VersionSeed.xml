<?xml version="1.0" encoding="utf-8"?>
<VersionSeed>
  <Solution name="Acme">
    <AssemblyVersionPattern>3.1.0.0</AssemblyVersionPattern>
    <AssemblyFileVersionPattern>3.1.J.B</AssemblyFileVersionPattern>
    <AssemblyCopyrightPattern>Copyright © $YYYY Acme</AssemblyCopyrightPattern>
  </Solution>
  <NuGetPackage id="Acme.Core">
    <VersionPattern>3.1.4.B</VersionPattern>
  </NuGetPackage>
  <NuGetPackage id="Acme.Settings">
    <VersionPattern>3.1.4.B</VersionPattern>
  </NuGetPackage>
</VersionSeed>
