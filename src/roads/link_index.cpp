#include "roads/link_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/geometry.hpp"
#include "roads/truck_roads.hpp"

namespace haulplan::roads {
namespace {

constexpr double cell_degrees = 0.002;

std::int64_t cell_of(double degrees) {
    return static_cast<std::int64_t>(std::floor(degrees / cell_degrees));
}

/// The columns go round the earth.
std::int64_t cell_key(std::int64_t column, std::int64_t row) {
    constexpr std::int64_t columns = 180'000;
    return (column + columns) % columns * 1'000'000 + row;
}

/// The same place, with a longitude within 180 degrees of the other's.
Position beside(Position point, Position other) {
    if (std::abs(point.x - other.x) > 180) point.x = other.x + degrees_east(other, point);
    return point;
}

}  // namespace

LinkIndex::LinkIndex(const Network& network) : network_(network) {
    const TruckRoads roads(network);
    for (std::size_t link = 0; link < network.links().size(); ++link) {
        if (!roads.road(link).ferry) add(link);
    }
}

/// Each of the link's points lies in or beside a cell that lists it.
void LinkIndex::add(std::size_t link) {
    const Position from = network_.nodes()[network_.links()[link].from].position.value();
    const Position to = beside(network_.nodes()[network_.links()[link].to].position.value(), from);
    const std::int64_t steps = 1 + cell_of(std::max(std::abs(to.x - from.x), std::abs(to.y - from.y)));
    for (std::int64_t step = 0; step < steps; ++step) {
        const double share = (static_cast<double>(step) + 0.5) / static_cast<double>(steps);
        cells_[cell_key(cell_of(std::lerp(from.x, to.x, share)), cell_of(std::lerp(from.y, to.y, share)))]
            .push_back(link);
    }
}

template <class Visit>
void LinkIndex::visit_near(Position point, double kilometres, const Visit& visit) const {
    const double north = kilometres / kilometres_in_degree + cell_degrees;
    const double east = kilometres / kilometres_in_degree / narrowing(point) + cell_degrees;
    for (std::int64_t column = cell_of(point.x - east); column <= cell_of(point.x + east); ++column) {
        for (std::int64_t row = cell_of(point.y - north); row <= cell_of(point.y + north); ++row) {
            if (const auto cell = cells_.find(cell_key(column, row)); cell != cells_.end())
                std::ranges::for_each(cell->second, visit);
        }
    }
}

LinkIndex::Nearest LinkIndex::project(std::size_t link, Position point) const {
    const Position from = network_.nodes()[network_.links()[link].from].position.value();
    const Position to = beside(network_.nodes()[network_.links()[link].to].position.value(), from);
    point = beside(point, from);
    const double scale = narrowing(point);
    const double east = (to.x - from.x) * scale;
    const double north = to.y - from.y;
    const double square = east * east + north * north;
    const double along = (point.x - from.x) * scale * east + (point.y - from.y) * north;
    const double share = square > 0 ? std::clamp(along / square, 0.0, 1.0) : 0;
    const Position foot{std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share), true};
    return {link, share, beside(foot, {}),
            kilometres_in_degree * std::hypot((foot.x - point.x) * scale, foot.y - point.y)};
}

std::optional<LinkIndex::Nearest> LinkIndex::nearest(Position point, double within,
                                                     const Filter& filter) const {
    if (!(std::abs(point.x) <= 180 && std::abs(point.y) <= 90)) return std::nullopt;
    // Ties go by the whole link, so that they do not depend on how it has been split.
    const auto rank = [&](const Nearest& found) {
        return std::pair(std::round(found.kilometres * 1e7), network_.links()[found.link].whole);
    };
    for (const double share : {0.02, 0.15, 1.0}) {
        std::optional<Nearest> best;
        visit_near(point, share * within, [&](std::size_t link) {
            if (filter && !filter(link)) return;
            const Nearest found = project(link, point);
            if (!best || rank(found) < rank(*best)) best = found;
        });
        if (best && best->kilometres <= share * within) return best;
    }
    return std::nullopt;
}

std::optional<std::size_t> LinkIndex::reverse_of(const Nearest& found) const {
    const Network::Link& own = network_.links()[found.link];
    std::optional<std::size_t> reverse;
    visit_near(found.position, 0, [&](std::size_t index) {
        const Network::Link& link = network_.links()[index];
        if (link.from == own.to && link.to == own.from && link.way == own.way) reverse = index;
    });
    return reverse;
}

std::string LinkIndex::miss(Position point, double within) const {
    const bool swapped = nearest({point.y, point.x, true}, within).has_value();
    return fmt::format(
        "latitude {} and longitude {} are too far from the map's roads, over {} km{}", point.y, point.x,
        within, swapped ? "; they seem to be swapped, since the other way round they are on the map" : "");
}

}  // namespace haulplan::roads
