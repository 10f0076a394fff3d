#include "io/field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "haulplan/error.hpp"
#include "io/text.hpp"
#include "model/quantity.hpp"
#include "model/wording.hpp"

namespace haulplan::io {

std::optional<std::string> Keys::fault(std::string_view key) const {
    if (std::ranges::count(known, key) > 0) return std::nullopt;
    if (std::ranges::count(unsupported, key) > 0) {
        return fmt::format("{} is not supported by this version, and a plan would not honour it", quote(key));
    }
    Words all = known;
    all.insert(all.end(), unsupported.begin(), unsupported.end());
    std::string hint = suggestion(key, all);
    if (hint.empty()) hint = fmt::format("; the keys here are {}", fmt::join(known, ", "));
    return fmt::format("unknown key {}{}", quote(key), hint);
}

Field Field::document(const Json& value, const std::filesystem::path& file) {
    return {value, file.string(), "", false};
}

Field Field::row(const Json& cells, const std::filesystem::path& file, std::size_t line) {
    return {cells, fmt::format("{}:{}", file.string(), line), "", true};
}

void Field::fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: {}", place(), cause));
}

void Field::expected(std::string_view kind) const {
    std::string found = value_->is_array() ? "a list" : "an object";
    if (value_->is_primitive())
        found = value_->is_string() ? quote(value_->get<std::string>()) : value_->dump();
    fail(fmt::format("expected {}, found {}", kind, found));
}

std::optional<Field> Field::find(std::string_view key) const {
    if (!value_->is_object()) expected("an object");
    const auto entry = value_->find(std::string(key));
    if (entry == value_->end() || entry->is_null()) return std::nullopt;
    return Field(*entry, source_, (path_.empty() ? "" : path_ + ".") + printable(key), tabular_);
}

Field Field::operator[](std::string_view key) const {
    auto field = find(key);
    if (!field) fail(fmt::format("{} is {}", quote(key), tabular_ ? "empty" : "missing"));
    return *std::move(field);
}

void Field::allow_only(const Keys& keys) const {
    if (!value_->is_object()) expected("an object");
    for (const auto& entry : value_->items()) {
        if (const auto fault = keys.fault(entry.key())) fail(*fault);
    }
}

std::size_t Field::size() const {
    if (!value_->is_array()) expected("a list");
    return value_->size();
}

Field Field::item(std::size_t index) const {
    return {value_->at(index), source_, fmt::format("{}[{}]", path_, index), tabular_};
}

std::vector<Field> Field::items() const {
    std::vector<Field> fields;
    fields.reserve(size());
    for (std::size_t index = 0; index < size(); ++index) fields.push_back(item(index));
    return fields;
}

std::vector<Field> Field::items_of(std::string_view key) const {
    const auto list = find(key);
    return list ? list->items() : std::vector<Field>{};
}

std::string Field::text() const {
    if (!value_->is_string()) expected("a string");
    return value_->get<std::string>();
}

std::string Field::id() const {
    if (value_->is_number_integer()) return value_->dump();
    if (!value_->is_string()) expected("a string or a whole number");
    if (value_->get_ref<const std::string&>().empty()) fail("is empty");
    return text();
}

double Field::number() const {
    if (value_->is_number()) return value_->get<double>();
    const auto parsed = tabular_ && value_->is_string() ? parse_number(text()) : std::nullopt;
    if (!parsed || !std::isfinite(*parsed)) expected(tabular_ ? "a number such as 1250.5" : "a number");
    return *parsed;
}

double Field::quantity() const {
    const double value = number();
    if (const auto fault = quantity_fault(value)) fail(*fault);
    return value;
}

std::int64_t Field::whole_number() const {
    const double value = quantity();
    if (value != std::floor(value)) expected("a whole number");
    return static_cast<std::int64_t>(value);
}

bool Field::flag() const {
    if (value_->is_boolean()) return value_->get<bool>();
    if (tabular_ && value_->is_string()) {
        const std::string word = lower_case(text());
        if (word == "true" || word == "yes" || word == "1") return true;
        if (word == "false" || word == "no" || word == "0") return false;
    }
    expected("true or false");
}

void require_format(const Field& top) {
    if (const auto version = top.find("format_version"); version && version->whole_number() != 1)
        version->fail("this version of haulplan reads format 1");
}

}  // namespace haulplan::io
