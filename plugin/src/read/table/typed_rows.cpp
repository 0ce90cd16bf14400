#include "read/table/typed_rows.hpp"

#include "gdal/error_trap.hpp"
#include "text/words.hpp"

namespace hullkit::ogr::detail {
namespace {

bool is_missing(std::string_view cell) {
  return cell.empty() || cell == "NA" || cell == "NaN" || cell == "NULL";
}

/// The narrowest of Integer64, Real and String that keeps what the cell says.
OGRFieldType type_of(std::string_view cell) {
  const char* const end = cell.data() + cell.size();
  double value = 0;
  if (fast_float::from_chars(cell.data(), end, value).ptr != end || !std::isfinite(value))
    return OFTString;
  if (cell.size() > 1 && cell[0] == '0' && cell[1] != '.') return OFTString;
  if (cell.find_first_of(".eE") != npos) return OFTReal;
  return cell.size() < 19 ? OFTInteger64 : OFTString;
}

}  // namespace

std::vector<Field> typed_fields(const Header& header, std::string_view first_rows) {
  std::vector<std::optional<OGRFieldType>> types(header.names.size());
  for (RecordReader record(first_rows, header.delimiter, 0); record.next();) {
    for (std::size_t i = 0; i < std::min(types.size(), record.cells().size()); ++i) {
      if (is_missing(record.cells()[i]) || types[i] == OFTString) continue;
      const OGRFieldType type = type_of(record.cells()[i]);
      if (!types[i] || type != OFTInteger64) types[i] = type;
    }
  }
  std::vector<Field> fields;
  for (std::size_t i = 0; i < types.size(); ++i)
    fields.push_back({header.names[i], types[i].value_or(OFTString)});
  return fields;
}

void set_from_row(OGRFeature& feature, int index, const RecordReader& record, CellCleaner& cleaner,
                  const std::string& owner) {
  const auto column = static_cast<std::size_t>(index);
  const std::string cell(
      column < record.cells().size() ? cleaner.clean(record.cells()[column], record.line()) : "");
  const OGRFieldDefn& field = *feature.GetFieldDefnRef(index);
  if (field.GetType() == OFTString ? cell.empty() : is_missing(cell))
    return feature.SetFieldNull(index);
  if (field.GetType() != OFTString && type_of(cell) != field.GetType() &&
      type_of(cell) != OFTInteger64) {
    throw Error(cat(owner, ", line ", std::to_string(record.line()), ": ", in_quotes(cell),
                    " in the column ", in_quotes(field.GetNameRef()),
                    " is unlike the numbers in its first rows, so -where cannot compare it. Use "
                    "-sql, which looks at all rows."));
  }
  feature.SetField(index, cell.c_str());
}

RowFilter::RowFilter(std::span<const Field> fields, const std::string& condition, std::string owner)
    : owner_(std::move(owner)) {
  auto* const definition = new OGRFeatureDefn;
  for (const Field& field : fields) {
    OGRFieldDefn one(field.name.c_str(), field.type);
    definition->AddFieldDefn(&one);
  }
  feature_.reset(new OGRFeature(definition));  // It now owns the definition.
  ErrorTrap trap(nullptr);
  trap.check("-where cannot be applied to " + owner_,
             query_.Compile(definition, condition.c_str()) == OGRERR_NONE);
  const CPLStringList used(query_.GetUsedFields());
  for (int i = 0; i < definition->GetFieldCount(); ++i) {
    if (used.FindString(definition->GetFieldDefn(i)->GetNameRef()) >= 0) used_.push_back(i);
  }
}

bool RowFilter::accepts(const RecordReader& record, CellCleaner& cleaner) {
  feature_->SetFID(record.line());
  for (const int index : used_) set_from_row(*feature_, index, record, cleaner, owner_);
  return query_.Evaluate(feature_.get()) != 0;
}

}  // namespace hullkit::ogr::detail
