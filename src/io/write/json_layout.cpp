#include "io/write/json_layout.hpp"

#include <cmath>

#include "model/quantity.hpp"

namespace haulplan::io {
namespace {

// Recursive: only our own shallow documents are written.
void append(std::string& text, const Json& value, std::size_t depth, bool top) {
    if (value.is_primitive() || value.empty()) {
        text += value.dump(-1, ' ', false, Json::error_handler_t::replace);
        return;
    }
    const bool one_a_line = top || (value.is_array() && value.front().is_object());
    const std::size_t inner = depth + (one_a_line ? 1 : 0);
    text += value.is_array() ? '[' : '{';
    for (auto entry = value.begin(); entry != value.end(); ++entry) {
        if (entry != value.begin()) text += one_a_line ? "," : ", ";
        if (one_a_line) text.append("\n").append(2 * inner, ' ');
        if (value.is_object()) {
            append(text, entry.key(), inner, false);
            text += ": ";
        }
        append(text, *entry, inner, false);
    }
    if (one_a_line) text.append("\n").append(2 * depth, ' ');
    text += value.is_array() ? ']' : '}';
}

}  // namespace

std::string lay_out(const Json& document) {
    std::string text;
    append(text, document, 0, true);
    return text + '\n';
}

Json plain_number(double value) {
    const bool whole = value == std::floor(value) && std::abs(value) <= largest_quantity;
    return whole ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

}  // namespace haulplan::io
