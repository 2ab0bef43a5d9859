packages:
  - packages/*
  - benchmarks
# Both ship their binaries in platform packages, so their install scripts have nothing to do.
ignoredBuiltDependencies:
  - cbor-extract
  - esbuild
