#include "roads/osm/road_kinds.hpp"

#include <algorithm>

#include "roads/osm/permissions.hpp"
#include "roads/osm/speeds.hpp"

namespace haulplan::osm {
namespace {

using roads::Access;
using roads::Road;

/// In metres, for a height bar with no figure. Such bars are there to let only cars in.
constexpr double usual_height_bar = 2.2;
constexpr Highway ferry_line{"ferry", 0, 15, 15, 15};

/// Every tag that bears on a kind of road, in one text.
std::string signature_of(const Tags& tags) {
    static constexpr auto starts = std::to_array<std::string_view>(
        {"highway",    "max",     "oneway",     "access",    "hgv",      "goods",  "motor",  "vehicle",
         "service",    "surface", "smoothness", "tracktype", "junction", "area",   "tunnel", "bridge",
         "expressway", "route",   "impassable", "status",    "barrier",  "locked", "kerb"});
    std::string signature;
    for (const auto& pair : tags.pairs) {
        if (std::ranges::any_of(starts,
                                [&](std::string_view start) { return pair.first.starts_with(start); }))
            signature.append(pair.first).append(1, '\0').append(pair.second).append(1, '\0');
    }
    return signature;
}

/// A track or a pedestrian street is a road only if it lets trucks in by name.
bool admits(const Tags& tags, std::size_t truck_class) {
    const auto lets_in = [&](const std::string& key) {
        return among(tags(key), {"yes", "designated", "permissive", "destination", "delivery"});
    };
    return !among(tags("highway"), {"track", "pedestrian"}) || lets_in(class_key(truck_class)) ||
           lets_in("motor_vehicle");
}

bool allows_stopping(const Tags& tags) {
    const std::string_view highway = tags("highway");
    return highway != "motorway" && !highway.ends_with("_link") && !tags.has("motorroad") &&
           !tags.has("expressway") && !tags.has("tunnel") && !tags.has("bridge") &&
           tags("service") != "drive-through";
}

/// What closes the way or the node, whatever its signs say.
std::optional<std::string> closing_tag(const Tags& tags) {
    if (tags("impassable") == "yes") return tags.text("impassable");
    if (tags("locked") == "yes" && tags.has("barrier")) return tags.text("locked");
    for (const char* key : {"smoothness", "status"}) {
        if (tags(key) == "impassable") return tags.text(key);
    }
    return std::nullopt;
}

Road road_along(const Tags& tags, const Highway& highway, bool forward) {
    const bool ferry = &highway == &ferry_line;
    Road road{.rank = highway.rank,
              .service = highway.name == "service",
              .parking = tags("service") == "parking_aisle",
              .ferry = ferry,
              .may_stop = !ferry && allows_stopping(tags)};
    const std::string direction = forward ? ":forward" : ":backward";
    for (const std::size_t truck_class : {roads::light, roads::heavy}) {
        roads::Passage& passage = road.passages.at(truck_class);
        passage = {admits(tags, truck_class) && runs(tags, truck_class, forward),
                   access_rules(tags, truck_class, direction), size_limits(tags, truck_class, direction)};
        if (const auto tag = closing_tag(tags)) passage.rules = {{Access::barred, *tag}};
        set_speeds(passage, highway, tags, truck_class, direction);
    }
    return road;
}

/// Any other barrier stops a truck, unless its access says otherwise.
bool lets_trucks_pass(const Tags& tags) {
    const std::string_view barrier = tags("barrier");
    if (barrier == "kerb") return tags("kerb") != "raised";
    return among(barrier,
                 {"no", "gate", "lift_gate", "swing_gate", "sliding_gate", "sliding_beam", "bump_gate",
                  "hampshire_gate", "entrance", "toll_booth", "border_control", "checkpoint", "cattle_grid",
                  "sally_port", "arch", "height_restrictor", "coupure", "spikes"});
}

roads::Passage passage_through(const Tags& tags, std::size_t truck_class) {
    roads::Passage passage{.limits = size_limits(tags, truck_class, "")};
    const std::string_view barrier = tags("barrier");
    if (barrier == "height_restrictor" && tags("maxheight").empty() && passage.limits.empty())
        passage.limits = {
            {roads::Dimension::height, usual_height_bar, usual_height_bar, tags.text("barrier")}};
    if (!barrier.empty()) {
        passage.rules = access_rules(tags, truck_class, "");
        // A bollard on private land is still a bollard.
        const auto closes = [](const roads::AccessRule& rule) { return rule.access == Access::private_land; };
        if (!lets_trucks_pass(tags)) {
            std::erase_if(passage.rules, closes);
            passage.rules.insert(passage.rules.begin(), {Access::barred, tags.text("barrier")});
        }
    }
    if (const auto tag = closing_tag(tags)) passage.rules = {{Access::barred, *tag}};
    return passage;
}

}  // namespace

std::optional<std::uint32_t> RoadKinds::of_way(const Tags& tags) {
    const Highway* highway = highway_of(tags);
    if (highway == nullptr && among(tags("route"), {"ferry", "shuttle_train"})) highway = &ferry_line;
    if (highway == nullptr || tags("area") == "yes" || tags("service") == "emergency_access")
        return std::nullopt;
    const auto [known, is_new] = ways_.try_emplace(signature_of(tags));
    if (!is_new) return known->second;
    const std::array directions{road_along(tags, *highway, true), road_along(tags, *highway, false)};
    const auto exists = [](const Road& road) {
        return std::ranges::any_of(road.passages, &roads::Passage::exists);
    };
    if (std::ranges::none_of(directions, exists) ||
        (highway == &ferry_line && std::ranges::all_of(directions, is_barred_to_all)))
        return std::nullopt;
    known->second = static_cast<std::uint32_t>(kinds_.size());
    kinds_.insert(kinds_.end(), directions.begin(), directions.end());
    return known->second;
}

std::uint32_t RoadKinds::of_node(const Tags& tags) {
    if (tags.pairs.empty()) return 0;
    const auto [known, is_new] = nodes_.try_emplace(signature_of(tags));
    if (!is_new) return known->second;
    Road barrier{{passage_through(tags, roads::light), passage_through(tags, roads::heavy)}};
    const auto is_free = [](const roads::Passage& passage) {
        return passage.rules.empty() && passage.limits.empty();
    };
    if (std::ranges::all_of(barrier.passages, is_free)) return 0;
    known->second = static_cast<std::uint32_t>(kinds_.size());
    kinds_.push_back(std::move(barrier));
    return known->second;
}

bool is_barred_to_all(const Road& road) {
    return std::ranges::all_of(road.passages, [](const roads::Passage& passage) {
        const auto bars = [](const roads::AccessRule& rule) { return rule.access == Access::barred; };
        return !passage.exists || (!passage.rules.empty() && passage.rules.front().when.empty() &&
                                   std::ranges::all_of(passage.rules, bars));
    });
}

}  // namespace haulplan::osm
