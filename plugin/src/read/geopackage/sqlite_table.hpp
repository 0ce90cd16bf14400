#pragma once

// The rows of a table, read from the pages of an SQLite file as its "Database File Format" sets
// them out. SQLite promises to keep that format. Going through its virtual machine instead would
// more than double the time of a whole run.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace hullkit::ogr::detail {

struct MalformedPage : std::runtime_error {
  MalformedPage() : std::runtime_error("the database is truncated or corrupt") {}
};

/// A value in a row.
struct SqliteCell {
  enum class Kind : std::uint8_t { null, integer, real, text, blob };

  Kind kind = Kind::null;
  std::int64_t integer = 0;  ///< For a real, its bits.
  std::string_view bytes;
};

/// For one thread. Every function throws `MalformedPage` rather than trust what it reads.
class SqliteTable {
 public:
  /// Fills `out` from this offset, or returns false.
  using ReadBytes = std::function<bool(std::uint64_t offset, std::span<char> out)>;

  SqliteTable(ReadBytes read, std::uint64_t file_size);

  /// The pages that hold the rows of the table with this root page, in the order of their ids.
  std::vector<std::uint32_t> leaves(std::uint32_t root);

  /// Starts on the rows of these pages. The span must last while they are read.
  void start(std::span<const std::uint32_t> leaves);

  /// Moves to the next row. Returns false if there is none.
  bool next();

  [[nodiscard]] std::int64_t id() const { return id_; }

  /// Fills `cells` with the row's first columns. Returns false if it has fewer, as one does that is
  /// older than a column.
  [[nodiscard]] bool read_cells(std::span<SqliteCell> cells) const;

 private:
  /// Reads `count` consecutive pages into `buffer`.
  void load(std::uint32_t first, std::size_t count, std::string& buffer);
  void next_page();
  void gather_overflow(std::string_view cell, std::uint64_t size);

  ReadBytes read_;
  std::size_t page_size_ = 0;
  std::size_t usable_size_ = 0;
  std::uint64_t page_count_ = 0;

  std::span<const std::uint32_t> leaves_;  // Those not yet loaded.
  std::string loaded_;
  std::string_view waiting_;  // The loaded pages after this one.
  std::string_view page_;
  std::string_view pointers_;  // To this page's remaining rows.
  std::string overflow_;
  std::string_view record_;
  std::int64_t id_ = 0;
  bool has_row_ = false;
};

}  // namespace hullkit::ogr::detail
