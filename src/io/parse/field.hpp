#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/parse/column.hpp"
#include "io/parse/json.hpp"
#include "text/words.hpp"

namespace haulplan::io {

/// The keys of one kind of record.
struct Keys {
    Words known;
    /// Keys for rules that the solver cannot honour. They are refused by name, never ignored.
    Words unsupported{};

    /// Why the key may not be used, if it may not.
    [[nodiscard]] std::optional<std::string> fault(std::string_view key) const;
};

/// What the fields of one document or table share.
struct Source {
    std::string name;
    Faults& faults;
    /// Its values are strings, which are read as numbers where numbers are asked for.
    bool tabular = false;
    /// What a table calls a key, where that is another word.
    std::map<std::string, std::string, std::less<>> titles{};
    /// The records and keys of which a fault is known.
    std::set<std::pair<const Json*, std::string>> flaws{};
    /// Of a table: its kind, its columns, the number of its records, and what else people should know of how
    /// it was read.
    std::string kind{};
    Layout layout{};
    std::size_t records = 0;
    std::vector<std::string> remarks{};
    /// The records that a `Draft` has made, and the line and title from which each of their keys came.
    std::deque<Json> drafts{};
    std::map<std::pair<const Json*, std::string>, std::pair<std::size_t, std::string>> origins{};
};

/// A value that knows where it came from: part of a JSON document, or a row or cell of a table. One reader so
/// serves both. An accessor throws InputError, with that place, if the value is of another kind. The value
/// must outlive the field.
class Field {
public:
    using Reader = std::function<void(const Field&)>;

    [[nodiscard]] static Field document(const Json& value, const std::filesystem::path& file, Faults& faults);
    [[nodiscard]] static Field row(const Json& cells, std::shared_ptr<Source> source, std::size_t line);

    [[nodiscard]] const Json& json() const { return *value_; }
    [[nodiscard]] bool tabular() const { return source_->tabular; }
    [[nodiscard]] Faults& faults() const { return source_->faults; }
    [[nodiscard]] Source& source() const { return *source_; }
    [[nodiscard]] std::string place() const;
    /// Whether or not the key is there.
    [[nodiscard]] std::string place_of(std::string_view key) const { return child(*value_, key).place(); }
    [[noreturn]] void fail(std::string_view cause) const;

    /// Nothing where the key is absent or null.
    [[nodiscard]] std::optional<Field> find(std::string_view key) const;
    [[nodiscard]] Field operator[](std::string_view key) const;

    [[nodiscard]] std::size_t size() const;
    [[nodiscard]] Field item(std::size_t index) const;
    [[nodiscard]] std::vector<Field> items() const;
    /// Those of a list that may be absent.
    [[nodiscard]] std::vector<Field> items_of(std::string_view key) const;

    [[nodiscard]] std::string text() const;
    /// A string, or a whole number as its digits.
    [[nodiscard]] std::string id() const;
    [[nodiscard]] double number() const;
    /// A number that can be a distance, load or price.
    [[nodiscard]] double quantity() const;
    [[nodiscard]] std::int64_t whole_number() const;
    [[nodiscard]] bool flag() const;

    // The rest add what is wrong with a key to the faults, so that reading goes on with the next one.

    void allow_only(const Keys& keys) const;
    /// Reads the key's value, if it has one.
    void with(std::string_view key, const Reader& read) const;
    /// Likewise, but it must have one.
    void need(std::string_view key, const Reader& read) const;
    /// Reads each item of this list.
    void each(const Reader& read) const;
    /// Those of the list under the key, if there is one.
    void each_of(std::string_view key, const Reader& read) const;
    void reject(std::string_view key, std::string_view cause) const;
    /// Whether one of these has met a fault in the key.
    [[nodiscard]] bool flawed(std::string_view key) const;

    /// `with` an accessor, into a target that otherwise stays as it is.
    template <class Target, class Value>
    void take(std::string_view key, Target& target, Value (Field::*get)() const) const {
        with(key, [&](const Field& field) { target = (field.*get)(); });
    }

    template <class Target, class Value>
    void require(std::string_view key, Target& target, Value (Field::*get)() const) const {
        need(key, [&](const Field& field) { target = (field.*get)(); });
    }

private:
    friend class Draft;

    Field(const Json& value, std::shared_ptr<Source> source, std::size_t line, std::string path)
        : value_(&value), source_(std::move(source)), line_(line), path_(std::move(path)) {}

    [[nodiscard]] Field child(const Json& value, std::string_view key) const;
    [[nodiscard]] Field part(const Json& value, std::string path) const;
    [[nodiscard]] std::string_view title(std::string_view key) const;
    [[noreturn]] void expected(std::string_view kind) const;

    const Json* value_;
    std::shared_ptr<Source> source_;
    /// Of a table's row.
    std::size_t line_;
    std::string path_;
};

/// Refuses a document whose `format_version` is not known.
void require_format(const Field& top);

}  // namespace haulplan::io
