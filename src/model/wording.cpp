#include "model/wording.hpp"

#include <fmt/format.h>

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

}  // namespace

std::string printable(std::string_view text) {
    std::string shown;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        if (byte < 0x20 || byte == 0x7f) {
            shown += fmt::format("\\x{:02x}", byte);
        } else {
            shown += letter;
        }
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
