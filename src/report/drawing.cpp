#include "report/drawing.hpp"

#include <fmt/format.h>

#include <array>
#include <set>

#include "model/geometry.hpp"
#include "model/hubs.hpp"

namespace haulplan::reporting {
namespace {

/// The longer side of the plan.
constexpr std::int64_t drawing_size = 50'000;
/// In kilometres an hour.
constexpr double main_road_speed = 39;
constexpr double kilometres_in_a_mile = 1.609344;

enum RoadClass : std::uint8_t { side_road, main_road, closed_road };

RoadClass class_of(const Network::Link& link, const Subject& subject) {
    if (link.closed) return closed_road;
    const double hours = link.duration.value_or(0) * subject.problem.clock.unit.value_or(60) / 3600;
    return !subject.on_map() || link.distance >= main_road_speed * hours ? main_road : side_road;
}

}  // namespace

Drawing::Drawing(const Subject& subject) : subject_(subject) {
    const auto cover = [&](Position point) {
        if (!meridian_ && point.geographic) meridian_ = point.x;
        point = unwrapped(point);
        least_ = {std::min(least_.x, point.x), std::min(least_.y, point.y)};
        most_ = {std::max(most_.x, point.x), std::max(most_.y, point.y)};
    };
    for (const Route& route : subject.plan.routes) std::ranges::for_each(subject.places.line(route), cover);
    for (const Hub& hub : hubs_in_use(subject.problem)) {
        if (const auto position = subject.places.hub(hub.id)) cover(*position);
    }
    if (subject.plan.repair) {
        for (const Repair::Before& before : subject.plan.repair->before)
            std::ranges::for_each(subject.places.line(before.hubs, before.path), cover);
    }
    if (least_.x > most_.x) cover({});
    if (subject.places.kind() == Places::Kind::geographic)
        narrowing_ = std::max(0.02, std::cos((least_.y + most_.y) / 2 * radians_in_degree));
    const double side = std::max((most_.x - least_.x) * narrowing_, most_.y - least_.y);
    scale_ = drawing_size / (side > 1e-9 ? side : 0.01);
}

Position Drawing::unwrapped(Position position) const {
    if (meridian_ && position.geographic)
        position.x = *meridian_ + std::remainder(position.x - *meridian_, 360);
    return position;
}

Drawing::Pixel Drawing::pixel(Position position) const {
    position = unwrapped(position);
    const auto whole = [&](double offset) { return std::llround(std::clamp(offset * scale_, -1e9, 1e9)); };
    return {whole((position.x - least_.x) * narrowing_), whole(most_.y - position.y)};
}

io::Json Drawing::point(const std::string& hub) const {
    const std::optional<Position> position = subject_.places.hub(hub);
    return position ? io::Json(pixel(*position)) : io::Json();
}

void Drawing::draw_to(std::string& path, Pixel& pen, Pixel to) {
    if (pen != to) path += fmt::format("l{} {}", to.first - pen.first, to.second - pen.second);
    pen = to;
}

std::string Drawing::path(const std::vector<Position>& line) const {
    if (line.empty()) return "";
    Pixel pen = pixel(line.front());
    std::string path = fmt::format("M{} {}", pen.first, pen.second);
    for (const Position point : line) draw_to(path, pen, pixel(point));
    return path;
}

io::Json Drawing::background() const {
    std::array<std::string, 3> paths;
    std::array<Pixel, 3> pens;
    std::set<std::tuple<std::size_t, std::size_t, RoadClass>> drawn;
    const auto near = [](Pixel point) {
        return std::max(std::abs(point.first - drawing_size / 2), std::abs(point.second - drawing_size / 2)) <
               2 * drawing_size;
    };
    const std::vector<std::optional<Position>>& nodes = subject_.places.nodes();
    for (std::size_t index = 0; !nodes.empty() && index < subject_.problem.network->links().size(); ++index) {
        const Network::Link& link = subject_.problem.network->links()[index];
        if (!nodes[link.from] || !nodes[link.to]) continue;
        const Pixel from = pixel(nodes[link.from].value());
        const Pixel to = pixel(nodes[link.to].value());
        const RoadClass kind = class_of(link, subject_);
        if ((!near(from) && !near(to)) ||
            !drawn.emplace(std::min(link.from, link.to), std::max(link.from, link.to), kind).second)
            continue;
        std::string& path = paths.at(kind);
        if (path.empty() || pens.at(kind) != from) path += fmt::format("M{} {}", from.first, from.second);
        draw_to(path, pens.at(kind) = from, to);
    }
    const Places::Kind kind = subject_.places.kind();
    const double unit = subject_.unit == name(DistanceUnit::miles) ? kilometres_in_a_mile : 1;
    return {{"size", pixel({most_.x, least_.y})},
            {"unit", kind == Places::Kind::geographic ? unit * scale_ / kilometres_in_degree : 0},
            {"schematic", kind == Places::Kind::schematic},
            {"straight", nodes.empty()},
            {"minor", paths[side_road]},
            {"major", paths[main_road]},
            {"closed", paths[closed_road]}};
}

}  // namespace haulplan::reporting
