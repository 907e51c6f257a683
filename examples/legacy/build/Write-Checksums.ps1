param([Parameter(Mandatory = $true)][string]$Folder)

$files = Get-ChildItem $Folder -File | Sort-Object Name
$lines = $files | ForEach-Object { '{0}  {1}' -f (Get-FileHash $_.FullName).Hash.ToLower(), $_.Name }
Set-Content (Join-Path $Folder 'SHA256SUMS') $lines
$files.FullName
