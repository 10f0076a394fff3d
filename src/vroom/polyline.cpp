#include "vroom/polyline.hpp"

#include <cmath>

namespace haulplan::vroom {
namespace {

constexpr double steps_per_degree = 1e5;
constexpr char first_letter = '?';
/// A letter holds five bits, and one that says that more follow.
constexpr std::int64_t chunk = 32;

void append_change(std::int64_t change, std::string& text) {
    std::int64_t rest = change < 0 ? -2 * change - 1 : 2 * change;
    for (; rest >= chunk; rest /= chunk) text += static_cast<char>(first_letter + chunk + rest % chunk);
    text += static_cast<char>(first_letter + rest);
}

std::optional<std::int64_t> take_change(std::string_view& text) {
    std::int64_t value = 0;
    for (std::int64_t weight = 1; !text.empty() && weight < 1'000'000'000; weight *= chunk) {
        const int bits = text.front() - first_letter;
        text.remove_prefix(1);
        if (bits < 0 || bits >= 2 * chunk) break;
        value += bits % chunk * weight;
        if (bits < chunk) return value % 2 == 0 ? value / 2 : -(value + 1) / 2;
    }
    return std::nullopt;
}

}  // namespace

std::string encode_polyline(std::span<const Position> line) {
    std::string text;
    std::int64_t north = 0;
    std::int64_t east = 0;
    for (const Position& point : line) {
        for (const auto& [last, degrees] : {std::pair(&north, point.y), {&east, point.x}}) {
            const std::int64_t steps = std::llround(degrees * steps_per_degree);
            append_change(steps - *last, text);
            *last = steps;
        }
    }
    return text;
}

std::optional<std::vector<Position>> decode_polyline(std::string_view text) {
    std::vector<Position> line;
    std::int64_t north = 0;
    std::int64_t east = 0;
    while (!text.empty()) {
        for (std::int64_t* sum : {&north, &east}) {
            const std::optional<std::int64_t> change = take_change(text);
            if (!change) return std::nullopt;
            *sum += *change;
        }
        line.push_back({static_cast<double>(east) / steps_per_degree,
                        static_cast<double>(north) / steps_per_degree, true});
    }
    return line;
}

}  // namespace haulplan::vroom
