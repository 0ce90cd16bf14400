#include "data/rows.hpp"

#include <ogr_geometry.h>

#include <cstring>

#include "gdal/files.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

struct RowHeader {
  std::int64_t first;
  std::size_t values_size;
  std::size_t wkb_size;
};

[[noreturn]] void throw_spill_failed() {
  throw Error(cat("cannot keep the rows in a temporary file: ", system_reason(),
                  ". TMPDIR names the folder."));
}

}  // namespace

void RowBlock::add(std::int64_t first, std::string_view values, const OGRGeometry* geometry) {
  const RowHeader header = {first, values.size(), geometry != nullptr ? geometry->WkbSize() : 0};
  bytes.append(reinterpret_cast<const char*>(&header), sizeof header).append(values);
  ++counts.rows;
  if (geometry == nullptr) return;
  const std::size_t start = bytes.size();
  bytes.resize(start + header.wkb_size);
  geometry->exportToWkb(wkbNDR, reinterpret_cast<unsigned char*>(&bytes[start]), wkbVariantIso);
  counts.degenerate += geometry->getDimension() < 2 ? 1 : 0;
  counts.multipolygons += wkbFlatten(geometry->getGeometryType()) == wkbMultiPolygon ? 1 : 0;
}

void RowStore::append(RowBlock block) {
  counts_.rows += block.counts.rows;
  counts_.skipped += block.counts.skipped;
  counts_.degenerate += block.counts.degenerate;
  counts_.multipolygons += block.counts.multipolygons;
  if (block.bytes.empty()) return;
  if (bytes_held_ > (std::size_t{16} << 20)) return spill(block.bytes);
  bytes_held_ += block.bytes.capacity();
  blocks_.push_back(std::move(block.bytes));
}

void RowStore::spill(const std::string& bytes) {
  if (!file_) {
    // The file loses its name at once, so nothing is left whatever ends the process.
    const TemporaryFolder folder(std::filesystem::temp_directory_path());
    file_.reset(std::fopen((folder.path() / "rows").c_str(), "w+b"));
  }
  if (!file_ || std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size())
    throw_spill_failed();
  spilled_sizes_.push_back(bytes.size());
}

void RowStore::rewind() {
  next_block_ = 0;
  rest_ = {};
  if (file_ && std::fseek(file_.get(), 0, SEEK_SET) != 0) throw_spill_failed();
}

bool RowStore::next(Row& row) {
  if (rest_.empty()) {
    if (next_block_ == blocks_.size() + spilled_sizes_.size()) return false;
    if (next_block_ < blocks_.size()) {
      rest_ = blocks_[next_block_];
    } else {
      buffer_.resize(spilled_sizes_[next_block_ - blocks_.size()]);
      if (std::fread(buffer_.data(), 1, buffer_.size(), file_.get()) != buffer_.size())
        throw_spill_failed();
      rest_ = buffer_;
    }
    ++next_block_;
  }
  RowHeader header{};
  std::memcpy(&header, rest_.data(), sizeof header);
  rest_.remove_prefix(sizeof header);
  row = {header.first, rest_.substr(0, header.values_size),
         rest_.substr(header.values_size, header.wkb_size)};
  rest_.remove_prefix(header.values_size + header.wkb_size);
  return true;
}

}  // namespace hullkit::ogr::detail
