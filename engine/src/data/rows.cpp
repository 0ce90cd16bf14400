#include "data/rows.hpp"

#include <cstring>

namespace hullkit::ogr::detail {
namespace {

struct RowHeader {
  std::int64_t first;
  std::size_t values_size;
  std::size_t wkb_size;
};

}  // namespace

void RowBlock::add(std::int64_t first, std::string_view packed_values, const Geometry& geometry) {
  const std::size_t start = bytes.size();
  bytes.append(sizeof(RowHeader), '\0').append(packed_values);
  const std::size_t wkb_start = bytes.size();
  write_wkb(geometry, bytes);
  const RowHeader header = {first, packed_values.size(), bytes.size() - wkb_start};
  std::memcpy(&bytes[start], &header, sizeof header);
  ++counts.rows;
  if (geometry.empty()) return;
  counts.degenerate += geometry.dimension < 2 ? 1 : 0;
  counts.multipolygons += geometry.type() == GeometryType::multipolygon ? 1 : 0;
}

void RowStore::append(RowBlock block) {
  counts_.rows += block.counts.rows;
  counts_.skipped += block.counts.skipped;
  counts_.degenerate += block.counts.degenerate;
  counts_.multipolygons += block.counts.multipolygons;
  if (!block.bytes.empty()) blocks_.append(std::move(block.bytes));
}

bool RowCursor::next(Row& row) {
  if (rest_.empty()) {
    if (next_block_ == end_block_) return false;
    rest_ = store_->blocks_.read(next_block_++, buffer_);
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
