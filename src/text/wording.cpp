#include "text/wording.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <numeric>
#include <span>

namespace haulplan {
namespace {

constexpr std::size_t longest_quote = 80;

bool same_letter(char a, char b) {
    return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`, whatever their case.
/// It stops at `enough`, and both must be shorter than a row.
std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t enough) {
    using Row = std::array<std::uint8_t, 2 * longest_quote>;
    std::array<Row, 3> rows{};
    std::span<std::uint8_t> older(rows[0].data(), b.size() + 1);
    std::span<std::uint8_t> old(rows[1].data(), b.size() + 1);
    std::span<std::uint8_t> row(rows[2].data(), b.size() + 1);
    std::iota(row.begin(), row.end(), std::uint8_t{0});
    for (std::size_t i = 1; i <= a.size(); ++i) {
        std::swap(older, old);
        std::swap(old, row);
        row[0] = static_cast<std::uint8_t>(i);
        for (std::size_t j = 1; j <= b.size(); ++j) {
            int least = std::min(
                {old[j] + 1, row[j - 1] + 1, old[j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1)});
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
                least = std::min(least, older[j - 2] + 1);
            row[j] = static_cast<std::uint8_t>(least);
        }
        if (std::ranges::min(row) >= enough) return enough;
    }
    return row.back();
}

/// Controls that a terminal obeys, line separators, and the codes that turn round the text after them.
bool steers_a_terminal(std::int32_t code) {
    return code < 0x20 || (code >= 0x7f && code <= 0x9f) || (code >= 0x2028 && code <= 0x202e) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xfffe || code == 0xffff;
}

}  // namespace

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        utf8proc_int32_t code = 0;
        const utf8proc_ssize_t size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                                       static_cast<utf8proc_ssize_t>(text.size()), &code);
        const std::size_t length = size > 0 ? static_cast<std::size_t>(size) : 1;
        if (size > 0 && !steers_a_terminal(code)) {
            shown += text.substr(0, length);
        } else if (length == 1) {
            shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
        } else {
            shown += fmt::format("\\u{:04x}", code);
        }
        text.remove_prefix(length);
    }
    return shown;
}

std::string quote(std::string_view text) {
    if (text.size() <= longest_quote) return fmt::format("\"{}\"", printable(text));
    std::size_t cut = longest_quote;
    while (cut > 0 && (static_cast<unsigned char>(text[cut]) & 0xc0U) == 0x80U) --cut;  // Keep letters whole.
    return fmt::format("\"{}...\"", printable(text.substr(0, cut)));
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::optional<std::string_view> nearest_word(std::string_view word,
                                             const std::vector<std::string_view>& known) {
    if (word.size() > longest_quote) return std::nullopt;
    std::optional<std::string_view> nearest;
    std::size_t to_beat = word.size() / 3 + 1;
    for (const std::string_view candidate : known) {
        if (candidate.size() >= word.size() + to_beat) continue;
        const std::size_t distance = edit_distance(word, candidate, to_beat);
        if (distance < to_beat) {
            to_beat = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& known) {
    const auto nearest = nearest_word(word, known);
    return nearest ? fmt::format("; did you mean {}?", quote(*nearest)) : "";
}

}  // namespace haulplan
