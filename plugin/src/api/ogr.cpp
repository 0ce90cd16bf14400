#include <filesystem>
#include <hullkit/ogr.hpp>

#include "options/option_table.hpp"
#include "run/job.hpp"

namespace hullkit::ogr {
namespace {

/// Runs `work` on a new job. The core's and the file system's refusals become an `Error`.
template <typename Work>
auto with_job(const Options& options, Work work) try {
  detail::Job job(options);
  return work(job);
} catch (const std::length_error& error) {
  throw Error(error.what());
} catch (const std::overflow_error& error) {
  throw Error(error.what());
} catch (const std::filesystem::filesystem_error& error) {
  throw Error(error.path1().string() + ": " + error.code().message() + ".");
}

template <typename Source>
Summary run_on(const std::string& destination, Source& source, const Options& options) {
  return with_job(options, [&](detail::Job& job) {
    job.set_destination(destination);
    job.add(source);
    return job.finish();
  });
}

template <typename Source>
Result compute_on(Source& source, const Options& options) {
  return with_job(options, [&](detail::Job& job) {
    job.add(source);
    return job.finish_in_memory();
  });
}

}  // namespace

Summary run(const std::string& destination, const std::string& source, const Options& options) {
  return run_on(destination, source, options);
}

Summary run(const std::string& destination, OGRLayer& source, const Options& options) {
  return run_on(destination, source, options);
}

Result compute(const std::string& source, const Options& options) {
  return compute_on(source, options);
}

Result compute(OGRLayer& source, const Options& options) {
  return compute_on(source, options);
}

std::string detail::inspect(const std::string& source, const Options& options) {
  return with_job(options, [&](Job& job) {
    job.admit(open_source(source, job.options(), job.report())->info);
    return job.output().name;
  });
}

}  // namespace hullkit::ogr
