// .NET asks Windows to filter the listing of a folder, and spells `a.*` and `*.` with characters that Wine 8 does not
// know, so that it finds nothing. .NET checks each name itself as well, so the filter can be dropped.
typedef void *Any;

int NtQueryDirectoryFile(Any folder, Any event, Any routine, Any context, Any status, Any buffer, unsigned length,
                         int kind, int single, Any filter, int restart);

int listUnfiltered(Any folder, Any event, Any routine, Any context, Any status, Any buffer, unsigned length, int kind,
                   int single, Any filter, int restart) {
  return NtQueryDirectoryFile(folder, event, routine, context, status, buffer, length, kind, single, 0, restart);
}
