// The bytes in which a job's groups travel between processes.

#include "api/file_job.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  // The signature holds the version, so take it from this build rather than from the corpus.
  std::string state;
  const std::string signature = "hullkit " HULLKIT_VERSION;
  hullkit::ogr::detail::pack_integer(state, std::ssize(signature));
  state.append(signature).append(data, size);
  try {
    hullkit::ogr::detail::FileJob job({.threads = 1});
    job.merge(state);
    job.finish();
  } catch (const std::exception&) {  // A refusal is a right answer
  }
  return 0;
}
