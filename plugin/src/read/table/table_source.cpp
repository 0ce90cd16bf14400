#include "read/table/table_source.hpp"

#include <ogrsf_frmts.h>

#include <algorithm>

#include "base/limits.hpp"
#include "gdal/error_trap.hpp"
#include "gdal/files.hpp"
#include "read/table/typed_rows.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

std::string_view cell_at(const RecordReader& record, std::size_t column) {
  return column < record.cells().size() ? record.cells()[column] : std::string_view();
}

/// It is only warned of, since Total is also the name of a chain of shops.
bool is_row_of_totals(const RecordReader& record, const Batch& batch) {
  return record.rest().find_first_not_of("\r\n") == npos && !batch.features.empty() &&
         batch.features.back().id == record.line() &&
         (same_ignoring_case(record.cells()[0], "total") ||
          same_ignoring_case(record.cells()[0], "sum"));
}

[[noreturn]] void throw_too_long(const std::string& owner, std::int64_t line) {
  throw Error(cat(owner, ", line ", std::to_string(line), ": the row is longer than ",
                  std::to_string(longest_row >> 20),
                  " MiB, which is the limit. Is a quote left open?"));
}

void require_text(std::string_view text, const std::string& owner, std::int64_t first_line) {
  const std::size_t nul = text.find('\0');
  if (nul == npos) return;
  throw Error(cat(owner, ", line ",
                  std::to_string(first_line + count_line_ends(text.substr(0, nul))),
                  ": there is a NUL byte. The file is corrupt, or is not text."));
}

}  // namespace

TableSource::TableSource(std::unique_ptr<TextStream> stream, SourceInfo described,
                         const Options& options, Report& report)
    : options_(options), report_(report), stream_(std::move(stream)) {
  info = std::move(described);
  info.id_word = "line";
  info.is_table = true;

  // The delimiter is not known yet, so go by lines alone.
  while (unread_.size() <= longest_row && count_line_ends(unread_) < 3 && stream_->read(unread_)) {
  }
  if (unread_.size() > longest_row) throw_too_long(info.name, 1 + count_line_ends(unread_));
  require_text(unread_, info.name, 1);
  header_ = find_header(std::string_view(unread_).substr(0, 1 << 22), info.name, options, report);
  unread_.erase(0, header_.end);
  next_line_ = header_.next_line;

  const CoordinateColumns columns = find_coordinate_columns(header_.names, options, info.name);
  info.crs = table_crs(columns, header_.names, info.crs, options, report);
  coordinates_ = std::make_unique<CoordinateReader>(columns, info, options);
  // The last row at hand may be cut short, unless it is the only one.
  const std::size_t whole = whole_records(unread_, header_.delimiter);
  const std::string_view sample =
      std::string_view(unread_).substr(0, whole > (1 << 16) ? whole : unread_.size());
  find_decimal_mark(sample, header_.delimiter, options, *coordinates_, report);
  for (RecordReader record(sample, header_.delimiter, 0);
       record.next() && record.has_line_end() && !has_short_rows_;) {
    has_short_rows_ = record.cells().size() < header_.names.size() && record.cells().size() > 1;
  }

  if (!options.sql.empty()) return;
  if (!options.where.empty()) {
    typed_fields_ = typed_fields(header_, sample);
    const RowFilter compiles(typed_fields_, options.where, info.name);
  }
  std::vector<Field> fields;
  for (const std::string& name : header_.names) fields.push_back({name});
  selected_ = select_fields(fields, options, info.name);
  if (options.each && !columns.y) std::erase(selected_, static_cast<int>(columns.x));
  for (const int index : selected_) info.fields.push_back(fields[static_cast<std::size_t>(index)]);
}

/// Extends `text` until it holds a whole row, and moves what follows the last one to `unread_`.
void TableSource::read_whole_rows(std::string& text) {
  // Doubling keeps a very long row from being searched over and over.
  for (std::size_t wanted = 1 << 16;; wanted = std::min(2 * text.size(), longest_row + 1)) {
    bool more = true;
    while (more && text.size() < wanted) more = stream_->read(text);
    if (!more) return;
    if (const std::size_t length = whole_records(text, header_.delimiter); length > 0) {
      unread_.assign(text, length);
      return text.resize(length);
    }
    if (text.size() > longest_row) throw_too_long(info.name, next_line_);
  }
}

bool TableSource::next_block(Block& block) {
  const std::scoped_lock lock(mutex_);
  if (!stream_) return false;
  block.text.assign(unread_);
  unread_.clear();
  try {
    read_whole_rows(block.text);
  } catch (...) {
    stream_.reset();
    throw;
  }
  if (block.text.empty()) return false;
  block.first_line = next_line_;
  next_line_ += count_line_ends(block.text);
  block.part = next_part_++;
  block.done = stream_->done();
  block.is_last = unread_.empty() && stream_->at_end();
  return true;
}

