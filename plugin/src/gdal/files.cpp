#include "gdal/files.hpp"

#include <ogrsf_frmts.h>

#include <cerrno>
#include <cstdlib>
#include <hullkit/ogr.hpp>
#include <mutex>
#include <system_error>

#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

// GDAL 3.11 merged its two drivers for data in memory, and warns of the old name.
constexpr const char* memory_driver =
    GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 11, 0) ? "MEM" : "Memory";

}  // namespace

void register_drivers() {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  if (GDALGetDriverByName(memory_driver) == nullptr) GDALAllRegister();
}

GDALDatasetUniquePtr memory_dataset() {
  GDALDriver* const driver = GetGDALDriverManager()->GetDriverByName(memory_driver);
  if (driver == nullptr) throw Error(cat("GDAL's ", memory_driver, " driver is missing."));
  return GDALDatasetUniquePtr(driver->Create("", 0, 0, 0, GDT_Unknown, nullptr));
}

std::optional<std::uint64_t> file_size(const std::string& path) {
  VSIStatBufL status;
  if (VSIStatL(path.c_str(), &status) != 0) return std::nullopt;
  return VSI_ISDIR(status.st_mode) ? 0 : static_cast<std::uint64_t>(status.st_size);
}

VsiFile open_for_reading(const std::string& path) {
  errno = 0;
  VsiFile file(VSIFOpenL(path.c_str(), "rb"));
  if (!file) throw Error(cat("cannot open ", path, errno != 0 ? ": " + system_reason() : "", "."));
  return file;
}

std::string extension_of(const std::string& path) {
  const std::string extension = std::filesystem::path(path).extension().string();
  return extension.empty() ? "" : ascii_lower(extension.substr(1));
}

std::optional<std::string> companion(const std::string& path, std::string_view extension) {
  for (const std::string& spelling :
       {std::string(extension), std::string(CPLString(std::string(extension)).toupper())}) {
    std::string candidate = std::filesystem::path(path).replace_extension(spelling).string();
    if (file_size(candidate)) return candidate;
  }
  return std::nullopt;
}

bool same_file(const std::string& a, const std::string& b) {
  std::error_code ignored;
  return std::filesystem::equivalent(a, b, ignored) || (a == b && file_size(a));
}

TemporaryFolder::TemporaryFolder(const std::filesystem::path& parent) {
  std::string name = (parent / ".hullkit-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) {
    throw Error(cat("cannot write in the folder ", parent.string(), ": ", system_reason(), "."));
  }
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string system_reason() {
  return std::generic_category().message(errno);
}

}  // namespace hullkit::ogr::detail
