#include "io/parse/field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/parse/cell_text.hpp"
#include "model/quantity.hpp"
#include "text/wording.hpp"

namespace haulplan::io {

std::optional<std::string> Keys::fault(std::string_view key) const {
    if (has_word(known, key)) return std::nullopt;
    if (has_word(unsupported, key)) {
        return fmt::format("{} is not supported by this version, and a plan would not honour it", quote(key));
    }
    Words all = known;
    all.insert(all.end(), unsupported.begin(), unsupported.end());
    std::string hint = suggestion(key, all);
    if (hint.empty()) hint = fmt::format("; the keys here are {}", fmt::join(known, ", "));
    return fmt::format("unknown key {}{}", quote(key), hint);
}

Field Field::document(const Json& value, const std::filesystem::path& file, Faults& faults) {
    return {value, std::make_shared<Source>(Source{file.string(), faults}), 0, ""};
}

Field Field::row(const Json& cells, std::shared_ptr<Source> source, std::size_t line) {
    return {cells, std::move(source), line, ""};
}

std::string Field::place() const {
    const std::string source = tabular() ? fmt::format("{}:{}", source_->name, line_) : source_->name;
    return path_.empty() ? source : source + ": " + path_;
}

void Field::fail(std::string_view cause) const {
    if (is_refused_number(*value_)) throw Faults::known();
    throw InputError(fmt::format("{}: {}", place(), cause));
}

void Field::expected(std::string_view kind) const {
    std::string found = value_->is_array() ? "a list" : "an object";
    if (value_->is_primitive())
        found = value_->is_string() ? quote(value_->get<std::string>()) : value_->dump();
    fail(fmt::format("expected {}, found {}", kind, found));
}

std::string_view Field::title(std::string_view key) const {
    const auto own = source_->titles.find(key);
    return path_.empty() && own != source_->titles.end() ? own->second : key;
}

/// A part of a table's value, such as the end of a window, may have a column and a title of its own.
Field Field::part(const Json& value, std::string path) const {
    const auto own = source_->titles.find(path);
    return {value, source_, line_, own == source_->titles.end() ? std::move(path) : printable(own->second)};
}

Field Field::child(const Json& value, std::string_view key) const {
    if (!path_.empty()) return part(value, path_ + "." + printable(key));
    if (!source_->origins.empty()) {
        const auto origin = source_->origins.find({value_, std::string(key)});
        if (origin != source_->origins.end())
            return {value, source_, origin->second.first, origin->second.second};
    }
    return {value, source_, line_, printable(title(key))};
}

std::optional<Field> Field::find(std::string_view key) const {
    if (!value_->is_object()) expected("an object");
    const auto& entries = value_->get_ref<const Json::object_t&>();
    const auto entry = std::ranges::find_if(entries, [&](const auto& one) { return one.first == key; });
    if (entry == entries.end() || entry->second.is_null()) return std::nullopt;
    return child(entry->second, key);
}

Field Field::operator[](std::string_view key) const {
    auto field = find(key);
    if (!field && flawed(key)) throw Faults::known();
    if (!field) fail(fmt::format("{} is {}", quote(title(key)), tabular() ? "empty" : "missing"));
    return *std::move(field);
}

void Field::allow_only(const Keys& keys) const {
    if (!value_->is_object()) expected("an object");
    for (const auto& [key, value] : value_->get_ref<const Json::object_t&>()) {
        const auto fault = keys.fault(key);
        if (!fault) continue;
        faults().add(fmt::format("{}: {}", place(), *fault));
        if (const auto meant = nearest_word(key, keys.known); meant && !find(*meant))
            source_->flaws.emplace(value_, *meant);
    }
}

bool Field::flawed(std::string_view key) const {
    return !source_->flaws.empty() && source_->flaws.contains({value_, std::string(key)});
}

void Field::reject(std::string_view key, std::string_view cause) const {
    source_->flaws.emplace(value_, key);
    faults().add(fmt::format("{}: {}", place_of(key), cause));
}

void Field::with(std::string_view key, const Reader& read) const {
    if (find(key)) need(key, read);
}

void Field::need(std::string_view key, const Reader& read) const {
    if (!flawed(key) && !faults().attempt([&] { read((*this)[key]); })) source_->flaws.emplace(value_, key);
}

void Field::each(const Reader& read) const {
    for (std::size_t index = 0; index < size(); ++index) faults().attempt([&] { read(item(index)); });
}

void Field::each_of(std::string_view key, const Reader& read) const {
    with(key, [&](const Field& list) { list.each(read); });
}

std::size_t Field::size() const {
    if (!value_->is_array()) expected("a list");
    return value_->size();
}

Field Field::item(std::size_t index) const {
    return part(value_->at(index), fmt::format("{}[{}]", path_, index));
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
    if (value_->is_number() && !is_refused_number(*value_)) return value_->get<double>();
    const auto parsed = tabular() && value_->is_string() ? parse_number(text()) : std::nullopt;
    if (!parsed || !std::isfinite(*parsed)) expected(tabular() ? "a number such as 1250.5" : "a number");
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
    if (const auto said = tabular() && value_->is_string() ? parse_flag(text()) : std::nullopt) return *said;
    expected("true or false");
}

void require_format(const Field& top) {
    if (const auto version = top.find("format_version"); version && version->whole_number() != 1)
        version->fail("this version of haulplan reads format 1");
}

}  // namespace haulplan::io
