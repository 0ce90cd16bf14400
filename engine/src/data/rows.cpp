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
  if (block.bytes.empty()) return;
  if (bytes_held_ > (std::size_t{16} << 20)) {
    if (!scratch_) scratch_ = host_->scratch();
    scratch_->write(block.bytes);
    spilled_ends_.push_back(spilled_ends_.back() + block.bytes.size());
  } else {
    bytes_held_ += block.bytes.capacity();
    blocks_.push_back(std::move(block.bytes));
  }
}

bool RowCursor::next(Row& row) {
  if (rest_.empty()) {
    const std::vector<std::uint64_t>& ends = store_->spilled_ends_;
    if (next_block_ == store_->blocks_.size() + ends.size() - 1) return false;
    if (next_block_ < store_->blocks_.size()) {
      rest_ = store_->blocks_[next_block_];
    } else {
      const std::size_t i = next_block_ - store_->blocks_.size();
      buffer_.resize(ends[i + 1] - ends[i]);
      store_->scratch_->read(ends[i], buffer_);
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