/// False for a record that is blank, or is skipped because its cells cannot be told apart.
bool TableSource::is_row(const RecordReader& record, Batch& batch) const {
  const auto cells = record.cells();
  const std::size_t expected = header_.names.size();
  const auto truncated = [&](const char* sign) {
    return Error(cat(info.name, ", line ", std::to_string(record.line()), ": ", sign,
                     " The file is truncated or corrupt."));
  };
  if (record.has_open_quote()) throw truncated("a quote is never closed.");
  if (record.is_blank()) return false;
  if (cells.size() == expected) return true;
  if (cells.size() > expected) {
    const bool spare = std::ranges::all_of(cells.subspan(expected), &std::string_view::empty);
    if (!spare) batch.skip(record.line(), Event::extra_cells);
    return spare;
  }
  if (!record.has_line_end() && !has_short_rows_ && cells.size() > 1 && header_.delimiter != ' ') {
    throw truncated("the last row stops short, with no line end.");
  }
  return true;
}

void TableSource::append(const RecordReader& record, CellCleaner& cleaner, Batch& batch) const {
  for (const int column : selected_) {
    const std::string_view text =
        cleaner.clean(cell_at(record, static_cast<std::size_t>(column)), record.line());
    if (text.empty()) {
      pack_null(batch.keys);
    } else {
      pack_text(batch.keys, text);
    }
  }
  coordinates_->commit([&](std::size_t column) { return cell_at(record, column); }, record.line(),
                       batch);
}

void TableSource::read(Consumer& consumer) {
  CellCleaner cleaner(info.name, report_);
  std::optional<RowFilter> filter;
  if (!options_.where.empty()) filter.emplace(typed_fields_, options_.where, info.name);
  for (Block block; next_block(block);) {
    require_text(block.text, info.name, block.first_line);
    for (RecordReader record(block.text, header_.delimiter, block.first_line); record.next();) {
      if (consumer.batch.full()) consumer.take();
      if (is_row(record, consumer.batch) && (!filter || filter->accepts(record, cleaner))) {
        append(record, cleaner, consumer.batch);
        if (block.is_last && is_row_of_totals(record, consumer.batch)) {
          report_.warn(cat(info.name, ", line ", std::to_string(record.line()),
                           ": this last row looks like one of totals, but was read as a point."));
        }
      }
    }
    consumer.end_part(block.part, block.done);
  }
}

GDALDatasetUniquePtr TableSource::load() {
  const std::int64_t first_line = next_line_;
  std::string rows;
  for (Block block; next_block(block);) rows += block.text;
  require_text(rows, info.name, first_line);

  GDALDatasetUniquePtr dataset = memory_dataset();
  OGRLayer* const layer = dataset->CreateLayer(info.layer.c_str(), info.crs.get());
  ErrorTrap trap(&report_);
  for (const Field& field : typed_fields(header_, rows)) {
    OGRFieldDefn one(field.name.c_str(), field.type);
    trap.check("cannot load " + info.name, layer->CreateField(&one) == OGRERR_NONE);
  }
  CellCleaner cleaner(info.name, report_);
  Batch batch = {.wants_heights = options_.three_d};
  for (RecordReader record(rows, header_.delimiter, first_line); record.next();) {
    batch.clear();
    if (is_row(record, batch)) append(record, cleaner, batch);
    for (const Batch::Skipped& skipped : batch.skipped)
      report_.add(skipped.reason, skipped.id, "line " + std::to_string(skipped.id));
    if (batch.features.empty()) continue;

    OGRFeature feature(layer->GetLayerDefn());
    for (int i = 0; i < feature.GetFieldCount(); ++i)
      set_from_row(feature, i, record, cleaner, info.name);
    OGRGeometry* geometry = nullptr;
    if (const CoordinateColumns& columns = coordinates_->columns(); !columns.y) {
      OGRGeometryFactory::createFromWkt(std::string(cell_at(record, columns.x)).c_str(), nullptr,
                                        &geometry);
    } else if (const Point p = batch.points[0]; columns.z) {
      geometry = new OGRPoint(p.x, p.y, batch.heights[0]);
    } else {
      geometry = new OGRPoint(p.x, p.y);
    }
    feature.SetGeometryDirectly(geometry);
    trap.check("cannot load " + info.name, layer->CreateFeature(&feature) == OGRERR_NONE);
  }
  return dataset;
}

}  // namespace hullkit::ogr::detail
