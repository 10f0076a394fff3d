#include "io/parse/cell_text.hpp"

#include <algorithm>
#include <cmath>

#include "io/parse/spelling.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t longest_keyword = 60;

bool is_among(std::string_view word, std::string_view words) {
    for (std::size_t at = 0; !word.empty() && (at = words.find(word, at)) != std::string_view::npos; ++at) {
        const std::size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == '|') && (end == words.size() || words[end] == '|'))
            return word.find('|') == std::string_view::npos;
    }
    return false;
}

std::optional<double> degrees_in(std::string_view text, double most) {
    std::string plain(text);
    std::ranges::replace(plain, ',', '.');
    const auto value = plain.find('.') == std::string::npos ? std::nullopt : parse_number(plain);
    return value && std::abs(*value) <= most ? value : std::nullopt;
}

}  // namespace

std::optional<bool> parse_flag(std::string_view cell) {
    const std::string word = folded(cell.substr(0, longest_keyword));
    if (is_among(word, "true|yes|y|1|1.0|x|✓|✔|ja|j|oui|si|sí|wahr|vrai|required")) return true;
    if (is_among(word, "false|no|n|0|0.0|nein|nee|non|falsch|faux|not required")) return false;
    return std::nullopt;
}

std::optional<StopType> parse_stop_type(std::string_view cell) {
    const std::string word = squashed(cell.substr(0, longest_keyword));
    if (is_among(word,
                 "delivery|deliveries|deliver|deliv|del|dlv|dl|d|drop|dropoff|do|unload|unloading|outbound|"
                 "lieferung|zustellung|auslieferung|livraison|entrega|lliurament|consegna|levering|lossen"))
        return StopType::delivery;
    if (is_among(word,
                 "collection|collections|collect|coll|col|c|pickup|pickups|pick|pu|pup|p|load|loading|return|"
                 "returns|uplift|inbound|backhaul|abholung|enlèvement|enlevement|collecte|ramassage|recogida|"
                 "recollida|ritiro|ophalen|laden"))
        return StopType::collection;
    if (is_among(word, "depot|dépôt|warehouse|yard|base")) return StopType::depot;
    return std::nullopt;
}

std::optional<Position> parse_point(std::string_view cell) {
    if (cell.size() > 2 * longest_keyword) return std::nullopt;
    const std::string text = lower_case(trimmed(cell));
    const bool longitude_first = text.starts_with("point");
    const std::string_view figures = std::string_view(text).substr(longitude_first ? 5 : 0);
    // Without a point, the commas are decimal ones.
    const Words parts = parts_of(figures, figures.find('.') == std::string_view::npos ? "(); " : "();, ");
    if (parts.size() != 2) return std::nullopt;
    const auto lat = degrees_in(parts[longitude_first ? 1 : 0], 90);
    const auto lon = degrees_in(parts[longitude_first ? 0 : 1], 180);
    return lat && lon ? std::optional(Position{*lon, *lat, true}) : std::nullopt;
}

bool is_placeholder(std::string_view cell) {
    if (cell.empty() || cell.size() >= longest_keyword) return false;
    if (is_digit(cell.front())) return cell == "24/7";
    return is_among(folded(cell), "-|--|–|—|n/a|none|null|any|anytime|any time|all day|no limit|unlimited");
}

bool names_total(std::string_view cell) {
    if (cell.empty() || cell.size() > longest_keyword) return false;
    const std::string text = folded(cell);
    const Words words = parts_of(text, " :(-");
    const auto is_total = [](std::string_view word) {
        return is_among(word, "total|totals|grandtotal|subtotal|sum|summe|gesamt|totaal|totale|totaux");
    };
    return !words.empty() && (is_total(words.front()) || is_total(words.back()));
}

}  // namespace haulplan::io
