#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "gdal/handles.hpp"

namespace hullkit::ogr::detail {

/// Reads pieces of a file through a buffer.
class FileWindow {
 public:
  explicit FileWindow(const std::string& path);

  /// Lasts until the next call. Shorter than asked only where the file ends.
  std::string_view bytes(std::uint64_t offset, std::size_t size) {
    if (offset < start_ || offset + size > start_ + filled_) move_to(offset, size);
    return std::string_view(buffer_.data(), filled_).substr(offset - start_, size);
  }

  [[nodiscard]] std::uint64_t size() const { return size_; }

 private:
  void move_to(std::uint64_t offset, std::size_t size);

  VsiFile file_;
  std::uint64_t size_;
  std::uint64_t start_ = 0;
  std::size_t filled_ = 0;
  std::string buffer_;
};

}  // namespace hullkit::ogr::detail
