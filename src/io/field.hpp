#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/json.hpp"

namespace haulplan::io {

using Words = std::vector<std::string_view>;

/// The keys of one kind of record.
struct Keys {
    Words known;
    /// Keys for rules that the solver cannot honour. They are refused by name, never ignored.
    Words unsupported{};

    /// Why the key may not be used, if it may not.
    [[nodiscard]] std::optional<std::string> fault(std::string_view key) const;
};

/// A value that knows where it came from: part of a JSON document, or a row or cell of a CSV table. One
/// reader so serves both. Every accessor throws InputError, with that place, if the value is of another kind.
/// The value must outlive the field.
class Field {
public:
    [[nodiscard]] static Field document(const Json& value, const std::filesystem::path& file);
    /// `cells` is an object of strings, which are read as numbers where numbers are asked for.
    [[nodiscard]] static Field row(const Json& cells, const std::filesystem::path& file, std::size_t line);

    [[nodiscard]] const Json& json() const { return *value_; }
    [[nodiscard]] std::string place() const { return path_.empty() ? source_ : source_ + ": " + path_; }
    [[noreturn]] void fail(std::string_view cause) const;

    /// Nothing where the key is absent or null.
    [[nodiscard]] std::optional<Field> find(std::string_view key) const;
    [[nodiscard]] Field operator[](std::string_view key) const;
    void allow_only(const Keys& keys) const;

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

private:
    Field(const Json& value, std::string source, std::string path, bool tabular)
        : value_(&value), source_(std::move(source)), path_(std::move(path)), tabular_(tabular) {}

    [[noreturn]] void expected(std::string_view kind) const;

    const Json* value_;
    std::string source_;
    std::string path_;
    bool tabular_;
};

/// Refuses a document whose `format_version` is not known.
void require_format(const Field& top);

}  // namespace haulplan::io
