#include "io/parse/draft.hpp"

namespace haulplan::io {

Draft::Draft(const Field& row)
    : record_(&row.source_->drafts.emplace_back(Json::object())),
      field_(*record_, row.source_, row.line_, "") {}

void Draft::copy(const Field& row, std::string_view key, std::string_view as) {
    if (row.flawed(key)) flaw(as);
    const auto value = row.json().find(std::string(key));
    if (value == row.json().end() || record_->contains(std::string(as))) return;
    (*record_)[std::string(as)] = *value;
    if (key == as && row.line_ == field_.line_ &&
        !row.source_->origins.contains({row.value_, std::string(key)}))
        return;
    const Field cell = row.child(*value, key);
    field_.source_->origins.try_emplace({record_, std::string(as)}, cell.line_, cell.path_);
}

void Draft::flaw(std::string_view key) {
    field_.source_->flaws.emplace(record_, key);
}

}  // namespace haulplan::io
