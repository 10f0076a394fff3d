#pragma once

#include <fmt/format.h>

#include <cmath>

#include "io/parse/field.hpp"
#include "text/wording.hpp"

// Single values of a plan file, read and written.

namespace haulplan::io {

[[nodiscard]] inline std::optional<double> optional_number(const Field& record, std::string_view key) {
    std::optional<double> number;
    record.take(key, number, &Field::number);
    return number;
}

[[nodiscard]] inline std::string optional_text(const Field& record, std::string_view key) {
    std::string text;
    record.take(key, text, &Field::text);
    return text;
}

[[nodiscard]] inline std::uint64_t count_under(const Field& record, std::string_view key) {
    return static_cast<std::uint64_t>(record[key].whole_number());
}

template <class Choice>
[[nodiscard]] Choice read_choice(const Field& field, std::initializer_list<Choice> choices) {
    Words names;
    for (const Choice choice : choices) {
        if (field.text() == names.emplace_back(name(choice))) return choice;
    }
    field.fail(fmt::format("expected one of {}, found {}", fmt::join(names, ", "), quote(field.text())));
}

[[nodiscard]] inline Json number_or_null(const std::optional<double>& value) {
    return value ? Json(*value) : Json(nullptr);
}

[[nodiscard]] inline double to_microseconds(double seconds) {
    return std::round(seconds * 1e6) / 1e6;
}

}  // namespace haulplan::io
