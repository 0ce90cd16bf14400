#include "gdal/file_window.hpp"

#include <algorithm>
#include <cstdio>

#include "gdal/files.hpp"

namespace hullkit::ogr::detail {

FileWindow::FileWindow(const std::string& path)
    : file_(open_for_reading(path)), size_(file_size(path).value_or(0)) {}

void FileWindow::move_to(std::uint64_t offset, std::size_t size) {
  // Read ahead only when going on from the last piece: an edited file's records are out of order.
  const bool onward = offset >= start_ && offset <= start_ + filled_;
  const std::size_t wanted = std::min<std::uint64_t>(
      std::max<std::size_t>(size, onward ? 1 << 16 : 1 << 12), size_ - std::min(size_, offset));
  if (buffer_.size() < wanted) buffer_.resize(wanted);
  start_ = offset;
  filled_ = gdal::VSIFSeekL(file_.get(), offset, SEEK_SET) == 0
                ? gdal::VSIFReadL(buffer_.data(), 1, wanted, file_.get())
                : 0;
}

}  // namespace hullkit::ogr::detail
