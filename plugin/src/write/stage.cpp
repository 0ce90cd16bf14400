#include "write/stage.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <hullkit/ogr.hpp>

#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

namespace fs = std::filesystem;

/// Several of GDAL's drivers ignore a failed write. If the disk was full, or the file reached a
/// limit, then it still has no room to grow; so try that, and take it back.
void verify_and_flush(const fs::path& file, const fs::path& target) {
  const int handle = open(file.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  const off_t size = lseek(handle, 0, SEEK_END);
  const std::array<char, 8192> probe{};
  bool whole = size >= 0;
  for (std::size_t done = 0; whole && done < probe.size();) {
    const ssize_t written = write(handle, probe.data(), probe.size() - done);
    whole = written > 0;
    done += static_cast<std::size_t>(written);
  }
  whole = whole && ftruncate(handle, size) == 0 && fsync(handle) == 0;
  const std::string reason = system_reason();
  if (handle >= 0) close(handle);
  if (!whole) throw Error(cat("cannot write ", target.string(), ": ", reason, "."));
}

void put_in_place(const fs::path& from, const fs::path& to) {
  if (!fs::exists(to)) return fs::rename(from, to);
  fs::permissions(from, fs::status(to).permissions());
  if (!fs::is_directory(to)) return fs::rename(from, to);
  // A folder cannot be renamed over another. The old one goes with the stage.
  const fs::path old = fs::path(from) += ".old";
  fs::rename(to, old);
  fs::rename(from, to);
}

}  // namespace

Stage::Stage(fs::path target, std::vector<fs::path> files)
    : target_(std::move(target)), files_(std::move(files)), folder_(target_.parent_path()) {}

std::optional<fs::file_time_type> Stage::last_change() const {
  return fs::exists(target_) ? std::optional(fs::last_write_time(target_)) : std::nullopt;
}

void Stage::copy_existing() {
  copied_ = last_change();
  for (const fs::path& file : files_)
    fs::copy(file, folder_.path() / file.filename(), fs::copy_options::recursive);
}

void Stage::commit() {
  for (const auto& entry : fs::recursive_directory_iterator(folder_.path())) {
    if (entry.is_regular_file()) verify_and_flush(entry.path(), target_);
  }
  if (copied_ ? copied_ != last_change() : files_.empty() && fs::exists(target_)) {
    throw Error(
        cat("another program changed ", target_.string(), " meanwhile, so it was left as it is."));
  }

  // The main file comes last: a new destination has its name only once it is whole.
  std::vector<fs::path> made;
  for (const auto& entry : fs::directory_iterator(folder_.path()))
    made.push_back(entry.path().filename());
  std::ranges::partition(made, [&](const fs::path& name) {
    return !same_ignoring_case(name.string(), target_.filename().string());
  });
  for (const fs::path& name : made)
    put_in_place(folder_.path() / name, target_.parent_path() / name);
  for (const fs::path& file : files_) {
    const auto is_new = [&](const fs::path& name) {
      return same_file(file, target_.parent_path() / name);
    };
    if (std::ranges::none_of(made, is_new)) fs::remove(file);  // Such as the old one's index.
  }
}

}  // namespace hullkit::ogr::detail
